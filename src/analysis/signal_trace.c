#include "analysis/signal_trace.h"

#include "base/array.h"

#include <gsl/gsl_sort_double.h>

/* Shares of a column's peak. */
#define BEND_SHARE 2e-3 /* by which a sample may lie off the line through its neighbours */
#define HELD_SHARE 5e-3 /* that even samples may omit between them */
#define BODY_SHARE 1e-2 /* above which they cover all of it */
#define TAIL_SHARE 1e-6 /* down to which they follow a tail that dies quickly */

#define FINEST 1e-9     /* interval, as a share of |u|, or of 1: a jump is followed no further */
#define GRID_END (-0.5) /* the u at which null infinity meets r = 1 */
#define QUIET_START (-20.0) /* of the samples where there is no signal */
#define FARTHEST 1e6        /* |u|/R, beyond which v - u loses too many digits */

enum { SEEDS_PER_BREAK = 16, MOST_REFINEMENTS = 16384 };
enum { USUAL_INTERVALS = 1000, MOST_INTERVALS = 64000 };

/* The signal is the strain with its two derivatives. */
static bool is_signal(const SignalTrace *trace, int column)
{
    return (column == COLUMN_PSI4 - 1 || column == COLUMN_PSI4 || column == COLUMN_STRAIN) &&
           trace->peak[column] > 0;
}

/* Where a column comes to rest, at the start or at the end: only the strain keeps a memory. */
static double rest_value(const SignalTrace *trace, int column, bool late)
{
    const Waveform *waveform = &trace->waveform;
    return column == COLUMN_STRAIN ? waveform->strain[late ? waveform->count - 1 : 0] : 0;
}

/* With a source at the centre, the trace stays within what the grid sees. */
static Retarded find_bounds(const Solution *solution, double radius)
{
    if (solution_has_regular_centre(solution))
        return (Retarded){-FARTHEST * radius, FARTHEST * radius, 0};
    const double earliest = -GRID_END - 2 * radius;
    return earliest < GRID_END ? (Retarded){earliest, GRID_END, 0}
                               : (Retarded){-1.5 * radius, -0.5 * radius, 0};
}

static Retarded without_signal(const SignalTrace *trace)
{
    return (Retarded){fmax(QUIET_START, trace->bounds.from),
                      trace->bounds.to < 0 ? trace->bounds.to : GRID_END, USUAL_INTERVALS + 1};
}

/* A detail passes a radius twice: at its u, and at its v = u + 2R. Returns how many there are. */
static size_t find_breaks(SignalTrace *trace, const Solution *solution, double radius)
{
    double *times = trace->breaks;
    size_t found = solution_break_times(solution, times, TRACE_MOST_BREAKS / 2 - 2);
    const size_t outgoing = found;
    for (size_t i = 0; i < outgoing && isfinite(radius); i++)
        times[found++] = times[i] - 2 * radius;
    times[found++] = without_signal(trace).from;
    times[found++] = without_signal(trace).to;
    times[found++] = 0; /* where a high l puts most of the signal */
    gsl_sort(times, 1, found);

    size_t count = 0;
    for (size_t i = 0; i < found; i++) {
        const double u = fmin(fmax(times[i], trace->bounds.from), trace->bounds.to);
        if (count == 0 || u - times[count - 1] > SEEDS_PER_BREAK * FINEST * fmax(1, fabs(u)))
            times[count++] = u;
    }
    return count;
}

bool signal_trace_begin(SignalTrace *trace, const Solution *solution, double radius, Error *error)
{
    *trace = (SignalTrace){.bounds = find_bounds(solution, radius), .next = 1};
    trace->seeds = 1 + SEEDS_PER_BREAK * (find_breaks(trace, solution, radius) - 1);
    trace->settled = trace->seeds;
    return waveform_begin(&trace->waveform, radius, trace->seeds + MOST_REFINEMENTS, error);
}

void signal_trace_free(SignalTrace *trace)
{
    waveform_free(&trace->waveform);
}

static void add_sample(SignalTrace *trace, const Solution *solution, size_t index, double u)
{
    Waveform *waveform = &trace->waveform;
    waveform_insert(waveform, solution, index, u);
    for (int column = 0; column < WAVEFORM_COLUMNS; column++) {
        const double value = waveform_column(waveform, column)[index];
        if (isfinite(value))
            trace->peak[column] = fmax(trace->peak[column], fabs(value));
    }
    /* u^2 R Psi_4 has the units of the data. */
    if (fabs(waveform->psi[4][index]) * u * u > EXACT_ACCURACY * solution_size(solution))
        trace->radiates = true;
}

static bool bends_at(const SignalTrace *trace, size_t i)
{
    const double *u = trace->waveform.u;
    const double part = (u[i] - u[i - 1]) / (u[i + 1] - u[i - 1]);
    for (int j = 0; j < WAVEFORM_COLUMNS; j++) {
        const double *f = waveform_column(&trace->waveform, j);
        const double bend = fabs(f[i] - f[i - 1] - part * (f[i + 1] - f[i - 1]));
        if (is_signal(trace, j) && isfinite(bend) && bend > BEND_SHARE * trace->peak[j])
            return true;
    }
    return false;
}

