#include "ui/controls/navigation.h"

#include "base/array.h"
#include "ui/state/view_traits.h"

enum { TIME_STOPS = 50, CURSOR_STOPS = 50, SLOWEST = -5, FASTEST = 4 };

#define NARROWEST_WINDOW (1.0 / 1024)

/* -1 for the first key of a pair, and 1 for the second. */
static int direction_of(int which)
{
    return 2 * which - 1;
}

void restart(Viewer *viewer, int which)
{
    (void)which;
    player_seek(&viewer->player, 0);
    viewer->player.paused = viewer->player.has_trace = false;
}

void toggle_pause(Viewer *viewer, int which)
{
    Player *player = &viewer->player;
    if (player->paused && player->t >= player_last_time(player))
        restart(viewer, which);
    else
        player->paused = !player->paused;
}

void single_step(Viewer *viewer, int which)
{
    (void)which;
    Player *player = &viewer->player;
    player->paused = true;
    if (player->t >= player_last_time(player)) {
        viewer_say(viewer, "The run ends here: r restarts it.");
    } else if (!player->busy) {
        player_seek(player, run_next_step(player->run, player->t));
    }
}

void move_in_time(Viewer *viewer, int which)
{
    const double stop = round(viewer->player.position * TIME_STOPS) + direction_of(which);
    player_jump(&viewer->player, stop / TIME_STOPS);
}

void jump_in_time(Viewer *viewer, int which)
{
    player_jump(&viewer->player, which);
}

void change_speed(Viewer *viewer, int which)
{
    Player *player = &viewer->player;
    player->speed = clamp_int(player->speed + (which == 1 ? -1 : 1), SLOWEST, FASTEST);
    viewer_say(viewer, "Speed %s%d×.", player->speed < 0 ? "1/" : "",
               1 << (player->speed < 0 ? -player->speed : player->speed));
}

void change_view(Viewer *viewer, int which)
{
    const int view = ((int)viewer->settings.view + VIEW_COUNT - direction_of(which)) % VIEW_COUNT;
    viewer_set(viewer, "view.show=%s", view_names[view]);
}

void choose_field(Viewer *viewer, int which)
{
    int others = 0;
    for (int k = 0; k < FIELDS; k++)
        others += k != which && !viewer->hidden[k];
    if (view_traits(&viewer->settings).one_field)
        viewer->settings.field = which;
    else if (others > 0)
        viewer->hidden[which] = !viewer->hidden[which];
    else
        viewer_say(viewer, "The last field stays; show another first.");
    viewer_rescale(viewer);
}

static void set_window(Viewer *viewer, double low, double width)
{
    low = fmin(fmax(low, 0), 1 - width);
    viewer->window = (Range){low, low + width, false};
    viewer_rescale(viewer);
}

/* The point r keeps its place on the screen. */
static void zoom_about(Viewer *viewer, double r, double factor)
{
    const double before = viewer->window.high - viewer->window.low;
    const double width = fmin(fmax(before * factor, NARROWEST_WINDOW), 1);
    set_window(viewer, r - (r - viewer->window.low) * width / before, width);
}

/* Says so if the view has no axis of r. */
static bool lacks_radius(Viewer *viewer)
{
    const bool lacks = needs_exact_samples(view_traits(&viewer->settings).needs);
    if (lacks)
        viewer_say(viewer, "This key acts on plots over r: Tab or c leads to one.");
    return lacks;
}

void zoom(Viewer *viewer, int which)
{
    if (lacks_radius(viewer))
        return;
    const Range window = viewer->window;
    const double probe = viewer->settings.probe;
    const bool on_cursor = viewer->cursor && probe >= window.low && probe <= window.high;
    zoom_about(viewer, on_cursor ? probe : (window.low + window.high) / 2, which == 0 ? 0.5 : 2);
}

void pan(Viewer *viewer, int which)
{
    if (lacks_radius(viewer))
        return;
    const double width = viewer->window.high - viewer->window.low;
    if (width >= 1)
        viewer_say(viewer, "All of r is in view: z zooms in.");
    set_window(viewer, viewer->window.low + direction_of(which) * width / 4, width);
}

/* The cursor sits on a grid point, so that it reads off values that were computed. */
static void place_cursor(Viewer *viewer, double r, int at_least)
{
    const Snapshot *shown = &viewer->player.shown;
    if (shown->points == 0)
        return;
    size_t point = snapshot_nearest_point(shown, r);
    if (point == snapshot_nearest_point(shown, viewer->settings.probe))
        point = (size_t)clamp_int((int)point + at_least, 0, (int)shown->points - 1);
    r = viewer->settings.probe = shown->r[point];
    viewer->cursor = true;

    const Range window = viewer->window;
    if (r < window.low || r > window.high)
        set_window(viewer, r - (window.high - window.low) / 2, window.high - window.low);
}

