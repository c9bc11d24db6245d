/* The solution in real space-time. */
#include "exact/solution_parts.h"

#include <gsl/gsl_math.h>

#define FAR 0x1p72 /* stands for an infinite time */

/* Data count as regular at the centre if they have fallen this far at this radius. */
#define NEAR_CENTRE 100.0
#define CENTRAL_SHARE 1e-3

#define SAME_SHARE 1e-10 /* of the data */

bool solution_ignores_gauge(const Solution *solution)
{
    enum { SAMPLES = 8 };
    if (solution->data.kind->closed_form)
        return true;
    Data other = solution->data;
    other.gauge += 1;
    for (int i = 0; i < SAMPLES; i++) {
        const double r = i == 0 ? solution_peak(solution) : (double)i / SAMPLES;
        const FieldPoint here = data_psi(&solution->data, r);
        const FieldPoint there = data_psi(&other, r);
        for (int k = 0; k < FIELDS; k++)
            if (fabs(here.phi[k] - there.phi[k]) > SAME_SHARE * solution->table.size)
                return false;
    }
    return true;
}

bool solution_has_regular_centre(const Solution *solution)
{
    const DataTable *table = &solution->table;
    return solution->data.mode.l >= 2 &&
           table_bound(table, NEAR_CENTRE, 2 * NEAR_CENTRE) <= CENTRAL_SHARE * table->size;
}

/* The mass and the dipole: regular data are static in physical space. */
static void low_mode(const Solution *solution, double u, double v, double amplitude[FIELDS])
{
    const double *weight = solution->data.weight;
    const int l = solution->data.mode.l;
    const double radius = (v - u) / 2;
    for (int k = 0; k < FIELDS; k++)
        amplitude[4 - k] = (k % 2 ? -1 : 1) * weight[k] / gsl_pow_int(radius, l);
}

/* R^3 Psi_j at finite times. */
static void amplitudes(const Solution *solution, double u, double v, double amplitude[FIELDS])
{
    u = u == 0 ? -1 / FAR : u;
    v = v == 0 ? 1 / FAR : v;
    const double low = 1 / fmax(fabs(u), fabs(v));
    const double high = 1 / fmin(fabs(u), fabs(v));
    const bool known = u < v && (u * v < 0 || solution_has_regular_centre(solution)) &&
                       isnan(solution_flaw(solution, low, high));
    if (!known) {
        for (int j = 0; j < FIELDS; j++)
            amplitude[j] = NAN;
    } else if (solution->data.mode.l < 2) {
        low_mode(solution, u, v, amplitude);
    } else {
        riemann_at(&solution->riemann, &solution->table, SPACE_PHYSICAL, -u, v, amplitude);
    }
}

void solution_weyl(const Solution *solution, Event event, double weyl[FIELDS])
{
    const double u = fmax(event.u, -FAR);
    const double v = fmin(event.v, FAR);
    amplitudes(solution, u, v, weyl);
    const double ratio = sqrt((1 + u * u) / (1 + v * v));
    for (int j = 0; j < FIELDS; j++)
        weyl[j] *= gsl_pow_int(ratio, j - 2);
}

void solution_outgoing(const Solution *solution, double u, double weyl[FIELDS])
{
    amplitudes(solution, u, FAR, weyl);
    for (int j = 0; j < FIELDS; j++) {
        weyl[j] *= gsl_pow_int(FAR / 2, 2 - j);
        if (solution->diverges[4 - j] && !isnan(weyl[j]))
            weyl[j] = solution->faint ? NAN : copysign(INFINITY, weyl[j]);
    }
}

double solution_incoming_flux(const Solution *solution, double v)
{
    double amplitude[FIELDS];
    amplitudes(solution, -FAR, v, amplitude);
    return physical_flux(&solution->data.mode, amplitude[1] / (FAR / 2));
}
