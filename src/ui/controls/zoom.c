#include "ui/controls/handlers.h"

#include "ui/state/units.h"

#define NARROWEST (1.0 / 1024) /* of all there is */
#define KEY_FACTOR 0.5
#define WHEEL_FACTOR 0.8
#define PAN_SHARE 0.25 /* of what is in view */

/* The side of a square at the scale of the usual close-up, and the middle of the grid. */
#define WIDEST_SQUARE 0.6
static const PenrosePoint grid_middle = {0.7, 0.12};

static double width_of(Range window)
{
    return window.high - window.low;
}

/* A window lies between 0 and 1. */
static void set_window(Viewer *viewer, Range *window, double low, double width)
{
    low = fmin(fmax(low, 0), 1 - width);
    *window = (Range){low, low + width, false};
    viewer_rescale(viewer);
}

static Range *window_in_view(Viewer *viewer)
{
    return viewer_needs(viewer).waveform ? &viewer->retarded_window : &viewer->window;
}

/* Zooms about a point, which keeps its place on the screen. */
static void zoom_window(Viewer *viewer, double point, double factor)
{
    Range *window = window_in_view(viewer);
    const double width = fmin(fmax(width_of(*window) * factor, NARROWEST), 1);
    set_window(viewer, window, point - (point - window->low) * width / width_of(*window), width);
}

/* NaN until the waveform is known. */
static double share_of_signal(const Viewer *viewer, double u)
{
    const ExactSamples *samples = viewer->exact;
    return samples && exact_samples_has_waveform(samples) ? range_fraction(samples->signal, u)
                                                          : NAN;
}

static double cursor_in_window(const Viewer *viewer)
{
    return viewer_needs(viewer).waveform ? share_of_signal(viewer, cursor_retarded_time(viewer))
                                         : viewer->settings.probe;
}

/* Keeps the middle of the square in space-time, and all of it to the right of R = 0. */
static void set_square(Viewer *viewer, PenrosePoint centre, double side)
{
    centre.x = fmin(fmax(centre.x, side / 2), 1);
    centre.y = fmin(fmax(centre.y, centre.x - 1), 1 - centre.x);
    viewer->square = side < WIDEST_SQUARE ? (PenroseSquare){centre, side} : (PenroseSquare){0};
}

static bool square_holds(PenroseSquare square, PenrosePoint point)
{
    return fmax(fabs(point.x - square.centre.x), fabs(point.y - square.centre.y)) < square.side / 3;
}

static void zoom_square(Viewer *viewer, PenrosePoint point, double factor)
{
    const PenroseSquare before = viewer->square;
    const double old_side = before.side > 0 ? before.side : WIDEST_SQUARE;
    const double side = fmax(old_side * factor, NARROWEST);
    const double kept = square_holds(before, point) ? side / old_side : 0;
    set_square(viewer,
               (PenrosePoint){point.x + kept * (before.centre.x - point.x),
                              point.y + kept * (before.centre.y - point.y)},
               side);
}

void zoom(Viewer *viewer, int which)
{
    const double factor = which == 0 ? KEY_FACTOR : 1 / KEY_FACTOR;
    const bool has_cursor = viewer->cursor && viewer->player.shown.points > 0;
    if (viewer_needs(viewer).penrose_map) {
        const bool zoomed = viewer->square.side > 0;
        const PenrosePoint cursor = viewer_cursor_on_diagram(viewer);
        const bool on_cursor = has_cursor && (!zoomed || square_holds(viewer->square, cursor));
        const PenrosePoint middle = zoomed ? viewer->square.centre : grid_middle;
        zoom_square(viewer, on_cursor ? cursor : middle, factor);
        return;
    }
    const Range window = *window_in_view(viewer);
    const double cursor = has_cursor ? cursor_in_window(viewer) : NAN;
    const bool on_cursor = cursor >= window.low && cursor <= window.high;
    zoom_window(viewer, on_cursor ? cursor : (window.low + window.high) / 2, factor);
}

void zoom_at(Viewer *viewer, TargetKind kind, double x, double y, bool closer)
{
    const double factor = closer ? WHEEL_FACTOR : 1 / WHEEL_FACTOR;
    if (kind == TARGET_RETARDED)
        zoom_window(viewer, share_of_signal(viewer, x), factor);
    else if (kind != TARGET_PENROSE)
        zoom_window(viewer, x, factor);
    else if (viewer_needs(viewer).penrose_map)
        zoom_square(viewer, (PenrosePoint){x, y}, factor);
}

static void pan_square(Viewer *viewer, int right, int up)
{
    const PenroseSquare square = viewer->square;
    const double step = PAN_SHARE * square.side;
    PenrosePoint centre = {square.centre.x + right * step, square.centre.y + up * step};
    centre.x = fmin(centre.x, up ? 1 - fabs(centre.y) : 1); /* it slides along null infinity */
    if (square.side > 0)
        set_square(viewer, centre, square.side);
    else
        viewer_say(viewer, "All of space-time is in view: z zooms in.");
}

void pan(Viewer *viewer, int which)
{
    const int direction = which % 2 ? 1 : -1;
    const bool vertical = which >= 2;
    if (viewer_needs(viewer).penrose_map)
        pan_square(viewer, vertical ? 0 : direction, vertical ? direction : 0);
    if (viewer_needs(viewer).penrose_map || vertical)
        return;
    Range *window = window_in_view(viewer);
    const double width = width_of(*window);
    if (width >= 1)
        viewer_say(viewer, "All of %s is in view: z zooms in.",
                   window == &viewer->window ? "r" : "the signal");
    set_window(viewer, window, window->low + direction * PAN_SHARE * width, width);
}

void pan_to_point(Viewer *viewer, PenrosePoint point)
{
    if (viewer_needs(viewer).penrose_map && viewer->square.side > 0 &&
        !square_holds(viewer->square, point))
        set_square(viewer, point, viewer->square.side);
}

void pan_to_cursor(Viewer *viewer)
{
    Range *window = window_in_view(viewer);
    const double cursor = cursor_in_window(viewer);
    if (cursor < window->low || cursor > window->high)
        set_window(viewer, window, cursor - width_of(*window) / 2, width_of(*window));
    pan_to_point(viewer, viewer_cursor_on_diagram(viewer));
}