void move_cursor(Viewer *viewer, int which)
{
    const Range window = viewer->window;
    double r = viewer->settings.probe;
    const bool showing =
        viewer->cursor || (viewer->settings.view == VIEW_INFINITY && !viewer_is_physical(viewer));
    const int direction = showing ? direction_of(which) : 0;
    if (r < window.low || r > window.high)
        r = (window.low + window.high) / 2;
    place_cursor(viewer, r + direction * (window.high - window.low) / CURSOR_STOPS, direction);
}

void tidy_up(Viewer *viewer, int which)
{
    (void)which;
    viewer->cursor = viewer->player.has_trace = false;
}

void toggle_fixed_scale(Viewer *viewer, int which)
{
    (void)which;
    viewer->fixed_scale = !viewer->fixed_scale;
    viewer_say(viewer, viewer->fixed_scale ? "The scale is fixed." : "The scale follows the data.");
    viewer_rescale(viewer);
}

void toggle_log_axis(Viewer *viewer, int which)
{
    (void)which;
    const bool errors =
        viewer->settings.view == VIEW_ACCURACY || viewer->settings.view == VIEW_ORDERS;
    bool *flag = errors ? &viewer->linear_errors : &viewer->log_axis;
    *flag = !*flag;
    viewer_say(viewer, *flag != errors ? "Magnitudes on a log axis." : "Values on a linear axis.");
}

void toggle_time_axis(Viewer *viewer, int which)
{
    (void)which;
    if (viewer_is_physical(viewer))
        viewer_say(viewer, "x acts in the infinity view of the conformal picture: c leads there.");
    else if (viewer->settings.view == VIEW_INFINITY)
        viewer->other_time_axis = !viewer->other_time_axis;
    else
        viewer_say(viewer, "x acts in the infinity view: Tab leads there.");
}

/* A click on the grid goes to that time and place. */
static void use_penrose(Viewer *viewer, const Plot *plot, Key key)
{
    Player *player = &viewer->player;
    const double half_row = (plot->y.high - plot->y.low) / (plot->area.height - 1) / 2;
    const double y = plot_y_at(plot, key.y + 0.5);
    const PenrosePoint point = {plot_x_at(plot, key.x + 0.5), fabs(y) < half_row ? 0 : y};
    double t = 0;
    double r = 0;
    if (key.code == PRESS_CLICK && penrose_to_grid(viewer->settings.problem.gauge, point, &t, &r) &&
        t <= player->timeline.end) {
        player_jump(player, timeline_position(player->timeline, t));
        viewer->settings.probe = r;
        viewer->cursor = true;
    }
}

static void use_plot(Viewer *viewer, size_t target, Key key)
{
    const Plot *plot = &viewer->layout.targets.plots[target];
    const TargetKind kind = viewer->layout.targets.kinds[target];
    if (kind == TARGET_PENROSE) {
        use_penrose(viewer, plot, key);
        return;
    }
    const double r = plot_x_at(plot, key.x + 0.5);
    if (key.code != PRESS_CLICK) {
        zoom_about(viewer, r, key.code == PRESS_WHEEL_UP ? 0.8 : 1.25);
        return;
    }
    place_cursor(viewer, r, 0);
    if (kind == TARGET_SPACETIME) {
        Player *player = &viewer->player;
        player_jump(player, timeline_position(player->timeline, plot_y_at(plot, key.y + 0.5)));
    }
}

void scrub(Viewer *viewer, int column)
{
    const Rect bar = viewer->layout.targets.timeline;
    player_jump(&viewer->player, fmin(fmax((column - bar.x) / fmax(1, bar.width - 1), 0), 1));
}

void handle_mouse(Viewer *viewer, Key key)
{
    const Targets *targets = &viewer->layout.targets;
    for (size_t i = 0; i < targets->plot_count; i++) {
        Rect reach = targets->plots[i].area;
        reach.width += targets->plots[i].spare_columns;
        if (rect_contains(reach, key.x, key.y))
            use_plot(viewer, i, key);
    }
    for (int view = 0; view < VIEW_COUNT; view++)
        if (key.code == PRESS_CLICK && rect_contains(targets->tabs[view], key.x, key.y))
            viewer_set(viewer, "view.show=%s", view_names[view]);

    const Rect bar = targets->timeline;
    if (!rect_contains(bar, key.x, key.y))
        return;
    if (key.code == PRESS_CLICK) {
        viewer->scrubbing = true;
        scrub(viewer, key.x);
    } else {
        move_in_time(viewer, key.code == PRESS_WHEEL_DOWN);
    }
}
