/* The metric of a wave, against independent values and the linearised Einstein equations. */
#include "support.h"

#include "base/array.h"
#include "physics/metric.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Data data;
    Metric *metric;
} Subject;

static void subject_init(Subject *subject, const char *strain, int l, int m, Parity parity,
                         Placement place)
{
    DataOptions options = {.type = DATA_WAVE, .place = place};
    text_copy(options.strain, sizeof options.strain, strain);
    Error error;
    assert_that(data_init(&subject->data, &options, l, 1, &error), "%s: %s", strain, error.text);
    subject->metric = metric_create(&subject->data, m, parity);
    assert_non_null(subject->metric);
}

static void subject_free(Subject *subject)
{
    metric_destroy(subject->metric);
    data_free(&subject->data);
}

/* The largest difference, over the largest known value or `least`. */
static double distance(const double *values, const double *known, int count, double least)
{
    double worst = 0;
    for (int i = 0; i < count; i++) {
        least = fmax(least, fabs(known[i]));
        worst = fabs(values[i] - known[i]) <= worst ? worst : fabs(values[i] - known[i]);
    }
    return worst / least;
}

/* Checks the rows of one strain and harmonic, of which `row` holds the first, and leaves the next
 * row there. Returns how many they were. */
static int check_rows(FILE *file, char *row, int size, double least, Placement place)
{
    char setup[128];
    text_copy(setup, sizeof setup, row);
    char *end = strchr(setup, ',');
    *end = '\0';
    const int l = (int)strtol(end + 1, &end, 10);
    const int m = (int)strtol(end + 1, &end, 10);
    Subject subject;
    subject_init(&subject, setup, l, m, end[1] == 'o' ? PARITY_ODD : PARITY_EVEN, place);
    const size_t length = (size_t)(strchr(end + 1, ',') - setup);
    setup[strlen(setup)] = ',';

    int rows = 0;
    for (; strncmp(row, setup, length) == 0; rows++) {
        double number[18];
        end = row + length;
        for (size_t i = 0; i < COUNT_OF(number); i++)
            number[i] = strtod(end + 1, &end);
        const MetricPoint point = metric_at(subject.metric, number[0], number + 1);
        const double errors[] = {distance(point.h, number + 4, TENSOR_COMPONENTS, least),
                                 distance(point.k, number + 10, TENSOR_COMPONENTS, least),
                                 distance((double[]){point.psi4_re, point.psi4_im}, number + 16, 2,
                                          fmax(least, fabs(number[10])))};
        for (size_t i = 0; i < COUNT_OF(errors); i++)
            assert_that(errors[i] < 1e-10, "part %zu is off by %g in %s", i, errors[i], row);
        if (!fgets(row, size, file))
            *row = '\0';
    }
    subject_free(&subject);
    return rows;
}

static int check_values(const char *path, double least, Placement place)
{
    FILE *file = open_source(path);
    char row[640];
    for (int line = 0; line < 3; line++) /* a comment, the header and the first row */
        assert_non_null(fgets(row, sizeof row, file));
    int rows = 0;
    while (*row)
        rows += check_rows(file, row, sizeof row, least, place);
    fclose(file);
    return rows;
}

TEST(it_matches_independent_values_wherever_the_grid_lies)
{
    assert_int_equal(check_values("tests/data/metric-values.csv", 0.02, UNIT_PLACEMENT), 36);
    assert_int_equal(check_values("tests/data/metric-values.csv", 0.02, (Placement){9.3, 5.7}), 36);
}

TEST(it_keeps_ten_digits_at_the_centre_on_the_axis_and_far_out)
{
    assert_int_equal(check_values("tests/data/metric-values-hard.csv", 0, UNIT_PLACEMENT), 32);
    assert_int_equal(check_values("tests/data/metric-values-hard.csv", 0, (Placement){0.3, 0.7}),
                     32);
}

/* A time near 2^30 is exact to 2^-22, and these are multiples of that. */
TEST(a_wave_at_a_gps_time_is_the_same_wave)
{
    Subject early;
    Subject late;
    subject_init(&early, "exp(-(64*u)^2)", 2, 1, PARITY_EVEN, UNIT_PLACEMENT);
    subject_init(&late, "1e-21*exp(-(64*(u-1126259462))^2)", 2, 1, PARITY_EVEN,
                 (Placement){1126259462.1, 0.05});
    const double position[] = {0.011, -0.007, 0.003};
    const MetricPoint known = metric_at(early.metric, 1.0 / 128, position);
    MetricPoint point = metric_at(late.metric, 1126259462 + 1.0 / 128, position);
    for (int i = 0; i < TENSOR_COMPONENTS; i++)
        point.k[i] *= 1e21;
    assert_near(distance(point.k, known.k, TENSOR_COMPONENTS, 0), 0, 1e-10);
    subject_free(&early);
    subject_free(&late);
}

