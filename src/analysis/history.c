#include "analysis/history.h"

#include "base/array.h"

#include <float.h>
#include <stdlib.h>

enum { LAST_COLUMN = HISTORY_COLUMNS - 1 };

History *history_create(const Problem *problem, Timeline timeline)
{
    History *history = calloc(1, sizeof *history);
    if (history) {
        history->timeline = timeline;
        ladder_init(&history->scout, problem, 1, 0);
    }
    return history;
}

void history_destroy(History *history)
{
    if (!history)
        return;
    ladder_free(&history->scout);
    radiation_free(&history->radiation);
    free(history);
}

static void add_mark(History *history)
{
    const Snapshot *result = &history->scout.results[0];
    const Grid *grid = &history->scout.runs[0]->evolution.system.grid;
    const size_t mark = history->count++;
    history->t[mark] = result->t;
    history->edge[mark] = result->r[0];
    history->has_error = result->has_error;
    for (int k = 0; k < CONSTRAINTS; k++)
        history->residual[k][mark] = result->residual[k].norms.l2;
    for (int k = 0; k < FIELDS; k++) {
        history->error[k][mark] = result->error[k].norms.l2;
        for (int i = 0; i <= LAST_COLUMN; i++) {
            const double value =
                grid_interpolate(grid, result->phi[k].values, (double)i / LAST_COLUMN);
            history->phi[k][mark][i] = fabs(value) <= FLT_MAX ? (float)value : NAN;
            if (value < history->lowest[k])
                history->lowest[k] = value;
            if (value > history->highest[k])
                history->highest[k] = value;
        }
    }
}

void history_extend(History *history)
{
    const double t = timeline_time(history->timeline, (double)history->count / (HISTORY_MARKS - 1));
    const RunProgress progress = ladder_seek(&history->scout, t);
    if (progress == RUN_ARRIVED)
        add_mark(history);
    if (history->count == HISTORY_MARKS) {
        Error ignored; /* short of memory, the radiation stays empty */
        run_radiation(history->scout.runs[0], &history->radiation, &ignored);
    }
    history->done = progress == RUN_FAILED || history->count == HISTORY_MARKS;
    if (history->done)
        ladder_free(&history->scout);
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
    const int left = min_int((int)column, LAST_COLUMN - 1);
    const float *row = history->phi[field][mark];
    return row[left] + (column - left) * ((double)row[left + 1] - row[left]);
}

double history_peak(const History *history, int field, double t, double r0, double r1)
{
    const size_t count = history->count;
    if (count == 0 || t > history->t[count - 1] * (1 + 1e-9))
        return NAN;
    const size_t mark = nearest_index(history->t, count, t);
    double peak = history_value(history, field, mark, fmin(fmax((r0 + r1) / 2, 0), 1));
    const int last = min_int((int)floor(column_of(history, mark, r1)), LAST_COLUMN);
    for (int i = max_int((int)ceil(column_of(history, mark, r0)), 0); i <= last; i++)
        if (fabsf(history->phi[field][mark][i]) > fabs(peak))
            peak = history->phi[field][mark][i];
    return peak;
}
