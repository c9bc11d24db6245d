/* The solution in real space-time. */
#include "exact/solution_parts.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_sort.h>

/* Every piece of a table gives a break if it lies within this factor of the data's peak. Further
 * off, the octaves are too many, and only a piece that has been halved three times gives one: the
 * ratio of its ends is below NARROW_RATIO. */
#define WIDE_FACTOR 256.0
#define NARROW_RATIO 1.2

bool solution_ignores_gauge(const Solution *solution)
{
    return solution_data(solution)->ignores_gauge;
}

bool solution_has_regular_centre(const Solution *solution)
{
    return solution->split.regular_centre;
}

static bool needs_break(const Piece *piece, double peak)
{
    const double x = piece->fit.high;
    return piece->fit.low < x && ((x > peak / WIDE_FACTOR && x < peak * WIDE_FACTOR) ||
                                  x < NARROW_RATIO * piece->fit.low);
}

/* The ends of the pieces that need a break, ascending, and thinned out to fit the room. */
static size_t table_breaks(const Piecewise *table, double peak, double *places, size_t room)
{
    size_t needed = 0;
    for (size_t i = 0; i < table->count; i++)
        needed += needs_break(&table->pieces[i], peak);
    size_t count = 0;
    for (size_t i = 0, seen = 0; i < table->count; i++)
        if (needs_break(&table->pieces[i], peak) && seen++ % (1 + needed / room) == 0)
            places[count++] = table->pieces[i].fit.high;
    return count;
}

/* The data at the radius x arrive at the times -1/x and 1/x. A strain has its table over |u|. */
size_t solution_break_times(const Solution *solution, double *times, size_t room)
{
    const Strain *strain = solution_strain(solution);
    size_t count = 0;
    for (End end = 0; end < END_COUNT; end++) {
        const size_t first = count;
        count +=
            strain ? table_breaks(&strain->sides[end].table, strain->peak, times + first, room / 2)
                   : table_breaks(&superposition_table(&solution->sum, 0)->function,
                                  solution_peak(solution), times + first, room / 2);
        for (size_t i = first; i < count; i++)
            times[i] = (end == END_FUTURE ? 1 : -1) * (strain ? times[i] : 1 / times[i]);
    }
    gsl_sort(times, 1, count);
    return count;
}

/* Whether the data determine the field at an event. The inside of the centre's light cone needs a
 * regular centre, and the data between the radii 1/|u| and 1/|v| must have no flaw. */
static bool is_determined(const Solution *solution, double u, double v)
{
    const bool outside_cone = u < -ON_CONE && v > ON_CONE;
    return u < v && (outside_cone || solution_has_regular_centre(solution)) &&
           isnan(solution_flaw(solution, 1 / fmax(fabs(u), fabs(v)), 1 / fmin(fabs(u), fabs(v))));
}

/* Sets weyl[4 - k] to (-boost)^(2-k) psi_k, or to NaN where the data do not determine it. The boost
 * -q v/u gives q^(j-2) R^3 Psi_j. Each caller chooses a q for which that stays finite on null
 * infinity, and passes the limit of the boost there. */
static void boosted(const Solution *solution, double u, double v, double boost, double weyl[FIELDS])
{
    const bool known = is_determined(solution, u, v);
    double psi[FIELDS];
    if (known)
        solution_psi(solution, 0, 1 / v, -1 / u, psi);
    for (int k = 0; k < FIELDS; k++)
        weyl[4 - k] = known ? gsl_pow_int(-boost, 2 - k) * psi[k] : NAN;
}

/* Moves a time of 0 just outside the light cone of the centre, where the data always determine the
 * field. The side is -1 for u and 1 for v. */
static double off_cone(const Solution *solution, double time, double side)
{
    return fabs(time) < solution->on_cone ? side * solution->on_cone : time;
}

/* Here q^2 = (1 + u^2)/(1 + v^2). */
void solution_weyl(const Solution *solution, Event event, double weyl[FIELDS])
{
    const bool corner = isinf(event.u) && isinf(event.v); /* spatial infinity */
    const double u = corner ? -1 / ON_CYLINDER : off_cone(solution, event.u, -1);
    const double v = corner ? 1 / ON_CYLINDER : off_cone(solution, event.v, 1);
    boosted(solution, u, v, copysign(hypot(1, 1 / u) / hypot(1, 1 / v), -u * v), weyl);
}

/* Here q = 1/R, and on future null infinity v/R is 2. */
void solution_at_radius(const Solution *solution, double u, double radius, double weyl[FIELDS])
{
    const double v = off_cone(solution, u + 2 * radius, 1);
    u = off_cone(solution, u, -1);
    boosted(solution, u, v, isinf(radius) ? -2 / u : -v / (u * radius), weyl);
}

void solution_outgoing(const Solution *solution, double u, double weyl[FIELDS])
{
    solution_at_radius(solution, u, INFINITY, weyl);
}

/* At u = -infinity this is the charge at I+. At u = +infinity it is 0 if the centre is regular,
 * since the whole field has then left. */
double solution_coulomb(const Solution *solution, double u)
{
    const double charge = solution_cylinder(solution)->ends[END_FUTURE].charge;
    if (u < 0)
        return charge;
    return !isnan(charge) && solution_has_regular_centre(solution) ? 0 : NAN;
}

/* Here q = R, so that weyl[1] is R^2 Psi_1. On past null infinity -R/u is 1/2. */
double solution_incoming_flux(const Solution *solution, double v)
{
    double weyl[FIELDS];
    v = off_cone(solution, v, 1);
    boosted(solution, -INFINITY, v, v / 2, weyl);
    return physical_flux(&solution_data(solution)->mode, weyl[1]);
}
