/* The parts of the exact solution's integrals, against functions and integrals that are known. */
#include "support.h"

#include "exact/integrand.h"
#include "numerics/kernel_lanes.h"

#include <gsl/gsl_sf_legendre.h>

static void sample_legendre(const void *degree, double depth, double value[FIT_CHANNELS])
{
    value[0] = gsl_sf_legendre_Pl(*(const int *)degree, 1 - depth);
}

TEST(a_table_holds_polynomials_of_any_degree)
{
    static const int degrees[] = {0, 1, 2, 3, 14, 15, 16, 100};
    for (size_t i = 0; i < COUNT_OF(degrees); i++) {
        KernelTable table;
        assert_true(kernel_table_init(&table, degrees[i], true, sample_legendre, &degrees[i]));
        int near = 0;
        for (int step = 0; step <= 200; step++) {
            const Lanes depth = {step / 100.0, step * 37 % 201 / 100.0}; /* near, and far apart */
            Lanes value[FIT_CHANNELS];
            kernel_at_lanes(&table, &near, depth, 1, value);
            for (int lane = 0; lane < LANES; lane++)
                assert_near(value[0][lane], gsl_sf_legendre_Pl(degrees[i], 1 - depth[lane]), 1e-12);
        }
        kernel_table_free(&table);
    }
}

/* A whole octave, a part of one, and an interval across two, at any radius. */
TEST(condensed_nodes_integrate_the_powers_of_a_kernel)
{
    static const double intervals[][2] = {{1, 2}, {1.875, 1.9375}, {0.7, 1.4}};
    const GaussRule rule = gauss_rule();
    for (int octave = -150; octave <= 150; octave += 150) {
        for (size_t i = 0; i < COUNT_OF(intervals); i++) {
            const double low = ldexp(intervals[i][0], octave);
            const double high = ldexp(intervals[i][1], octave);
            Nodes nodes;
            integrand_baseline.place(&nodes, &(Fit){low, high, 1, {{1}}}, &rule, low, high);
            for (int power = -CONDENSED_MAX_L; power <= CONDENSED_MAX_L; power++) {
                double sum = 0;
                for (int node = 0; node < BLOCK; node++)
                    sum += nodes.condensed.f[0][node] * pow(nodes.condensed.x[node], power);
                const int raised = power + 2; /* the data are x^2 */
                const double integral =
                    raised ? (pow(high, raised) - pow(low, raised)) / raised : log(high / low);
                assert_near(sum / integral, 1, 1e-13);
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_table_holds_polynomials_of_any_degree),
        cmocka_unit_test(condensed_nodes_integrate_the_powers_of_a_kernel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
