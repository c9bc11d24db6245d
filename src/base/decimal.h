/* A quick way to the decimal digits of a double. The C library takes ten times as long, which is
 * most of the time that a large table takes to write. */
#pragma once

enum { DECIMAL_SIZE = 32 };

/* Writes what "%.*g" does with the fewest digits, from `least_digits` (15 to 17) up, that read back
 * as the same double, and returns the end of that string. It may fill all of `text`. Returns NULL,
 * and leaves the work to the caller, for a value that is huge, subnormal or not finite, or too
 * close to a tie in rounding. */
char *decimal_write(char text[DECIMAL_SIZE], double value, int least_digits);
