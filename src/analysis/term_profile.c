#include "analysis/term_profile.h"

#include <gsl/gsl_math.h>
#include <string.h>

/* Judges data that consist of the terms with this power alone, with all their logarithms. Below l =
 * 2 the cylinder has no other. */
void term_ends(const Cylinder *cylinder, const CylinderTerm *term, CylinderEnd ends[END_COUNT])
{
    if (cylinder->mode.l < 2) {
        memcpy(ends, cylinder->ends, sizeof cylinder->ends);
        return;
    }
    Series series[FREE_COUNT] = {series_constant(0), series_constant(0)};
    for (const CylinderTerm *other = cylinder->terms; other < cylinder->terms + cylinder->count;
         other++) {
        if (other->power != term->power)
            continue;
        series[FREE_PHI2] =
            series_add(series[FREE_PHI2], series_term(other->even, other->power, other->logs));
        series[FREE_ODD] =
            series_add(series[FREE_ODD], series_term(other->odd, other->power, other->logs));
    }
    for (FreeFunction which = 0; which < FREE_COUNT; which++)
        series[which] = series_unscaled(series[which]);
    memcpy(ends, cylinder_of(&cylinder->mode, series, 0, NULL).ends, END_COUNT * sizeof *ends);
}

/* Below l = 2 the solution is the one term r^l, so any radius shows it. */
static void low_mode(TermProfile *profile, const Solution *solution)
{
    const double mu = gauge_at(solution_data(solution)->gauge, 1).mu;
    for (int i = 0; i < PROFILE_POINTS; i++) {
        double phi[FIELDS];
        solution_at(solution, profile->s[i] / mu, 1, phi);
        for (int k = 0; k < FIELDS; k++)
            profile->values[k][i] = phi[k] / gsl_pow_3(mu);
    }
}

void term_profile_init(TermProfile *profile, const Solution *solution, const CylinderTerm *term)
{
    const Cylinder *cylinder = solution_cylinder(solution);
    for (int i = 0; i < PROFILE_POINTS; i++)
        profile->s[i] = (2.0 * i + 1) / PROFILE_POINTS - 1;
    if (cylinder->mode.l < 2) {
        low_mode(profile, solution);
    } else {
        double values[FIELDS * PROFILE_POINTS];
        cylinder_profile(&cylinder->mode, term, PROFILE_POINTS, values);
        memcpy(profile->values, values, sizeof values);
    }
    term_ends(cylinder, term, profile->ends);
}
