#include "exact/solution_parts.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>
#include <string.h>

#define SCRI_GAP 0x1p-72 /* a/b that stands for null infinity */
#define CYLINDER                                                                                   \
    0x1p-40              /* the radius that stands for r = 0, where the data do not vanish there   \
                          */
#define TINY 0x1p-80     /* the same for the data alone */
#define FAR_SHARE 0x1p-8 /* of the radius at which the data peak: below it, one piece will do */

/* Data count as vanishing like r^2 if f/r^2 is still this small at this radius. */
#define FAINT_RADIUS 0x1p-12
#define FAINT_SHARE 1e-2

static bool has_table(const Solution *solution)
{
    return solution->riemann.kernel.panels != NULL;
}

static double largest_datum(const Solution *solution, double x)
{
    double f[FIT_CHANNELS];
    table_at(&solution->table, x, f);
    double largest = 0;
    for (int k = 0; k < FIELDS; k++)
        largest = fmax(largest, fabs(f[k]));
    return largest;
}

static void measure_vanishing(Solution *solution)
{
    const double near = largest_datum(solution, TINY);
    const double power = log2(largest_datum(solution, 2 * TINY) / near) + 1e-6;
    if (near == 0 || power >= 2)
        return;
    solution->faint = largest_datum(solution, FAINT_RADIUS) <
                      FAINT_SHARE * solution->table.size * FAINT_RADIUS * FAINT_RADIUS;
    if (!solution->faint)
        solution->vanishing = power >= 1;
}

/* A field diverges if it moves no less on each of two like steps towards null infinity. */
static void measure_divergence(Solution *solution)
{
    double psi[3][FIELDS];
    for (int i = 0; i < 3; i++)
        riemann_at(&solution->riemann, &solution->table, SPACE_CONFORMAL, ldexp(SCRI_GAP, 16 * i),
                   0x1p-4, psi[i]);
    for (int k = 0; k < FIELDS; k++) {
        const double last = fabs(psi[0][k] - psi[1][k]);
        solution->diverges[k] =
            last > 1e-11 * solution->table.size + solution_scri_noise(solution) &&
            last > 0.9 * fabs(psi[1][k] - psi[2][k]);
    }
}

static bool init(Solution *solution, const DataOptions *options, int l, double gauge, double reach,
                 Error *error)
{
    if (!data_init(&solution->data, options, l, gauge, error))
        return false;
    solution->vanishing = l < 2 ? l : 2;
    if (l < 2 || (data_kinds[options->type]->closed_form && reach <= REACH_GRID)) {
        const FieldPoint on_scri = data_exact(&solution->data, gauge_scri_time(gauge, 1), 1);
        for (int k = 0; k < FIELDS; k++)
            solution->diverges[k] = isinf(on_scri.phi[k]);
        return true;
    }
    if (!table_init(&solution->table, &solution->data, reach) ||
        !riemann_init(&solution->riemann, &solution->data.mode, reach > REACH_GRID))
        return OUT_OF_MEMORY(error);
    measure_vanishing(solution);
    if (largest_datum(solution, TINY) > 0)
        measure_divergence(solution);
    return true;
}

Solution *solution_create(const DataOptions *options, int l, double gauge, double reach,
                          Error *error)
{
    Solution *solution = calloc(1, sizeof *solution);
    if ((solution || OUT_OF_MEMORY(error)) && init(solution, options, l, gauge, reach, error))
        return solution;
    solution_destroy(solution);
    return NULL;
}

void solution_destroy(Solution *solution)
{
    if (!solution)
        return;
    table_free(&solution->table);
    riemann_free(&solution->riemann);
    free(solution);
}

const Data *solution_data(const Solution *solution)
{
    return &solution->data;
}

double solution_size(const Solution *solution)
{
    return solution->table.size;
}

bool solution_is_infinite(const Solution *solution, int field)
{
    return solution->diverges[field] && !solution->faint;
}

