/* Round numbers along an axis. */
#pragma once

#include "base/text.h"
#include "plot/scale.h"

/* The values (first + i) step, for i below count. Labels leave out the factor 10^exponent. */
typedef struct {
    double step;
    double first;
    int count;
    int exponent;
    bool log;
} Ticks;

/* A round number to subtract from all labels of a linear range that is short for its distance from
 * 0, such as a second of GPS time. It is 0 for any other range. The caller shifts the range by it,
 * and says so on the axis. */
double ticks_offset(Range range);

/* At most `most` ticks, and at least two where that is possible. */
Ticks ticks_within(Range range, int most);

/* Widens the range a little, so that ticks fall evenly on whole rows of a plot. */
Ticks ticks_on_rows(Range *range, int rows);

/* Leaves a few of the cells unused, so that ticks fall evenly on the others. The range grows by
 * less than a cell. Labels that stand side by side get room, and have no common factor. */
Ticks ticks_on_cells(Range *range, int *cells, bool side_by_side);

/* The cell of tick i, from 0 at the low end. */
int tick_cell(const Ticks *ticks, Range range, int i, int cells);

/* The width of the widest label, in columns. */
int ticks_widest_label(const Ticks *ticks);

/* Where tick i lies, from 0 to 1. */
double tick_fraction(const Ticks *ticks, Range range, int i);
NumberText tick_label(const Ticks *ticks, int i);

/* The roundest number between two finite ones, in either order: a multiple of the largest step in
 * the series 1, 2, 5, 10, ... that has one there. NaN if the ends are equal but for rounding. To
 * label a scale that is not linear, cut it into even slots and take the roundest value of each. */
double roundest_between(double a, double b);
