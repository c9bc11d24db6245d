/* The value is multiplied by a power of ten, so that it has 17 digits before the point. The product
 * is kept as the sum of two doubles, which holds about 31 digits. That decides how the 17th digit
 * is rounded, except very close to a tie. */
#include "base/decimal.h"

#include "base/array.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { DIGITS = DBL_DECIMAL_DIG };
#define TOO_LONG 100000000000000000 /* the least number with more digits than that */

/* In units of the last digit. The product is good to 1e-13 of them. */
#define NEAR_TIE 1e-9

/* The powers of ten that a double holds exactly. */
enum { MOST_POWER = 22 };
static const double powers_of_ten[MOST_POWER + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                     1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                     1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* The number (whole + fraction) 10^(exponent - 16), where `whole` has 17 digits. */
typedef struct {
    int64_t whole;
    double fraction;
    int exponent;
} Decimal;

static Decimal decimal_of(double value, int binary_exponent)
{
    /* From log10(2), rounded down. The true exponent is this or the next. */
    int exponent = (int)((binary_exponent - 1) * 0.30102999566398120 + 400) - 400;
    double high = value;
    double low = 0;
    for (int left = DIGITS - 1 - exponent; left > 0; left -= MOST_POWER) {
        const double power = powers_of_ten[left < MOST_POWER ? left : MOST_POWER];
        const double product = high * power;
        low = low * power + fma(high, power, -product);
        high = product;
    }
    /* `high` is a whole number by now. The shift makes the cast round `low` down. */
    const int64_t carry = (int64_t)(low + 1024) - 1024;
    const int64_t whole = (int64_t)high + carry;
    const double fraction = low - (double)carry;
    if (whole < TOO_LONG)
        return (Decimal){whole, fraction, exponent};
    return (Decimal){whole / 10, ((double)(whole % 10) + fraction) / 10, exponent + 1};
}

#define TEN_PAIRS(d) d "0" d "1" d "2" d "3" d "4" d "5" d "6" d "7" d "8" d "9"
static const char digit_pairs[] = TEN_PAIRS("0") TEN_PAIRS("1") TEN_PAIRS("2") TEN_PAIRS("3")
    TEN_PAIRS("4") TEN_PAIRS("5") TEN_PAIRS("6") TEN_PAIRS("7") TEN_PAIRS("8") TEN_PAIRS("9");

static inline void write_eight(char *text, uint32_t number)
{
    const uint32_t upper = number / 10000;
    const uint32_t lower = number % 10000;
    const size_t pairs[] = {upper / 100, upper % 100, lower / 100, lower % 100};
    UNROLLED
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        memcpy(text + 2 * i, digit_pairs + 2 * pairs[i], 2);
}

/* Writes all 17 digits of a number, and returns the end of those before the trailing zeros. */
static char *write_digits(char *text, int64_t number)
{
    enum { EIGHT_DIGITS = 100000000 };
    const uint32_t upper = (uint32_t)(number / EIGHT_DIGITS);
    text[0] = (char)('0' + upper / EIGHT_DIGITS);
    write_eight(text + 1, upper % EIGHT_DIGITS);
    write_eight(text + 9, (uint32_t)(number % EIGHT_DIGITS));
    char *end = text + DIGITS;
    while (end > text + 1 && end[-1] == '0')
        end--;
    return end;
}

static char *write_exponent(char *end, int exponent)
{
    *end++ = 'e';
    *end++ = exponent < 0 ? '-' : '+';
    const int size = abs(exponent);
    if (size >= 100)
        *end++ = (char)('0' + size / 100);
    *end++ = (char)('0' + size / 10 % 10);
    *end++ = (char)('0' + size % 10);
    return end;
}

/* Lays out 17 digits as "%.*g" does with that precision. */
static void lay_out(char *text, int64_t number, int exponent, int precision)
{
    const bool plain = exponent >= -4 && exponent < precision;
    if (plain && exponent < 0) {
        memcpy(text, "0.000", sizeof "0.000");
        *write_digits(text + 1 - exponent, number) = '\0';
        return;
    }
    /* The digits before the point move one place to the left, to make room for it. */
    char *end = write_digits(text + 1, number);
    char *point = text + 1 + (plain ? exponent : 0);
    for (char moved = '.', *place = point; place >= text; place--) {
        const char digit = *place;
        *place = moved;
        moved = digit;
    }
    end = end > point + 1 ? end : point;
    *(plain ? end : write_exponent(end, exponent)) = '\0';
}

bool decimal_write(char text[DECIMAL_SIZE], double value, int least_digits)
{
    const double size = fabs(value);
    *text = '-';
    text += signbit(value) != 0;
    if (size == 0) {
        memcpy(text, "0", sizeof "0");
        return true;
    }
    if (!(size >= DBL_MIN && size < 1e16))
        return false;
    int binary_exponent = 0;
    const double mantissa = frexp(size, &binary_exponent);
    const Decimal decimal = decimal_of(size, binary_exponent);

    for (int digits = least_digits;; digits++) {
        const int unit = (int)powers_of_ten[DIGITS - digits];
        const int dropped = unit > 1 ? (int)(decimal.whole % 100) % unit : 0;
        const double rest = dropped + decimal.fraction;
        if (fabs(2 * rest - unit) < NEAR_TIE)
            return false;
        const int up = 2 * rest > unit;
        if (digits < DIGITS) {
            /* The shorter number reads back as the value if it lies within half the way to the next
             * double. Below a power of 2 the doubles are twice as dense. */
            const double slack = (double)decimal.whole * DBL_EPSILON / (4 * mantissa) /
                                 (mantissa == 0.5 && !up ? 2 : 1);
            const double beyond = fabs(up * unit - rest) - slack;
            if (fabs(beyond) < NEAR_TIE)
                return false;
            if (beyond > 0)
                continue;
        }
        const int64_t rounded = decimal.whole - dropped + (int64_t)up * unit;
        const bool carried = rounded == TOO_LONG;
        lay_out(text, carried ? rounded / 10 : rounded, decimal.exponent + carried, digits);
        return true;
    }
}
