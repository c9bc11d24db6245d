#include "numerics/piecewise.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

/* Relative to the size of the functions. */
#define TOLERANCE 1e-13
#define FLAW 1e-10
#define NEGLIGIBLE 1e-15
#define MOST_NOISE 1e-7
#define PROBE_TOLERANCE 1e-8

#define NARROWEST 1e-12 /* of a piece, relative to where it lies */
#define INSET 1e-6      /* of the probes at its ends, relative to its width; a jump may lie there */

/* The need for pieces is forecast when one call has added this many, and at each doubling. */
enum { FIRST_FORECAST = 512, FORECAST_TRIALS = 8 };
#define FORECAST_MARGIN 2.0 /* halving makes the widths uncertain by this factor */
#define OFF_ROUND 0.382     /* keeps the trials off round numbers, where a formula's details lie */

/* In a long train of cycles the pieces have one width, and trying each at twice that width would
 * double the work. After this many equal pieces, a wider one is tried only at every such place. */
enum { STEADY_PIECES = 8 };

/* As fit_around(), but the first STEADY_PIECES-fold of the halving is done without a fit, as long
 * as that stays above the width `steady`. */
static Fit halve_around(double low, double high, double x, double former, double steady,
                        FitSource *source, const void *context, FitTest *suffices,
                        const void *judge)
{
    double widest = 0; /* to be tried; 0 while the interval holds `former` */
    for (;;) {
        const double middle = (low + high) / 2;
        if (widest == 0 && !(low < former && former <= high))
            widest = M_SQRT2 * fmax((high - low) / STEADY_PIECES, steady); /* between two widths */
        if (widest > 0 && high - low <= widest) {
            const Fit fit = fit_of(low, high, source, context);
            if (suffices(judge, &fit))
                return fit;
        }
        *(x <= middle ? &high : &low) = middle;
    }
}

Fit fit_around(double low, double high, double x, double former, FitSource *source,
               const void *context, FitTest *suffices, const void *judge)
{
    return halve_around(low, high, x, former, INFINITY, source, context, suffices, judge);
}

static int ascending(const void *a, const void *b)
{
    const double difference = ((const Probe *)a)->x - ((const Probe *)b)->x;
    return (difference > 0) - (difference < 0);
}

static Probe probe_at(const PiecewiseGoal *goal, double x)
{
    Probe probe = {x, {0}};
    goal->source(goal->context, x, probe.value);
    return probe;
}

void piecewise_probe(const PiecewiseGoal *goal)
{
    qsort(goal->probes, goal->probe_count, sizeof *goal->probes, ascending);
    for (size_t i = 0; i < goal->probe_count; i++)
        goal->probes[i] = probe_at(goal, goal->probes[i].x);
}

static double unit_at(const PiecewiseGoal *goal, double x)
{
    return goal->unit(goal->context, x) + DBL_MIN / TOLERANCE;
}

static bool probe_is_faint(const PiecewiseGoal *goal, Probe probe)
{
    bool faint = true;
    for (int channel = 0; channel < FIT_CHANNELS; channel++)
        faint = faint && fabs(probe.value[channel]) <= NEGLIGIBLE * unit_at(goal, probe.x);
    return faint;
}

bool piecewise_is_faint(const PiecewiseGoal *goal, double x, double other)
{
    bool faint = probe_is_faint(goal, probe_at(goal, x));
    for (const Probe *probe = goal->probes; faint && probe < goal->probes + goal->probe_count;
         probe++)
        faint =
            probe->x < fmin(x, other) || probe->x > fmax(x, other) || probe_is_faint(goal, *probe);
    return faint;
}

static double outer_end(const Fit *fit)
{
    return fabs(fit->low) > fabs(fit->high) ? fit->low : fit->high;
}

static double scale_of(const PiecewiseGoal *goal, const Fit *fit)
{
    return fmax(unit_at(goal, outer_end(fit)), fit_largest(fit, fit_size));
}

static double miss_of(const Fit *fit)
{
    return fit_largest(fit, fit_miss);
}

static bool meets(const Fit *fit, const Probe *probe, unsigned channels, double allowed)
{
    double value[FIT_CHANNELS];
    fit_at(fit, probe->x, value);
    for (int channel = 0; channel < FIT_CHANNELS; channel++)
        if (channels >> channel & 1U && fabs(value[channel] - probe->value[channel]) > allowed)
            return false;
    return true;
}

/* The first probe that does not lie below x, or one past the last. */
static const Probe *probe_from(const PiecewiseGoal *goal, double x)
{
    size_t low = 0;
    for (size_t high = goal->probe_count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (goal->probes[middle].x < x)
            low = middle + 1;
        else
            high = middle;
    }
    return goal->probes + low;
}