/* Goes along the trace again and again, and halves the longer interval beside each bend. */
static void refine(SignalTrace *trace, const Solution *solution)
{
    const Waveform *waveform = &trace->waveform;
    const double *u = waveform->u;
    while (trace->next + 1 < waveform->count) {
        const size_t i = trace->next++;
        const size_t end = i + (u[i + 1] - u[i] > u[i] - u[i - 1]);
        if (u[end] - u[end - 1] > FINEST * fmax(1, fabs(u[i])) && bends_at(trace, i)) {
            add_sample(trace, solution, end, (u[end - 1] + u[end]) / 2);
            trace->next++;
            return;
        }
    }
    trace->done = trace->settled == waveform->count;
    trace->settled = waveform->count;
    trace->next = 1;
}

void signal_trace_extend(SignalTrace *trace, const Solution *solution)
{
    const size_t count = trace->waveform.count;
    if (count < trace->seeds) {
        const double *piece = &trace->breaks[count / SEEDS_PER_BREAK];
        const double part = (double)(count % SEEDS_PER_BREAK) / SEEDS_PER_BREAK;
        add_sample(trace, solution, count, piece[0] + part * (piece[part > 0] - piece[0]));
    } else if (trace->radiates && count < trace->waveform.room) {
        refine(trace, solution);
    } else {
        trace->done = true;
    }
}

bool signal_trace_make(SignalTrace *trace, const Solution *solution, double radius, Error *error)
{
    if (!signal_trace_begin(trace, solution, radius, error))
        return false;
    while (!trace->done)
        signal_trace_extend(trace, solution);
    return true;
}

/* What lies between the samples, and if asked what lies beyond them. */
static Omission find_omission(const SignalTrace *trace, Retarded samples, bool beyond)
{
    const Waveform *waveform = &trace->waveform;
    const double step = (samples.to - samples.from) / (double)(samples.count - 1);
    Omission worst = {0};
    for (size_t i = 0; i < waveform->count && trace->radiates; i++) {
        const double u = waveform->u[i];
        const bool inside = u >= samples.from && u <= samples.to;
        const double before = samples.from + step * floor((u - samples.from) / step);
        for (int j = 0; j < WAVEFORM_COLUMNS && (inside || beyond); j++) {
            const double value = waveform_column(waveform, j)[i];
            if (!is_signal(trace, j) || !isfinite(value))
                continue;
            const double rest = rest_value(trace, j, u > samples.to);
            const double left = inside ? waveform_value_at(waveform, j, before) : rest;
            const double right = inside ? waveform_value_at(waveform, j, before + step) : rest;
            const double share =
                fmax(value - fmax(left, right), fmin(left, right) - value) / trace->peak[j];
            if (share > worst.share)
                worst = (Omission){j, u, value, share};
        }
    }
    return worst;
}

Omission signal_trace_omission(const SignalTrace *trace, Retarded samples)
{
    return find_omission(trace, samples, true);
}

/* Where the signal in the first so many columns is further from rest than that share of its peak.
 */
static Retarded signal_above(const SignalTrace *trace, int columns, double share)
{
    const Waveform *waveform = &trace->waveform;
    const size_t last = waveform->count - 1;
    Retarded all = {INFINITY, -INFINITY, 0};
    for (int j = 0; j < columns; j++) {
        const double *values = waveform_column(waveform, j);
        for (size_t i = 0; i <= last && is_signal(trace, j); i++) {
            if (fabs(values[i] - rest_value(trace, j, false)) > share * trace->peak[j])
                all.from = fmin(all.from, waveform->u[i - (i > 0)]);
            if (fabs(values[i] - rest_value(trace, j, true)) > share * trace->peak[j])
                all.to = fmax(all.to, waveform->u[i + (i < last)]);
        }
    }
    return all;
}

/* Outwards, to the second digit of the span's length. */
static double round_end(double u, double length, double (*direction)(double))
{
    const double unit = pow(10, floor(log10(length)) - 1);
    return number_tidy(direction(u / unit) * unit);
}

/* A slow tail is followed for half the length of the body. */
static Retarded samples_for(const SignalTrace *trace, int columns)
{
    const Retarded body = signal_above(trace, columns, BODY_SHARE);
    const Retarded tails = signal_above(trace, columns, TAIL_SHARE);
    const double length = body.to - body.from;
    if (!trace->radiates || !(length > 0))
        return without_signal(trace);
    const double from = round_end(fmax(tails.from, body.from - length / 2), length, floor);
    const double to = round_end(fmin(tails.to, body.to + length / 2), length, ceil);
    Retarded samples = {fmax(from, trace->bounds.from), fmin(to, trace->bounds.to),
                        USUAL_INTERVALS + 1};
    while (samples.count <= MOST_INTERVALS &&
           find_omission(trace, samples, false).share > HELD_SHARE)
        samples.count = 2 * samples.count - 1;
    return samples;
}

/* The strain dies most slowly, so it is the first to be cut short. */
Retarded signal_trace_samples(const SignalTrace *trace)
{
    const Retarded whole = samples_for(trace, WAVEFORM_COLUMNS);
    return find_omission(trace, whole, false).share > HELD_SHARE ? samples_for(trace, FIELDS)
                                                                 : whole;
}