/* The first and the second derivative of h_ij and K_ij along T, x, y or z, to the sixth order. */
static void differentiate(const Metric *metric, const double event[4], int axis, MetricPoint *slope,
                          MetricPoint *curve)
{
    static const double first[] = {-1, 9, -45, 0, 45, -9, 1};
    static const double second[] = {2, -27, 270, -490, 270, -27, 2};
    const double step = 1.0 / 128;
    *slope = *curve = (MetricPoint){0};
    for (int n = 0; n < 7; n++) {
        double moved[4];
        memcpy(moved, event, sizeof moved);
        moved[axis] += (n - 3) * step;
        const MetricPoint point = metric_at(metric, moved[0], moved + 1);
        for (int i = 0; i < TENSOR_COMPONENTS; i++) {
            slope->h[i] += first[n] / (60 * step) * point.h[i];
            slope->k[i] += first[n] / (60 * step) * point.k[i];
            curve->h[i] += second[n] / (180 * step * step) * point.h[i];
        }
    }
}

/* With a trace of 0, the constraints are that h_ij and K_ij have no divergence. The evolution
 * equations are dh/dT = -2K and dK/dT = -(Laplacian of h)/2. */
static void check_equations(const Metric *metric, const double event[4])
{
    static const int index[3][3] = {{0, 1, 2}, {1, 3, 4}, {2, 4, 5}};
    const MetricPoint point = metric_at(metric, event[0], event + 1);
    MetricPoint slope[4];
    MetricPoint curve[4];
    double size = 0;
    for (int axis = 0; axis < 4; axis++) {
        differentiate(metric, event, axis, &slope[axis], &curve[axis]);
        for (int i = 0; i < TENSOR_COMPONENTS; i++)
            size = fmax(size, fmax(fabs(slope[axis].h[i]), fabs(slope[axis].k[i])));
    }
    assert_true(size > 1e-4);
    assert_near(point.h[0] + point.h[3] + point.h[5], 0, 1e-13 * size);
    assert_near(point.k[0] + point.k[3] + point.k[5], 0, 1e-13 * size);
    for (int i = 0; i < 3; i++) {
        const int *row = index[i];
        assert_near(slope[1].h[row[0]] + slope[2].h[row[1]] + slope[3].h[row[2]], 0, 1e-8 * size);
        assert_near(slope[1].k[row[0]] + slope[2].k[row[1]] + slope[3].k[row[2]], 0, 1e-8 * size);
    }
    for (int i = 0; i < TENSOR_COMPONENTS; i++) {
        assert_near(slope[0].h[i], -2 * point.k[i], 1e-8 * size);
        assert_near(slope[0].k[i], -(curve[1].h[i] + curve[2].h[i] + curve[3].h[i]) / 2,
                    1e-8 * size);
    }
}

TEST(it_solves_the_linearised_equations)
{
    static const int modes[] = {2, 3, 4, 7, 40};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        const int l = modes[i];
        const double radius = l * l / 8.0; /* the wave does not come much closer */
        for (int m = -l; m <= l; m += l < 10 ? 1 : 13) {
            for (Parity parity = 0; parity < PARITY_COUNT; parity++) {
                Subject subject;
                subject_init(&subject, "exp(-u^2)+tanh(u-1)", l, m, parity, UNIT_PLACEMENT);
                check_equations(subject.metric,
                                (double[]){radius, 0.8 * radius, -0.56 * radius, 0.2 * radius});
                if (abs(m) <= 2)
                    check_equations(subject.metric,
                                    (double[]){radius, 0, 0, m % 2 ? radius : -radius});
                if (l == 2)
                    check_equations(subject.metric, (double[]){0.3, 0, 0, 0});
                subject_free(&subject);
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_matches_independent_values_wherever_the_grid_lies),
        cmocka_unit_test(it_keeps_ten_digits_at_the_centre_on_the_axis_and_far_out),
        cmocka_unit_test(a_wave_at_a_gps_time_is_the_same_wave),
        cmocka_unit_test(it_solves_the_linearised_equations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