/* The probes at its own ends find the flank of a peak in the next piece. */
static bool meets_probes(const PiecewiseGoal *goal, const Fit *fit)
{
    const double allowed = PROBE_TOLERANCE * scale_of(goal, fit) + 10 * miss_of(fit);
    const double inset = INSET * (fit->high - fit->low);
    const Probe ends[] = {probe_at(goal, fit->low + inset), probe_at(goal, fit->high - inset)};
    bool met = meets(fit, &ends[0], ~0U, allowed) && meets(fit, &ends[1], ~0U, allowed);
    for (const Probe *probe = probe_from(goal, fit->low);
         met && probe < goal->probes + goal->probe_count && probe->x <= fit->high; probe++) {
        const bool at_end = probe->x == fit->low || probe->x == fit->high;
        met = meets(fit, probe, at_end ? goal->continuous : ~0U, allowed);
    }
    return met;
}

static bool is_narrowest(const PiecewiseGoal *goal, const Fit *fit)
{
    return fit->high - fit->low < NARROWEST * fmax(fabs(outer_end(fit)), goal->least_scale);
}

/* Whether far narrower pieces miss by nearly as much: then it is noise, or nothing is defined. */
static bool halving_is_vain(const PiecewiseGoal *goal, const Fit *fit)
{
    const double width = fit->high - fit->low;
    bool vain = true;
    for (int third = 1; third < 3 && vain; third++) {
        const double low = fit->low + width * third / 3;
        const Fit narrow = fit_of(low, low + width / 1024, goal->source, goal->context);
        vain = miss_of(&narrow) >= miss_of(fit) / 10;
    }
    return vain;
}

/* Rounding may come in steps, as in 1 - tanh(x), and a narrow piece would lie between two. */
static bool is_noise(const PiecewiseGoal *goal, const Fit *fit)
{
    return (goal->rounding && miss_of(fit) < goal->rounding(goal->context, outer_end(fit))) ||
           halving_is_vain(goal, fit);
}

/* Whether the last coefficients are no smaller than those in the middle, as with noise. */
static bool has_levelled_off(const Fit *fit)
{
    double middle = 0;
    for (int channel = 0; channel < FIT_CHANNELS; channel++)
        middle = fmax(middle, fabs(fit->coefficient[FIT_TERMS - 5][channel]) +
                                  fabs(fit->coefficient[FIT_TERMS - 6][channel]));
    return miss_of(fit) > middle / 10;
}

static double variation_of(const Fit *fit, int channel)
{
    return fit_size(fit, channel) - fabs(fit->coefficient[0][channel]);
}

typedef struct {
    const PiecewiseGoal *goal;
    bool crowded; /* too many pieces would be needed, so none is halved any more */
} Judge;

static bool suffices(const void *context, const Fit *fit)
{
    const Judge *judge = context;
    const PiecewiseGoal *goal = judge->goal;
    const double miss = miss_of(fit);
    if (is_narrowest(goal, fit) || judge->crowded)
        return true;
    if (isinf(miss))
        return !isfinite(probe_at(goal, fit->low).value[0]) && halving_is_vain(goal, fit);
    /* Where the functions are steep, the rounding of x itself sets a floor. */
    const double steepness = fabs(outer_end(fit)) / (fit->high - fit->low);
    const double scale = scale_of(goal, fit);
    return (miss <=
                TOLERANCE * scale + 4 * DBL_EPSILON * steepness * fit_largest(fit, variation_of) ||
            (miss < MOST_NOISE * scale && has_levelled_off(fit) && is_noise(goal, fit))) &&
           meets_probes(goal, fit);
}

static bool jumps(const PiecewiseGoal *goal, const Fit *left, double x, const Fit *right,
                  double next_x)
{
    double before[FIT_CHANNELS];
    double after[FIT_CHANNELS];
    fit_at(left, x, before);
    fit_at(right, next_x, after);
    const double noise = left == right ? 0 : TOLERANCE * fit_largest(left, fit_size);
    for (int channel = 0; channel < FIT_CHANNELS; channel++)
        if (goal->continuous >> channel & 1U &&
            !(fabs(after[channel] - before[channel]) <=
              10 * noise +
                  10 * FLAW *
                      (fmax(unit_at(goal, x), fit_size(left, channel)) + goal->sizes[channel])))
            return true;
    return false;
}

static bool is_flawed(const PiecewiseGoal *goal, const Fit *fit)
{
    if (is_narrowest(goal, fit))
        return jumps(goal, fit, fit->low, fit, fit->high);
    bool flawed = isinf(miss_of(fit));
    for (int channel = 0; channel < FIT_CHANNELS; channel++)
        flawed =
            flawed || fit_miss(fit, channel) > FLAW * (scale_of(goal, fit) + goal->sizes[channel]);
    return flawed;
}

