#include "table/settling.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>

enum { MOST_TURNS = 4 };

typedef struct {
    double time;
    double value;
} Point;

/* The first point of the spline, its maxima and minima, and its last point. */
typedef struct {
    Point *points;
    size_t count;
} Outline;

typedef struct {
    double level;
    double doubt;    /* how far the level may be off */
    double duration; /* of the way there */
} Rest;

static Outline outline_of(const Spline *spline)
{
    Outline outline = {malloc((SPAN_STEPS * spline->count + 2) * sizeof(Point)), 0};
    if (!outline.points)
        return outline;
    const Span *span = spline->spans;
    double time = span->low;
    double slope = span_at(span, 1, time);
    outline.points[outline.count++] = (Point){time, span_value(span, time)};
    for (; span < spline->spans + spline->count; span++) {
        for (int step = 1; step <= SPAN_STEPS; step++) {
            const double next_time = span_step(span, step);
            const double next_slope = span_at(span, 1, next_time);
            if ((slope < 0) != (next_slope < 0)) {
                const double turn = time + (next_time - time) * slope / (slope - next_slope);
                outline.points[outline.count++] = (Point){turn, span_value(span, turn)};
            }
            time = next_time;
            slope = next_slope;
        }
    }
    outline.points[outline.count++] = (Point){time, span_value(span - 1, time)};
    return outline;
}

/* The turns nearest to an end, of the swings that are at least `least` from top to bottom. The
 * swing that the end cuts short may be smaller, and its turn is left out. */
static int find_turns(const Outline *outline, int end, double least, Point turns[MOST_TURNS])
{
    const Point *point = end == 0 ? outline->points : outline->points + outline->count - 1;
    Point top = *point;
    Point bottom = *point;
    int way = 0; /* 1 while the walk inwards leads up, and -1 while it leads down */
    int count = 0;
    for (size_t i = 1; i < outline->count && count < MOST_TURNS; i++) {
        point += end == 0 ? 1 : -1;
        top = point->value > top.value ? *point : top;
        bottom = point->value < bottom.value ? *point : bottom;
        const bool fallen = way >= 0 && point->value < top.value - least;
        const bool risen = way <= 0 && point->value > bottom.value + least;
        if (!fallen && !risen)
            continue;
        if (way != 0)
            turns[count++] = fallen ? top : bottom;
        way = fallen ? -1 : 1;
        top = bottom = *point;
    }
    return count;
}

/* Seeks turns again with a smaller `least`. If the third is unchanged, sets turns[3]. */
static bool find_fourth_turn(const Outline *outline, int end, double least, Point turns[MOST_TURNS])
{
    Point finer[MOST_TURNS];
    if (find_turns(outline, end, least, finer) < MOST_TURNS || finer[2].time != turns[2].time)
        return false;
    turns[3] = finer[3];
    return true;
}

/* Aitken's extrapolation of three turns. It is exact for swings that die away or grow evenly. */
static double level_between(const Point turns[3])
{
    const double outer = turns[0].value - turns[1].value;
    const double inner = turns[2].value - turns[1].value;
    return turns[1].value + outer * inner / (outer + inner);
}

