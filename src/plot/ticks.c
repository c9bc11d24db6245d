#include "plot/ticks.h"

#include "base/array.h"

#include <float.h>
#include <math.h>
#include <string.h>

#define SLACK 1e-9     /* of a step: a tick that only rounding puts outside a range is inside */
#define FAR_UNITS 2000 /* from here on, labels would share more than three leading digits */

enum { MOST_TICKS = 11 };

/* 1, 2, 5, 10, ... for the index 0, 1, 2, 3, ... */
static double round_step(int index)
{
    static const double mantissas[] = {1, 2, 5};
    const int decade = (int)floor(index / 3.0);
    return mantissas[index - 3 * decade] * pow(10, decade);
}

/* The index of a step that is too fine for any axis. */
static int finest_index(Range range)
{
    const int index = 3 * ((int)floor(log10(range.high - range.low)) - 2);
    return range.log ? max_int(index, 0) : index;
}

static Ticks ticks_by(Range range, double step)
{
    Ticks ticks = {.step = step, .first = ceil(range.low / step - SLACK), .log = range.log};
    ticks.count = (int)(floor(range.high / step + SLACK) - ticks.first) + 1;
    const double largest = step * fmax(fabs(ticks.first), fabs(ticks.first + ticks.count - 1));
    if (!range.log && largest > 0 && (largest >= 1e4 || largest < 0.02))
        ticks.exponent = (int)floor(log10(largest) + SLACK);
    return ticks;
}

double ticks_offset(Range range)
{
    const double unit = pow(10, ceil(log10(range.high - range.low)));
    const double units = trunc((range.low + range.high) / 2 / unit);
    return range.log || fabs(units) < FAR_UNITS ? 0 : number_tidy(units * unit);
}

Ticks ticks_within(Range range, int most)
{
    int index = finest_index(range);
    while (ticks_by(range, round_step(index)).count > max_int(most, 2) &&
           ticks_by(range, round_step(index + 1)).count >= 2)
        index++;
    return ticks_by(range, round_step(index));
}

Ticks ticks_on_rows(Range *range, int rows)
{
    const int closest = rows > 24 ? 4 : rows > 14 ? 3 : 2;
    const Range wanted = *range;
    Ticks best = ticks_within(wanted, rows / closest);
    double best_cost = INFINITY;
    for (int index = finest_index(wanted); round_step(index) <= wanted.high - wanted.low; index++) {
        const double step = round_step(index);
        for (int apart = closest; apart < rows; apart++) {
            const double unit = step / apart;
            const double bottom = floor(wanted.low / unit + SLACK);
            const double spare = bottom + rows - 1 - ceil(wanted.high / unit - SLACK);
            if (spare < 0)
                break;
            const double low = wanted.low == 0 ? 0 : bottom - floor(spare / 2);
            const Range widened = {low * unit, (low + rows - 1) * unit, wanted.log};
            const Ticks ticks = ticks_by(widened, step);
            /* The cost counts the rows that the data leave unused, and penalises sparse ticks. */
            const double few = ticks.count < 2 ? rows : rows / 6.0;
            const double cost = spare + 0.3 * apart + (ticks.count < 3 ? few : 0);
            if (cost < best_cost) {
                best_cost = cost;
                best = ticks;
                *range = widened;
            }
        }
    }
    return best;
}

static int least_distance(const Ticks *ticks, bool side_by_side)
{
    /* The labels at the ends move inwards by up to half their width. */
    return side_by_side ? max_int(3 * ticks_widest_label(ticks) / 2 + 1, 5) : 2;
}

Ticks ticks_on_cells(Range *range, int *cells, bool side_by_side)
{
    const Range wanted = *range;
    const double span = wanted.high - wanted.low;
    const int last = *cells - 1;
    Ticks best = ticks_within(wanted, 2);
    double best_cost = INFINITY;
    for (int index = finest_index(wanted); round_step(index) <= span; index++) {
        /* A step of 2.5 is tried beside one of 2, since it often fills the width better. */
        const bool quarters = side_by_side && (index % 3 + 3) % 3 == 1;
        for (int variant = 0; variant <= quarters; variant++) {
            const double step = round_step(index) * (variant ? 1.25 : 1);
            Ticks ticks = ticks_by(wanted, step);
            ticks.exponent = side_by_side ? 0 : ticks.exponent;
            const int apart = (int)(step / span * last + SLACK);
            if (ticks.count < 2 || ticks.count > MOST_TICKS ||
                apart < least_distance(&ticks, side_by_side))
                continue;
            const int used = (int)ceil(span / step * apart - SLACK);
            const double cost = last - used + 0.3 * apart + variant;
            if (cost < best_cost) {
                best_cost = cost;
                best = ticks;
                *cells = used + 1;
                range->high = wanted.low + step / apart * used;
            }
        }
    }
    best.exponent = side_by_side ? 0 : best.exponent;
    return best;
}

int tick_cell(const Ticks *ticks, Range range, int i, int cells)
{
    /* Ticks halfway between cells must all round the same way. */
    return (int)floor(tick_fraction(ticks, range, i) * (cells - 1) + 0.500001);
}

int ticks_widest_label(const Ticks *ticks)
{
    int widest = 0;
    for (int i = 0; i < ticks->count; i++)
        widest = max_int(widest, (int)strlen(tick_label(ticks, i).text));
    return widest;
}

double tick_fraction(const Ticks *ticks, Range range, int i)
{
    return ((ticks->first + i) * ticks->step - range.low) / (range.high - range.low);
}

NumberText tick_label(const Ticks *ticks, int i)
{
    const double value = (ticks->first + i) * ticks->step;
    if (!ticks->log)
        return number_brief(value / pow(10, ticks->exponent), 7);
    NumberText label = {"1"};
    if (value != 0)
        text_format(label.text, sizeof label.text, "1e%.0f", value);
    return label;
}

double roundest_between(double a, double b)
{
    const double low = fmin(a, b);
    const double high = fmax(a, b);
    const double size = fmax(-low, high);
    if (!(high - low > 16 * DBL_EPSILON * size))
        return NAN;
    for (int index = 3 * (int)floor(log10(size)) + 2;; index--) {
        const double multiple = round_step(index) * round((low + high) / 2 / round_step(index));
        if (multiple >= low && multiple <= high)
            return multiple;
    }
}
