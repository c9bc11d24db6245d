/* The infinity view of the physical picture: the waveform and the flux against retarded time. */
#include "ui/views/panels.h"
#include "ui/views/penrose.h"
#include "ui/views/views.h"

enum { WIDE = 110, PENROSE_COLUMNS = 36, LEAST_FLUX_ROWS = 6 };

typedef enum { CURVE_WAVE, CURVE_FLUX, CURVE_COUNT } CurveId;

/* What the run has found on null infinity by the present time. */
typedef struct {
    size_t count;
    double u[SCRI_SAMPLES + 2];
    double y[CURVE_COUNT][SCRI_SAMPLES + 2];
} Arrivals;

static void add_arrival(Arrivals *arrivals, const Run *run, double r, const double phi[FIELDS])
{
    const Data *data = run_data(run);
    double weyl[FIELDS];
    if (r == 0)
        return;
    physical_from_scri(data->gauge, r, phi, weyl);
    arrivals->u[arrivals->count] = -1 / (2 * r);
    arrivals->y[CURVE_WAVE][arrivals->count] = weyl[4];
    arrivals->y[CURVE_FLUX][arrivals->count++] = physical_flux(&data->mode, weyl[3]);
}

static void gather(Arrivals *arrivals, const Player *player)
{
    const Run *run = player->run;
    const Problem *problem = &run->evolution.problem;
    const Snapshot *shown = &player->shown;
    arrivals->count = 0;
    if (player->stale || !problem_reaches_scri(problem, shown->t))
        return;
    const bool horizontal = problem->gauge == GAUGE_HORIZONTAL;
    for (size_t i = 0; !horizontal && i < run->scri.count && run->scri.points[i].t < shown->t; i++)
        add_arrival(arrivals, run, run->scri.points[i].r, run->scri.points[i].phi);
    for (size_t i = 0; i < (horizontal ? shown->points : 1);
         i += 1 + shown->points / SCRI_SAMPLES) {
        double phi[FIELDS];
        for (int k = 0; k < FIELDS; k++)
            phi[k] = shown->phi[k].values[i];
        add_arrival(arrivals, run, shown->r[i], phi);
    }
}

/* The scales are those of the exact curves, so that nothing moves with the run. Where nothing
 * radiates, those are rounding noise, and what the run has is its error. */
static Plot draw_curves(const Viewer *viewer, DrawContext context, Rect tile,
                        const Arrivals *arrivals, CurveId curve)
{
    const ExactSamples *samples = viewer->exact;
    const Waveform *exact = &samples->waveform;
    const double *values = curve == CURVE_WAVE ? exact->psi[4] : exact->flux;
    const bool radiates = samples->scan.radiates;
    const Retarded signal = waveform_signal(exact->u, exact->psi[4], exact->count);
    const Range u = radiates ? (Range){signal.from, signal.to, false} : (Range){-5, -0.5, false};
    Extent extent = {0};
    if (radiates)
        extent_add_curve(&extent, exact->u, values, exact->count, u);
    else
        extent_add_curve(&extent, arrivals->u, arrivals->y[curve], arrivals->count, u);
    const Plot plot =
        plot_open(context.canvas, tile, (Axes){u, range_around(extent, viewer->log_axis), "u"});

    const Pen dotted = {.style = ROLE_TEXT, .dotted = true};
    if (radiates)
        plot_curve(&plot, dotted, exact->u, values, exact->count);
    else if (!isnan(values[0]))
        plot_line(&plot, dotted, u.low, 0, u.high, 0);
    plot_curve(&plot, (Pen){.style = series_pen(curve == CURVE_WAVE ? 0 : 1).style | STYLE_BOLD},
               arrivals->u, arrivals->y[curve], arrivals->count);
    if (viewer->cursor)
        plot_guide(
            &plot,
            physical_event(viewer->settings.problem.gauge, viewer->player.t, viewer->settings.probe)
                .u,
            ROLE_ACCENT);
    return plot;
}

static void write_energy(const ExactSamples *samples, Writer *writer)
{
    const Energy *energy = samples->energy;
    const NumberText in = energy_text(&energy[ENERGY_IN]);
    const NumberText out = energy_text(&energy[ENERGY_OUT]);
    char text[2 * NUMBER_SIZE + 32];
    if (!energy[ENERGY_OUT].done)
        text_copy(text, sizeof text, "energy: working…");
    else if (isnan(energy[ENERGY_IN].value + energy[ENERGY_OUT].value))
        text_copy(text, sizeof text, "energy: not determined by the data");
    else if (!*in.text || !*out.text)
        text_copy(text, sizeof text, "energy: no digit is certain");
    else
        text_format(text, sizeof text, "energy in %s, out %s", in.text, out.text);
    write_at_end(writer, ROLE_TEXT, text);
}

static const char *progress_note(const Viewer *viewer)
{
    const Problem *problem = &viewer->settings.problem;
    const Player *player = &viewer->player;
    const bool horizontal = problem->gauge == GAUGE_HORIZONTAL;
    if (!problem_reaches_scri(problem, player->timeline.end))
        return "This run ends before null infinity: s runs on.";
    if (!problem_reaches_scri(problem, player->t))
        return horizontal ? "The run meets all of null infinity at t = 1: End goes there."
                          : "The run meets null infinity from t = 1 on.";
    if (horizontal && player->t < 1)
        return player->timeline.end < 1 ? "This is just short of null infinity: s runs on."
                                        : "This is just short of null infinity.";
    return "";
}

static const char *data_note(const Viewer *viewer)
{
    const ExactSamples *samples = viewer->exact;
    if (isnan(samples->waveform.psi[4][0]))
        return "The data are too rough to determine the waveform.";
    if (!samples->scan.radiates)
        return "Nothing radiates here: what the run shows is its error.";
    if (!solution_ignores_gauge(samples->solution))
        return "In another gauge these data are another physical field.";
    return "These data are the same field in every gauge.";
}

void paint_waveform(const Viewer *viewer, DrawContext context, Rect area)
{
    if (area.width >= WIDE) {
        penrose_panel(viewer, context, rect_take_right(&area, PENROSE_COLUMNS));
        area.width -= 2;
    }
    const ExactSamples *samples = panel_exact_samples(viewer, context.canvas, area);
    if (!samples)
        return;
    if (!exact_samples_has_waveform(samples)) {
        write_centred(context.canvas, area, ROLE_MUTED, "working…");
        return;
    }
    write_paragraph(context.canvas, rect_take_bottom(&area, 1), ROLE_MUTED, data_note(viewer));

    Arrivals arrivals;
    gather(&arrivals, &viewer->player);
    const int flux_rows = 2 * area.height / 5;
    const Rect below = rect_take_bottom(&area, flux_rows < LEAST_FLUX_ROWS ? 1 : flux_rows);
    Writer title = writer_in(context.canvas, below);
    if (below.height > 1) {
        title = draw_curves(viewer, context, below, &arrivals, CURVE_FLUX).title;
        write_text(&title, series_pen(1).style | STYLE_BOLD, "flux dE/du ");
    }
    write_energy(samples, &title);

    Plot plot = draw_curves(viewer, context, area, &arrivals, CURVE_WAVE);
    write_text(&plot.title, series_pen(0).style | STYLE_BOLD, viewer->log_axis ? "|RΨ4|" : "RΨ4");
    write_at_end(&plot.title, ROLE_TEXT, " ··· exact");
    const char *note = progress_note(viewer);
    write_text(&plot.title, ROLE_TEXT | STYLE_BOLD, *note ? " " : " on scri⁺: the waveform");
    write_text(&plot.title, ROLE_ACCENT, note);
}
