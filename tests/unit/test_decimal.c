/* The quick writer of decimals, against the C library. */
#include "support.h"

#include "base/array.h"
#include "base/decimal.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Returns how many of the two forms, the shortest and the longest, were left to the library. */
static int check(double value)
{
    int declined = 0;
    for (int least = DBL_DIG; least <= DBL_DECIMAL_DIG; least += 2) {
        char known[DECIMAL_SIZE];
        char text[DECIMAL_SIZE];
        int digits = least;
        do
            text_format(known, sizeof known, "%.*g", digits, value);
        while (digits++ < DBL_DECIMAL_DIG && strtod(known, NULL) != value);
        if (decimal_write(text, value, least))
            assert_string_equal(text, known);
        else
            declined++;
    }
    return declined;
}

static void check_around(double value)
{
    check(nextafter(value, 0));
    check(value);
    check(-nextafter(value, INFINITY));
}

TEST(powers_of_two_and_ten_and_their_neighbours_are_right)
{
    for (int power = DBL_MIN_EXP - 2; power < 64; power++)
        check_around(ldexp(1, power));
    for (int power = DBL_MIN_10_EXP; power < 20; power++) {
        char text[DECIMAL_SIZE];
        text_format(text, sizeof text, "1e%d", power);
        check_around(strtod(text, NULL));
    }
    assert_int_equal(check(0) + check(-0.0) + check(120) + check(0.1) + check(1126259462.42), 0);
    assert_int_equal(check(NAN) + check(INFINITY) + check(DBL_MAX) + check(DBL_TRUE_MIN), 8);
}

TEST(random_numbers_are_right_and_seldom_declined)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    const int count = getenv("THOROUGH") ? 2000000 : 20000;
    int declined = 0;
    for (int i = 0; i < count; i++) {
        const double mantissa = gsl_rng_uniform(random) + 0x1p-32 * gsl_rng_uniform(random);
        declined += check(ldexp(mantissa, i % 2 ? pick(random, 60) - 30 : -pick(random, 990)));
        declined += check((pick(random, 2000000) - 1000000) / pow(10, pick(random, 12)));
        check(ldexp(mantissa, 30 + pick(random, 25))); /* these have few digits, and many ties */
    }
    assert_in_range(declined, 0, count / 1000);
    gsl_rng_free(random);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(powers_of_two_and_ten_and_their_neighbours_are_right),
        cmocka_unit_test(random_numbers_are_right_and_seldom_declined),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
