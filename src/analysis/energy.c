/* The flux is integrated over arctan u, which takes all of time to a finite interval. The first
 * pieces end where the details of the data arrive. Each gets a Gauss rule, and the piece with the
 * largest error is halved until the sum is good enough. A piece's error is by how much halving
 * changed it. */
#include "analysis/energy.h"

#include <gsl/gsl_math.h>
#include <string.h>

#define TOLERANCE 1e-8 /* as a share of the energy; six digits are shown */
/* The flux is a square, and underflows for data below 1e-150. No digit of their energy is sure. */
#define UNDERFLOW_ERROR 1e-290

enum { MOST_DIGITS = 6, MOST_BREAKS = ENERGY_PIECES / 4 };

static void add_piece(Energy *energy, double low, double high)
{
    energy->pieces[energy->count++] = (EnergyPiece){.low = low, .high = high};
}

void energy_begin(Energy *energy, const Solution *solution, EnergyWay way)
{
    *energy = (Energy){.way = way, .whole = NAN, .rule = gauss_rule()};
    /* A singular centre may radiate anything, except that no wave has l < 2. */
    if (!solution_has_regular_centre(solution)) {
        energy->value = solution_data(solution)->mode.l < 2 ? 0 : NAN;
        energy->done = true;
        return;
    }
    double times[MOST_BREAKS];
    const size_t count = solution_break_times(solution, times, MOST_BREAKS);
    for (size_t i = 0; i <= count; i++)
        add_piece(energy, i > 0 ? atan(times[i - 1]) : -M_PI_2,
                  i < count ? atan(times[i]) : M_PI_2);
}

static double flux_at(const Solution *solution, EnergyWay way, double time)
{
    if (way == ENERGY_IN)
        return solution_incoming_flux(solution, time);
    double weyl[FIELDS];
    solution_outgoing(solution, time, weyl);
    return physical_flux(&solution_data(solution)->mode, weyl[3]);
}

/* Adds up the pieces. Unless the sum is good enough, the worst piece gives way to its halves. */
static void refine(Energy *energy)
{
    EnergyPiece *last = &energy->pieces[energy->count - 1];
    if (!isnan(energy->whole))
        last[0].error = last[-1].error = fabs(last[0].value + last[-1].value - energy->whole);
    EnergyPiece *worst = last;
    energy->value = energy->error = 0;
    for (EnergyPiece *piece = energy->pieces; piece <= last; piece++) {
        energy->value += piece->value;
        energy->error += piece->error;
        worst = piece->error > worst->error ? piece : worst;
    }
    energy->done = !(energy->error > TOLERANCE * energy->value) || energy->count == ENERGY_PIECES;
    if (energy->done)
        return;
    const EnergyPiece halved = *worst;
    *worst = *last;
    energy->summed = --energy->count;
    energy->whole = halved.value;
    add_piece(energy, halved.low, (halved.low + halved.high) / 2);
    add_piece(energy, (halved.low + halved.high) / 2, halved.high);
}

void energy_extend(Energy *energy, const Solution *solution)
{
    const GaussRule *rule = &energy->rule;
    EnergyPiece *piece = &energy->pieces[energy->summed];
    const double width = piece->high - piece->low;
    const double time = tan(piece->low + width * rule->x[energy->node]);
    const double jacobian = 1 + time * time; /* du/d(arctan u) */
    piece->value +=
        width * rule->weight[energy->node] * jacobian * flux_at(solution, energy->way, time);
    piece->error = piece->value; /* until it has been halved */
    energy->node = (energy->node + 1) % FIT_TERMS;
    if (energy->node == 0 && ++energy->summed == energy->count)
        refine(energy);
    if (energy->done) {
        const Placement place = solution_data(solution)->place;
        energy->value = user_value(place, -1, energy->value);
        energy->error = user_value(
            place, -1, energy->error + (solution_size(solution) > 0 ? UNDERFLOW_ERROR : 0));
    }
}

NumberText energy_text(const Energy *energy)
{
    for (int digits = MOST_DIGITS; digits > 0 && isfinite(energy->value); digits--) {
        const NumberText low = number_brief(energy->value - energy->error, digits);
        if (strcmp(low.text, number_brief(energy->value + energy->error, digits).text) == 0)
            return low;
    }
    return (NumberText){""};
}
