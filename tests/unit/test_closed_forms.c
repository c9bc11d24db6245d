#include "support.h"

#include <stdlib.h>
#include <string.h>

static Data data_of(const Settings *settings)
{
    Data data;
    Error error;
    const Problem *problem = &settings->problem;
    assert_true(data_init(&data, &problem->data, problem->l, problem->gauge, &error));
    return data;
}

/* A row is: data,l,n,t,r,phi0,...,phi4 */
static void check_row(char *row)
{
    char *next = strchr(row, ',');
    double numbers[4 + FIELDS];
    char *end = next;
    for (int i = 0; i < 4 + FIELDS; i++)
        numbers[i] = strtod(end + 1, &end);
    *next = '\0';
    const char *dash = strchr(row, '-');
    const Settings settings =
        settings_from("data.type=%s%s, l=%g, gauge=%g", dash ? "pulse, data.direction=" : "",
                      dash ? dash + 1 : row, numbers[0], numbers[1]);
    const Data data = data_of(&settings);
    const FieldPoint point = data_exact(&data, numbers[2], numbers[3]);
    for (int k = 0; k < FIELDS; k++)
        assert_near(point.phi[k], numbers[4 + k], 1e-10 * size_of(numbers + 4));
}

static int check_table(const char *path)
{
    FILE *file = open_source(path);
    char row[512];
    int rows = 0;
    while (fgets(row, sizeof row, file)) {
        if (row[0] != '#' && strncmp(row, "data,", 5) != 0) {
            check_row(row);
            rows++;
        }
    }
    fclose(file);
    return rows;
}

TEST(closed_forms_match_high_precision_values)
{
    assert_int_equal(check_table("tests/data/exact-values.csv"), 84);
    assert_int_equal(check_table("tests/data/exact-values-high-l.csv"), 16);
}

/* Central differences of the closed form, against its rates and the first-order equations. */
static void check_derivatives(const Settings *settings, double t, double r)
{
    const Data data = data_of(settings);
    const double h = 1e-6;
    const FieldPoint point = data_exact(&data, t, r);
    const GaugePoint gauge = gauge_at(data.gauge, r);
    double kappa_slope[FIELDS];
    spin2_radial_terms(&data.mode, &gauge, t, &point, kappa_slope);
    const double tolerance = 1e-7 * (size_of(point.rate) + size_of(point.phi));
    assert_true(tolerance > 0);
    for (int k = 0; k < FIELDS; k++) {
        const double in_t = data_exact(&data, t + h, r).phi[k] - data_exact(&data, t - h, r).phi[k];
        const double in_r = data_exact(&data, t, r + h).phi[k] - data_exact(&data, t, r - h).phi[k];
        assert_near(point.rate[k], in_t / (2 * h), tolerance);
        assert_near(kappa_slope[k], gauge.kappa * in_r / (2 * h), tolerance);
    }
}

TEST(closed_forms_solve_the_first_order_system)
{
    static const char *const cases[] = {"regular, l=0",
                                        "regular, l=1",
                                        "regular, l=2",
                                        "regular, l=7",
                                        "logarithmic, l=2",
                                        "logarithmic, l=12",
                                        "pulse, l=2",
                                        "pulse, l=12, data.direction=out",
                                        NULL};
    for (const char *const *data = cases; *data; data++) {
        for (int gauge = 0; gauge < 4; gauge++) {
            const Settings settings = settings_from("data.type=%s, gauge=%g", *data, gauge / 2.0);
            check_derivatives(&settings, 0.3, 0.63);
        }
    }
}

/* The free functions of a closed form must give back all of it, rates included. */
TEST(formula_data_reproduce_closed_forms)
{
    static const char *const pairs[][2] = {
        {"regular", "data.phi2=sqrt(6)*r^2/(1+r)^3"},
        {"logarithmic", "data.phi2=0, data.odd=r^2/(1+r)^3/2"},
    };
    for (int i = 0; i < 2; i++) {
        const Settings known = settings_from("data.type=%s", pairs[i][0]);
        const Settings typed = settings_from("data.type=formula, %s", pairs[i][1]);
        const Data exact = data_of(&known);
        const Data formula = data_of(&typed);
        for (int point = 0; point <= 10; point++) {
            const FieldPoint a = data_initial(&exact, point / 10.0);
            const FieldPoint b = data_initial(&formula, point / 10.0);
            for (int k = 0; k < FIELDS; k++) {
                assert_near(b.phi[k], a.phi[k], 1e-14);
                assert_near(b.rate[k], a.rate[k], 1e-14);
            }
        }
    }
}

TEST(characteristics_have_the_slopes_of_the_equations)
{
    for (Direction direction = DIRECTION_IN; direction <= DIRECTION_OUT; direction++) {
        const double label = direction == DIRECTION_IN ? 0.8 : -0.3;
        const double t = gauge_characteristic_time(1, direction, label, 0.5);
        const double slope = (gauge_characteristic_time(1, direction, label, 0.500001) -
                              gauge_characteristic_time(1, direction, label, 0.499999)) /
                             2e-6;
        assert_near(fabs(slope) * gauge_speed(1, direction, t, 0.5), 1, 1e-8);
        assert_true((slope > 0) == (direction == DIRECTION_OUT));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(closed_forms_match_high_precision_values),
        cmocka_unit_test(closed_forms_solve_the_first_order_system),
        cmocka_unit_test(formula_data_reproduce_closed_forms),
        cmocka_unit_test(characteristics_have_the_slopes_of_the_equations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