/* Whether swings of this size go on up to the end. If so, the strain rests at their middle. */
static bool find_swing(Rest *rest, const Outline *outline, int end, double least,
                       const Spline *spline)
{
    Point turns[MOST_TURNS];
    const int count = find_turns(outline, end, least, turns);
    if (count < 3)
        return false;
    const Point edge = outline->points[end == 0 ? 0 : outline->count - 1];
    const double period = fabs(turns[2].time - turns[0].time);
    const double level = level_between(turns);
    const double amplitude = fabs(turns[0].value - level);

    /* In a quarter of a period, a sine moves by 0.29 amplitudes at least. */
    double motion = 0;
    for (int eighths = 1; eighths <= 2; eighths++) {
        const double time = edge.time + (end == 0 ? 1 : -1) * eighths * period / 8;
        motion = fmax(motion, fabs(spline_at(spline, 0, time) - edge.value));
    }
    /* An edge beyond the swing, as that would have grown, shows that the level has drifted. */
    const double since = fabs(edge.time - turns[0].time) / period;
    const double growth = pow(amplitude / fabs(turns[2].value - level), since);
    const double excess = fabs(edge.value - level) - amplitude * fmax(growth, 1);
    if (since > 1 || motion < amplitude / 10 || excess > 3 * amplitude)
        return false;

    /* A fourth turn checks the level. Its swing may be smaller, as in a ringdown. */
    const bool checked = count > 3 || find_fourth_turn(outline, end, least / 4, turns);
    const double drift = checked ? 2 * fabs(level - level_between(turns + 1)) : amplitude / 4;
    /* The period of a chirp goes on shrinking. With too much time, it would swing out far. */
    const double shrinking = (turns[0].time - turns[1].time) / (turns[1].time - turns[2].time);
    const double next_period = period * fmax(fmin(shrinking * shrinking, 1), 0.6);
    *rest =
        (Rest){level, fmin(drift, amplitude) + 2 * fmax(excess, 0), PERIODS_TO_REST * next_period};
    return true;
}

/* Large swings are tried first, since noise may ride on them. A strain that does not swing rests at
 * its last sample. `quick` is the time in which its slope changes where it bends the most. */
static Rest rest_at(int end, const Outline *outline, const Spline *spline,
                    const Refinement *refinement, double quick)
{
    const Stretch *stretch = refinement->stretch;
    const size_t edge = end == 0 ? 0 : stretch->count - 1;
    const double slope = fabs(spline_at(spline, 1, stretch->times[edge]));
    const double length = stretch->times[stretch->count - 1] - stretch->times[0];
    const double miss = span_miss(&spline->spans[end == 0 ? 0 : spline->count - 1], stretch).size;
    Rest rest = {stretch_value(stretch, edge), slope * fmin(quick, length / 20),
                 fmin(PERIODS_TO_REST * 2 * M_PI * quick, length)};
    for (int octave = 0; ldexp(1, -octave) > fmax(2 * miss, refinement->tolerance); octave++)
        if (find_swing(&rest, outline, end, ldexp(1, -octave), spline))
            break;
    rest.doubt += fmax(miss, refinement->tolerance / 10);
    return rest;
}

/* The largest distance from the level, over the samples within half a settling time of an end. */
static double swing_near(int end, const Settling *settling, const Stretch *stretch)
{
    const size_t edge = end == 0 ? 0 : stretch->count - 1;
    double swing = 0;
    for (size_t steps = 0; steps < stretch->count; steps++) {
        const size_t i = end == 0 ? steps : edge - steps;
        swing = fmax(swing, fabs(stretch_value(stretch, i) - settling->level[end]));
        if (fabs(stretch->times[i] - stretch->times[edge]) > settling->duration[end] / 2)
            break;
    }
    return swing;
}

bool settling_find(Settling *settling, const Spline *spline, const Refinement *refinement)
{
    const Outline outline = outline_of(spline);
    if (!outline.points)
        return false;
    /* The outermost spans are held from one side only, so noise bends them the most. */
    const size_t margin = spline->count > 16 ? 3 : 0;
    const double from = spline->spans[margin].low;
    const double to = spline->spans[spline->count - 1 - margin].high;
    const Activity inside = spline_activity(spline, from, to);
    Rest rests[2];
    for (int end = 0; end < 2; end++)
        rests[end] =
            rest_at(end, &outline, spline, refinement, inside.slope / inside.curvature.size);
    free(outline.points);

    /* The doubts are only estimates, so a memory must stand well clear of them. */
    const double difference = fabs(rests[1].level - rests[0].level);
    if (difference < 3 * (rests[0].doubt + rests[1].doubt)) {
        const int surer = rests[1].doubt < rests[0].doubt;
        rests[!surer].level = rests[surer].level;
        rests[!surer].doubt += difference;
    }
    for (int end = 0; end < 2; end++) {
        settling->level[end] = rests[end].level;
        settling->doubt[end] = rests[end].doubt;
        settling->duration[end] = rests[end].duration;
        settling->swing[end] =
            fmax(swing_near(end, settling, refinement->stretch), refinement->tolerance);
    }
    return true;
}
