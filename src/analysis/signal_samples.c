#include "analysis/signal_samples.h"

/* Shares of a column's peak. */
#define HELD_SHARE 5e-3  /* that chosen samples may omit between them */
#define BODY_SHARE 1e-2  /* above which they cover all of the signal */
#define TAIL_SHARE 1e-6  /* down to which they follow a quick tail, or look for another burst */
#define SWING_SHARE 0.04 /* from crest to trough, of a wave that matters: an amplitude of 2% */
#define LOST_SHARE 0.5   /* of a crest, which the samples beside it then do not even suggest */
#define OMITTED_SHARE (SWING_SHARE / 2) /* that amplitude: omitting more gets a warning */
#define SHOWN_SHARE (LOST_SHARE / 4)    /* the most that an advised count cuts off a crest */

enum { USUAL_INTERVALS = 1000, MOST_INTERVALS = 64000 };
enum { SAMPLES_PER_SWING = 4 }; /* which is eight in a cycle */

/* The "signal" is the strain and its two derivatives. The strain's file has it as strain and news,
 * and the waveform's file as psi3 and psi4, which are the DERIVATIVES. */
enum {
    DERIVATIVES = 1 << COLUMN_PSI3 | 1 << COLUMN_PSI4,
    SIGNAL_COLUMNS = DERIVATIVES | 1 << COLUMN_STRAIN | 1 << COLUMN_NEWS
};

static bool is_signal(const SignalTrace *trace, ColumnSet columns, int column)
{
    return (columns & SIGNAL_COLUMNS) >> column & 1U && trace->peak[column] > 0;
}

/* The value at which a column rests before the signal, or if `late`, after it. That is 0, except
 * that the strain ends on its memory. If that is not known, the ends of the trace are taken. */
static double rest_value(const SignalTrace *trace, int column, bool late)
{
    const double *strain = waveform_column(&trace->waveform, COLUMN_STRAIN);
    if (column != COLUMN_STRAIN)
        return 0;
    if (isfinite(trace->memory))
        return late ? trace->memory : 0;
    return strain[late ? trace->waveform.count - 1 : 0];
}

static double step_of(Retarded samples)
{
    return (samples.to - samples.from) / (double)(samples.count - 1);
}

/* The trace's point that lies furthest outside the range of the two samples beside it. With
 * `beyond`, points outside all samples count too, by their distance from rest. */
