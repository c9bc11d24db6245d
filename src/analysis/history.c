#include "analysis/history.h"

#include "analysis/between.h"

#include <float.h>
#include <stdlib.h>

enum { LAST_COLUMN = HISTORY_COLUMNS - 1, MEASURED_POINTS = 512, MARKS_BETWEEN_WARNINGS = 10 };

/* A field that diverges on null infinity counts for the colour scale only below this mu t. */
#define LAST_SCALED 0.99

History *history_create_empty(Timeline timeline)
{
    History *history = calloc(1, sizeof *history);
    if (history)
        history->timeline = timeline;
    return history;
}

History *history_create(const Solution *solution, const Problem *problem, Timeline timeline,
                        bool measured)
{
    History *history = history_create_empty(timeline);
    Error ignored;
    Run *scout = history ? run_create(solution, problem, 0, &ignored) : NULL;
    if (!scout) {
        free(history);
        return NULL;
    }
    history->measured = measured;
    history->accuracy.medium = IN_PICTURE;
    history->scout = scout;
    history->estimate = error_estimate_of(scout, 0);
    return history;
}

static void dismiss_scout(History *history)
{
    error_estimate_free(&history->estimate);
    run_destroy(history->scout);
    history->scout = NULL;
}

void history_destroy(History *history)
{
    if (!history)
        return;
    dismiss_scout(history);
    radiation_free(&history->radiation);
    free(history);
}

static float narrowed(double value)
{
    return fabs(value) <= FLT_MAX || isinf(value) ? (float)value : NAN;
}

static void widen(History *history, int field, double value)
{
    if (value < history->lowest[field])
        history->lowest[field] = value;
    if (value > history->highest[field])
        history->highest[field] = value;
}

static double next_time(const History *history)
{
    return timeline_time(history->timeline, (double)history->count / (HISTORY_MARKS - 1));
}

static void add_mark(History *history, const Snapshot *result)
{
    const size_t mark = history->count++;
    history->t[mark] = result->t;
    history->edge[mark] = result->r[0];
    history->echo[mark] = result->has_echo ? profiles_worst(result->echo, FIELDS).l2 : NAN;
    for (int k = 0; k < CONSTRAINTS; k++)
        history->residual[k][mark] = result->residual[k].norms.l2;
    for (int k = 0; k < FIELDS; k++) {
        history->error[k][mark] =
            result->error_kind == ERRORS_UNKNOWN ? NAN : result->error[k].norms.l2;
        for (int i = 0; i <= LAST_COLUMN; i++) {
            const double value =
                grid_interpolate(result->grid, result->phi[k].values, (double)i / LAST_COLUMN);
            history->phi[k][mark][i] = narrowed(value);
            widen(history, k, value);
        }
    }
}

void history_extend(History *history)
{
    const double t = next_time(history);
    Snapshot *result = &history->scout->snapshot;
    Error ignored; /* A failure of the scout is not reported, since the viewer's own run will meet
                      it too. */
    const RunProgress progress = run_seek(history->scout, t, &ignored);
    const Case judged_case = case_of_run(&history->estimate, history->timeline.end);
    const bool judged = history->count % MARKS_BETWEEN_WARNINGS == 0;
    if (progress == RUN_ARRIVED && (history->measured || judged) && errors_are_due(result)) {
        error_estimate_advance(&history->estimate, result, 1 + result->points / MEASURED_POINTS);
    } else if (progress == RUN_ARRIVED) {
        if (judged)
            judge(&history->warnings, &judged_case,
                  (Exhibit){.kind = EXHIBIT_SLICE, .slice = result}, &ignored);
        accuracy_add_snapshot(&history->accuracy, history->scout, result);
        add_mark(history, result);
    }
    if (history->count == HISTORY_MARKS)
        run_radiation(history->scout, result, &history->radiation, &ignored);
    history->done = progress == RUN_FAILED || history->count == HISTORY_MARKS;
    if (history->done)
        dismiss_scout(history);
}

void history_extend_exactly(History *history, const Solution *solution)
{
    const double gauge = solution_data(solution)->gauge;
    const double t = next_time(history);
    const size_t mark = history->count++;
    history->t[mark] = t;
    history->edge[mark] = gauge_inner_edge(gauge, t);
    for (int i = 0; i <= LAST_COLUMN; i++) {
        const double r = gauge_radius(gauge, t, (double)i / LAST_COLUMN);
        double phi[FIELDS];
        solution_at(solution, t, r, phi);
        for (int k = 0; k < FIELDS; k++) {
            history->phi[k][mark][i] = narrowed(phi[k]);
            if (!solution_is_infinite(solution, k) || gauge_at(gauge, r).mu * t < LAST_SCALED)
                widen(history, k, phi[k]);
        }
    }
    history->done = history->count == HISTORY_MARKS;
}

static double column_of(const History *history, size_t mark, double r)
{
    return LAST_COLUMN * (r - history->edge[mark]) / (1 - history->edge[mark]);
}

double history_value(const History *history, int field, size_t mark, double r)
{
    const double column = column_of(history, mark, r);
    if (column < 0 || column > LAST_COLUMN)
        return NAN;
    const Between place = between_even(column, 0, LAST_COLUMN);
    const float *row = history->phi[field][mark];
    return interpolate(row[place.from], row[place.to], place.share);
}

/* Whether t lies within the marks. A time that was worked out from a place in a picture may miss an
 * end by rounding. */
static bool covers(const History *history, double t)
{
    const double rounding = 1e-9;
    return history->count > 0 && t >= history->t[0] - rounding &&
           t <= history->t[history->count - 1] + rounding;
}

double history_at(const History *history, int field, double t, double r)
{
    if (!covers(history, t))
        return NAN;
    const Between marks = between_places(history->t, history->count, t);
    return interpolate(
        history_value(history, field, marks.from, fmax(r, history->edge[marks.from])),
        history_value(history, field, marks.to, fmax(r, history->edge[marks.to])), marks.share);
}

double history_peak(const History *history, int field, double t, double r0, double r1)
{
    const size_t count = history->count;
    if (!covers(history, t))
        return NAN;
    const size_t mark = nearest_index(history->t, count, t);
    double peak = history_value(history, field, mark, fmin(fmax((r0 + r1) / 2, 0), 1));
    const int last = min_int((int)floor(column_of(history, mark, r1)), LAST_COLUMN);
    for (int i = max_int((int)ceil(column_of(history, mark, r0)), 0); i <= last; i++)
        if (fabsf(history->phi[field][mark][i]) > fabs(peak))
            peak = history->phi[field][mark][i];
    return peak;
}
