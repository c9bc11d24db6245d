/* Round numbers for a scale that is not linear. */
#pragma once

/* The roundest number between two finite ones, in either order: a multiple of the largest step in
 * the series 1, 2, 5, 10, ... that has one there. To label a scale, cut it into even slots and take
 * the roundest value of each. NaN if the ends are equal but for rounding. */
double roundest_between(double a, double b);
