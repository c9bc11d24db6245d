/* A quick way to the decimal digits of a double. The C library takes ten times as long, which is
 * most of the time that a large table takes to write. */
#pragma once

#include <stdbool.h>

enum { DECIMAL_SIZE = 32 };

/* Writes what "%.*g" does with the fewest digits, from `least_digits` (15 to 17) up, that read back
 * as the same double. It may fill all of `text`. Returns false, and leaves the work to the caller,
 * for a value that is huge, subnormal or not finite, or too close to a tie in rounding. */
bool decimal_write(char text[DECIMAL_SIZE], double value, int least_digits);