static bool append(Piecewise *function, Piece piece)
{
    if (!function->pieces || function->count == function->capacity) {
        const size_t capacity = 2 * function->capacity + 32;
        Piece *pieces = realloc(function->pieces, capacity * sizeof *pieces);
        if (!pieces)
            return false;
        *function = (Piecewise){pieces, function->count, capacity};
    }
    function->pieces[function->count++] = piece;
    return true;
}

/* The common width of the last STEADY_PIECES pieces, or infinity if they have none. */
static double steady_width(const Piecewise *function)
{
    const Piece *last = &function->pieces[function->count - 1];
    const double width = last->fit.high - last->fit.low;
    const double span = last->fit.high - last[1 - STEADY_PIECES].fit.low;
    return fabs(span - STEADY_PIECES * width) < width / 4 ? width : INFINITY;
}

/* Whether the stretch after the last piece, up to `high`, clearly needs more pieces than are left.
 * Finding that out by fitting them all would take a second. The widths of a few trial pieces give
 * their density instead. Between two trials the wider counts, so that one which happens to hit a
 * narrow detail does no harm. */
static bool is_hopeless(const Piecewise *function, const Judge *judge, double high)
{
    const Fit *last = &function->pieces[function->count - 1].fit;
    const double allowed = FORECAST_MARGIN * (double)(MOST_PIECES - function->count);
    const double low = last->high;
    const double gap = fmin(high - low, 2 * allowed * (last->high - last->low)) / FORECAST_TRIALS;
    double needed = 0;
    double former_width = last->high - last->low;
    for (int i = 1; i <= FORECAST_TRIALS && low + gap / 2 > low; i++) {
        const Fit trial = fit_around(low, high, low + gap * (i - OFF_ROUND), low,
                                     judge->goal->source, judge->goal->context, suffices, judge);
        needed += gap / fmax(trial.high - trial.low, former_width);
        former_width = trial.high - trial.low;
    }
    return needed > allowed;
}

/* A jump between two pieces gets a flawed one of no width. */
static bool cover(Piecewise *function, const PiecewiseGoal *goal, double low, double high,
                  bool stop_at_flaw)
{
    Judge judge = {goal, false};
    size_t next_forecast = FIRST_FORECAST;
    size_t added = 0;
    for (double reached = low; reached < high; added++) {
        judge.crowded = judge.crowded || function->count >= MOST_PIECES;
        if (added == next_forecast && !judge.crowded) {
            judge.crowded = is_hopeless(function, &judge, high);
            next_forecast *= 2;
        }
        const double steady =
            added < STEADY_PIECES || judge.crowded ? INFINITY : steady_width(function);
        const Fit fit = halve_around(low, high, nextafter(reached, high), reached, steady,
                                     goal->source, goal->context, suffices, &judge);
        const Piece piece = {
            fit, fit_largest(&fit, fit_size) <= NEGLIGIBLE * unit_at(goal, outer_end(&fit)),
            is_flawed(goal, &fit), judge.crowded};
        const Piece *last = function->count > 0 ? &function->pieces[function->count - 1] : NULL;
        const bool apart = last && !last->flawed && !piece.flawed &&
                           jumps(goal, &last->fit, reached, &fit, reached);
        if ((apart &&
             !append(function, (Piece){{reached, reached, 1, {{0}}}, true, true, judge.crowded})) ||
            !append(function, piece))
            return false;
        if (stop_at_flaw && (apart || piece.flawed))
            break;
        reached = fit.high;
    }
    return true;
}

bool piecewise_cover(Piecewise *function, const PiecewiseGoal *goal, double low, double high)
{
    return cover(function, goal, low, high, false);
}

bool piecewise_cover_to_flaw(Piecewise *function, const PiecewiseGoal *goal, double low,
                             double high)
{
    return cover(function, goal, low, high, true);
}

void piecewise_free(Piecewise *function)
{
    free(function->pieces);
}

size_t piecewise_find(const Piecewise *function, double x)
{
    size_t low = 0;
    for (size_t high = function->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (function->pieces[middle].fit.high < x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

double piecewise_finest(const Piecewise *function, double low, double high)
{
    double finest = INFINITY;
    for (size_t i = piecewise_find(function, low);
         i < function->count && function->pieces[i].fit.low < high; i++) {
        const Piece *piece = &function->pieces[i];
        const double width = piece->fit.high - piece->fit.low;
        if (!piece->empty && width < fabs(outer_end(&piece->fit)) / 5)
            finest = fmin(finest, width);
    }
    return finest;
}

double piecewise_flaw(const Piecewise *function, double low, double high)
{
    const Fit *worst = NULL;
    for (size_t i = piecewise_find(function, low);
         i < function->count && function->pieces[i].fit.low < high; i++) {
        const Piece *piece = &function->pieces[i];
        if (piece->flawed && (!worst || miss_of(&piece->fit) > miss_of(worst)))
            worst = &piece->fit;
    }
    return worst ? (worst->low + worst->high) / 2 : NAN;
}