int solution_weight(const Solution *solution)
{
    return solution->vanishing;
}

bool solution_is_faint(const Solution *solution)
{
    return solution->faint && solution->diverges[4];
}

double solution_finest(const Solution *solution, double low, double high)
{
    return table_finest(&solution->table, low, high);
}

/* The data at the radius x arrive at the times -1/x and 1/x. */
size_t solution_break_times(const Solution *solution, double *times, size_t room)
{
    const DataTable *table = &solution->table;
    size_t half = 0;
    for (size_t i = 0; i < table->count; i += 1 + table->count / (room / 2)) {
        const double x = table->panels[i].fit.high;
        if (x >= FAR_SHARE * table->peak && (half == 0 || -1 / x > times[half - 1]))
            times[half++] = -1 / x;
    }
    for (size_t i = 0; i < half; i++)
        times[half + i] = -times[half - 1 - i];
    return 2 * half;
}

void solution_psi(const Solution *solution, double a, double b, double psi[FIELDS])
{
    riemann_at(&solution->riemann, &solution->table, SPACE_CONFORMAL,
               fmax(a, fmax(SCRI_GAP * b, 2 * TABLE_START)), b, psi);
    for (int k = 0; k < FIELDS && a <= 0; k++)
        if (solution->diverges[k])
            psi[k] = solution->faint ? NAN : copysign(INFINITY, psi[k]);
}

void solution_at(const Solution *solution, double t, double r, double phi[FIELDS])
{
    if (solution->data.kind->closed_form) {
        memcpy(phi, data_exact(&solution->data, t, r).phi, FIELDS * sizeof *phi);
        return;
    }
    if (r == 0 && solution->vanishing > 0) {
        memset(phi, 0, FIELDS * sizeof *phi);
        return;
    }
    const double n = solution->data.gauge;
    const double mu = gauge_at(n, r).mu;
    const double gap = gauge_gap(n, t, r);
    r = fmax(r, CYLINDER);
    solution_psi(solution, r * gap, r * (1 + mu * t), phi);
    for (int k = 0; k < FIELDS; k++)
        phi[k] *= mu * mu * mu;
}

FieldPoint solution_initial(const Solution *solution, int power, double r)
{
    FieldPoint point = {{0}, {0}};
    if (r == 0 && power > 0) {
        r = TINY;
        if (solution->data.kind->closed_form) {
            point = data_initial(&solution->data, r);
        } else if (!solution->faint) { /* the table has the digits that a formula may lose */
            double f[FIT_CHANNELS];
            table_at(&solution->table, r, f);
            point = data_with_rates(&solution->data.mode, f, power * f[0], power * f[4]);
        }
    } else {
        point = data_initial(&solution->data, r);
    }
    for (int k = 0; k < FIELDS && power > 0; k++) {
        point.phi[k] /= gsl_pow_int(r, power);
        point.rate[k] /= gsl_pow_int(r, power);
    }
    return point;
}

double solution_flaw(const Solution *solution, double low, double high)
{
    return has_table(solution) ? table_flaw(&solution->table, low, high) : NAN;
}

/* The noise adds up over every halving of the way to null infinity. */
double solution_scri_noise(const Solution *solution)
{
    return -log(SCRI_GAP) * solution->data.mode.alpha0 * solution->data.mode.alpha0 *
           solution->table.noise;
}

double solution_flaw_until(const Solution *solution, double t)
{
    return solution_flaw(solution, 0, 1 + gauge_at(solution->data.gauge, 1).kappa * t);
}

bool solution_is_unseen(const Solution *solution)
{
    const Data *data = &solution->data;
    return data->kind->typed && table_bound(&solution->table, 0, REACH_GRID) == 0 &&
           data->formula[FREE_PHI2].length + data->formula[FREE_ODD].length > FREE_COUNT;
}

double solution_peak(const Solution *solution)
{
    return solution->data.kind->closed_form ? solution->data.peak : solution->table.peak;
}
