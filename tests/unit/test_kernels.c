/* The parts of the exact solution's integrals, against functions and integrals that are known. */
#include "support.h"

#include "numerics/jacobi.h"
#include "numerics/kernel_lanes.h"
#include "numerics/rule_tree.h"

#include <gsl/gsl_math.h>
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

/* P_n^(0,0) is Legendre's polynomial, and P_n^(2,2) is a multiple of the second derivative of the
 * one of degree n + 2. */
TEST(jacobis_polynomials_are_legendres_and_their_derivatives)
{
    const double x = 0.3;
    for (int n = 0; n <= 100; n++) {
        assert_near(jacobi_at(n, 0, 0, x), gsl_sf_legendre_Pl(n, x), 1e-14);
        assert_near(jacobi_at(n, 2, 2, x) * (n + 3) * (n + 4) / 4 * (1 - x * x),
                    gsl_sf_legendre_Plm(n + 2, 2, x), 1e-10);
        assert_near(jacobi_at(n, 1, 3, 1), n + 1, 1e-10);
    }
}

static void sample_train(const void *frequency, double x, double value[FIT_CHANNELS])
{
    value[0] = 1 + cos(*(const double *)frequency * x);
}

static double unit_size(const void *context __attribute__((unused)),
                        double x __attribute__((unused)))
{
    return 1;
}

static Piecewise train(const double *frequency)
{
    const PiecewiseGoal goal = {.source = sample_train, .unit = unit_size, .context = frequency};
    Piecewise function = {0};
    assert_true(piecewise_cover(&function, &goal, 1, 2));
    return function;
}

/* The integral against x^7/x^pole, and the steps that it takes. */
typedef struct {
    int pole;
    double sum;
    int steps;
} Moment;

static bool take_rule(void *context, const Rule *rule)
{
    Moment *moment = context;
    for (int i = 0; i < rule->size; i++)
        moment->sum +=
            rule->weight[i] * pow(rule->low + (rule->high - rule->low) * rule->node[i], 7);
    moment->steps++;
    return true;
}

static void take_part(void *context, const Fit *fit, double low, double high)
{
    const Moment *moment = context;
    const GaussRule gauss = gauss_rule();
    double weight[FIT_TERMS];
    for (int i = 0; i < FIT_TERMS; i++) {
        double value[FIT_CHANNELS];
        const double x = low + (high - low) * gauss.x[i];
        fit_at(fit, x, value);
        weight[i] = (high - low) * gauss.weight[i] * value[0] / pow(x, moment->pole);
    }
    take_rule(context, &(Rule){low, high, FIT_TERMS, gauss.x, weight});
}

/* The antiderivative of (1 + cos(frequency x)) x^power, by parts. */
static double antiderivative(double frequency, int power, double x)
{
    double sum = pow(x, power + 1) / (power + 1);
    double term = pow(x, power) / frequency;
    for (int n = 0; n <= power; n++) {
        sum += term * sin(frequency * x + n * M_PI_2);
        term *= (power - n) / (x * frequency);
    }
    return sum;
}

TEST(a_tree_of_rules_takes_few_steps_for_many_cycles)
{
    const double frequency = 3000;
    Piecewise function = train(&frequency);
    assert_in_range(function.count, 1000, 2048);
    for (int size = BLOCK; size <= MOST_RULE_NODES; size += BLOCK) {
        const int pole = size / BLOCK % 3;
        RuleTree tree;
        assert_true(rule_tree_init(&tree, &function, (RuleShape){1, size, 2, pole}));
        for (int i = 0; i < 20; i++) {
            const double low = 1 + 0.0371 * i;
            const double high = 2 - 0.0123 * i;
            Moment moment = {.pole = pole};
            rule_tree_cover(&tree, low, high, &(RuleTaker){take_rule, take_part}, &moment);
            assert_near(moment.sum,
                        antiderivative(frequency, 7 - pole, high) -
                            antiderivative(frequency, 7 - pole, low),
                        1e-11);
            assert_in_range(moment.steps, 1, 2 * 11);
        }
        rule_tree_free(&tree);
    }
    piecewise_free(&function);
}

TEST(a_hopeless_train_is_given_up_early)
{
    const double frequency = 1e6;
    Piecewise function = train(&frequency);
    const Piece *last = &function.pieces[function.count - 1];
    assert_in_range(function.count, 1, MOST_PIECES / 100);
    assert_true(last->fit.high == 2 && last->flawed && last->crowded);
    piecewise_free(&function);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_table_holds_polynomials_of_any_degree),
        cmocka_unit_test(jacobis_polynomials_are_legendres_and_their_derivatives),
        cmocka_unit_test(a_tree_of_rules_takes_few_steps_for_many_cycles),
        cmocka_unit_test(a_hopeless_train_is_given_up_early),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