static Omission find_omission(const SignalTrace *trace, Retarded samples, ColumnSet columns,
                              bool beyond)
{
    const Waveform *waveform = &trace->waveform;
    const double step = step_of(samples);
    Omission worst = {0};
    for (size_t i = 0; i < waveform->count && trace->radiates; i++) {
        const double u = waveform->u[i];
        const bool inside = u >= samples.from && u <= samples.to;
        const double before = samples.from + step * floor((u - samples.from) / step);
        for (int j = 0; j < WAVEFORM_COLUMNS && (inside || beyond); j++) {
            const double value = waveform_column(waveform, j)[i];
            if (!is_signal(trace, columns, j) || !isfinite(value))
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

/* The sample from `from` to `to` that is furthest from rest, with that distance as its share. */
static Omission furthest_from_rest(const SignalTrace *trace, ColumnSet columns, bool late,
                                   double from, double to)
{
    const Waveform *waveform = &trace->waveform;
    Omission furthest = {0};
    for (int j = 0; j < WAVEFORM_COLUMNS; j++) {
        const double *values = waveform_column(waveform, j);
        for (size_t i = 0; i < waveform->count && is_signal(trace, columns, j); i++) {
            const double share = fabs(values[i] - rest_value(trace, j, late)) / trace->peak[j];
            if (waveform->u[i] >= from && waveform->u[i] <= to && isfinite(share) &&
                share > furthest.share)
                furthest = (Omission){j, waveform->u[i], values[i], share};
        }
    }
    return furthest;
}

/* A tail only falls. So if the signal beyond one end of the samples is larger than in their last
 * eighth on that side, another burst lies there. Returns its peak, or a share of 0. */
static Omission burst_in(const SignalTrace *trace, Retarded samples, ColumnSet columns, bool late)
{
    const double edge = (samples.to - samples.from) / 8;
    /* At a finite radius the signal also passes on its way in, 2R earlier. That is not a burst. */
    const double passed = samples.to - 2 * trace->waveform.radius;
    const Omission inside =
        late ? furthest_from_rest(trace, columns, late, samples.to - edge, samples.to)
             : furthest_from_rest(trace, columns, late, samples.from, samples.from + edge);
    const Omission beyond = late ? furthest_from_rest(trace, columns, late, samples.to, INFINITY)
                                 : furthest_from_rest(trace, columns, late, passed, samples.from);
    const bool rises = beyond.share > fmax(inside.share, TAIL_SHARE) && beyond.u != samples.from &&
                       beyond.u != samples.to;
    /* The trace may have no point in that eighth, if the signal is straight there. So a burst must
     * also top the value on the end of the samples. */
    const double end =
        fabs(waveform_value_at(&trace->waveform, beyond.column, late ? samples.to : samples.from) -
             rest_value(trace, beyond.column, late));
    return trace->radiates && rises && beyond.share * trace->peak[beyond.column] > end
               ? beyond
               : (Omission){0};
}

/* The largest burst in any of the columns. Each is searched by itself, so that samples which are
 * good for a set of columns are good for each part of that set. */
static Omission burst_beyond(const SignalTrace *trace, Retarded samples, ColumnSet columns,
                             bool late)
{
    Omission largest = {0};
    for (int j = 0; j < WAVEFORM_COLUMNS; j++) {
        const Omission burst = burst_in(trace, samples, columns & 1U << j, late);
        largest = burst.share > largest.share ? burst : largest;
    }
    return largest;
}

Omission signal_omission(const SignalTrace *trace, Retarded samples, ColumnSet columns)
{
    const Omission largest = find_omission(trace, samples, columns, true);
    for (int late = 0; late < 2 && largest.share <= OMITTED_SHARE; late++) {
        const Omission burst = burst_beyond(trace, samples, columns, late);
        if (burst.share > 0)
            return (Omission){burst.column, burst.u, burst.value, INFINITY};
    }
    return largest;
}

/* Where the signal is further from rest than that share of its peak. */
static Retarded signal_above(const SignalTrace *trace, ColumnSet columns, double share)
{
    const Waveform *waveform = &trace->waveform;
    const size_t last = waveform->count - 1;
    Retarded all = {INFINITY, -INFINITY, 0};
    for (int j = 0; j < WAVEFORM_COLUMNS; j++) {
        const double *values = waveform_column(waveform, j);
        for (size_t i = 0; i <= last && is_signal(trace, columns, j); i++) {
            if (fabs(values[i] - rest_value(trace, j, false)) > share * trace->peak[j])
                all.from = fmin(all.from, waveform->u[i - (i > 0)]);
            if (fabs(values[i] - rest_value(trace, j, true)) > share * trace->peak[j])
                all.to = fmax(all.to, waveform->u[i + (i < last)]);
        }
    }
    return all;
}

/* Covers the body of the signal, and follows a slow tail for half the length of that body. */
static Retarded window_around(const SignalTrace *trace, Retarded body, Retarded tails)
{
    const double length = body.to - body.from;
    const double from = number_round(fmax(tails.from, body.from - length / 2), length, floor);
    const double to = number_round(fmin(tails.to, body.to + length / 2), length, ceil);
    return (Retarded){fmax(from, trace->from), fmin(to, trace->to), USUAL_INTERVALS + 1};
}

/* With `faint_bursts`, the body grows until no burst lies beyond the window. */
static Retarded choose_window(const SignalTrace *trace, ColumnSet columns, bool faint_bursts)
{
    Retarded body = signal_above(trace, columns, BODY_SHARE);
    const Retarded tails = signal_above(trace, columns, TAIL_SHARE);
    if (!trace->radiates || !(body.to > body.from)) {
        const Retarded quiet = signal_trace_quiet(trace);
        return (Retarded){quiet.from, quiet.to, USUAL_INTERVALS + 1};
    }
    for (;;) {
        const Retarded window = window_around(trace, body, tails);
        const Omission early = burst_beyond(trace, window, columns, false);
        const Omission late = burst_beyond(trace, window, columns, true);
        if (!faint_bursts || (early.share == 0 && late.share == 0))
            return window;
        body.from = early.share > 0 ? early.u : body.from;
        body.to = late.share > 0 ? late.u : body.to;
    }
}

/* Doubles the samples until they hold those columns, and says whether they do in the end. */
static bool make_dense(const SignalTrace *trace, ColumnSet columns, Retarded *samples)
{
    while (find_omission(trace, *samples, columns, false).share > HELD_SHARE) {
        if (samples->count > MOST_INTERVALS)
            return false;
        samples->count = 2 * samples->count - 1;
    }
    return true;
}

/* Tries three choices in turn: samples that resolve all signal columns, so that the files of the
 * strain and of the waveform share them; samples for the written columns alone; and, if the signal
 * is still too long and too fine, samples of its main part without faint bursts. */
Retarded signal_samples(const SignalTrace *trace, ColumnSet columns)
{
    Retarded samples = choose_window(trace, SIGNAL_COLUMNS, true);
    if (make_dense(trace, SIGNAL_COLUMNS, &samples))
        return samples;
    samples = choose_window(trace, columns, true);
    make_dense(trace, columns, &samples);
    if (find_omission(trace, samples, columns, false).share <= OMITTED_SHARE)
        return samples;
    samples = choose_window(trace, columns & DERIVATIVES ? DERIVATIVES : 1U << COLUMN_NEWS, false);
    make_dense(trace, columns, &samples);
    return samples;
}

/* Whether a column has come to rest at u, on the level of its start or of its end. */
static bool rests_at(const SignalTrace *trace, int column, double u)
{
    const double value = waveform_value_at(&trace->waveform, column, u);
    return u <= trace->from || u >= trace->to ||
           fmin(fabs(value - rest_value(trace, column, false)),
                fabs(value - rest_value(trace, column, true))) <= HELD_SHARE * trace->peak[column];
}

Retarded signal_samples_of(const SignalTrace *trace, Retarded samples, Omission omission)
{
    const double u = omission.u;
    const bool outside = u < samples.from || u > samples.to;
    /* A part between the samples gets ten of their steps to each side. One beyond them gets a
     * quarter of their length, doubled until the signal is at rest on both sides. */
    double reach = outside ? (samples.to - samples.from) / 4 : 10 * step_of(samples);
    while (outside && !(rests_at(trace, omission.column, u - reach) &&
                        rests_at(trace, omission.column, u + reach)))
        reach *= 2;
    const Retarded around = {u - reach, u + reach, 0};
    return window_around(trace, around, around);
}

/* The quickest swing of a column from a crest to a trough, or back, within the samples' stretch.
 * If it is quicker than *duration, lowers that and returns the turning point that ends the swing.
 * Otherwise the result has a share of 0. */
static Omission quickest_swing(const SignalTrace *trace, Retarded samples, int column,
                               double *duration)
{
    const double *u = trace->waveform.u;
    const double *f = waveform_column(&trace->waveform, column);
    Omission quickest = {0};
    for (size_t i = 1, turn = 0; i + 1 < trace->waveform.count; i++) {
        if (u[i] < samples.from || u[i] > samples.to || (f[i] > f[i - 1]) == (f[i + 1] > f[i]))
            continue;
        const double share = fabs(f[i] - f[turn]) / trace->peak[column];
        if (turn > 0 && share > SWING_SHARE && u[i] - u[turn] < *duration) {
            *duration = u[i] - u[turn];
            quickest = (Omission){column, u[i], f[i], share};
        }
        turn = i;
    }
    return quickest;
}

/* Samples are too sparse if a whole swing fits between two of them, which is Nyquist's limit, or if
 * a single crest does. */
Omission signal_aliasing(const SignalTrace *trace, Retarded samples, ColumnSet columns,
                         double *count)
{
    double duration = INFINITY;
    Omission swing = {0};
    for (int j = 0; j < WAVEFORM_COLUMNS && trace->radiates; j++) {
        if (!is_signal(trace, columns, j))
            continue;
        const Omission found = quickest_swing(trace, samples, j, &duration);
        if (found.share > 0)
            swing = found;
    }
    const Omission crest = find_omission(trace, samples, columns, false);
    if (duration >= step_of(samples) && crest.share <= LOST_SHARE)
        return (Omission){0};

    Retarded enough = samples;
    const double needed = SAMPLES_PER_SWING * (samples.to - samples.from) / duration;
    while ((double)enough.count < needed ||
           find_omission(trace, enough, columns, false).share > SHOWN_SHARE)
        enough.count = 2 * enough.count - 1;
    *count = (double)enough.count;
    return crest.share > LOST_SHARE ? crest : swing;
}
