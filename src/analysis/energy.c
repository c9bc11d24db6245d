#include "analysis/energy.h"

#include <gsl/gsl_math.h>
#include <string.h>

#define TOLERANCE 1e-8
#define UNDERFLOW_ERROR 1e-290 /* the flux is a square */
#define FAR_SHARE 0x1p-8 /* of the radius at which the data peak: below it, one piece will do */

enum { MOST_DIGITS = 6, MOST_BREAKS = ENERGY_PIECES / 8 };

static void add_piece(Energy *energy, double low, double high)
{
    energy->pieces[energy->count++] = (EnergyPiece){.low = low, .high = high};
}

/* The data at the radius x arrive at the times -1/x and 1/x. Pieces that break where the panels of
 * the data do miss no detail. */
void energy_begin(Energy *energy, const Solution *solution, EnergyWay way)
{
    const DataTable *table = &solution->riemann.table;
    *energy = (Energy){.way = way, .whole = NAN};
    if (!solution_has_regular_centre(solution)) {
        energy->value = solution->data.mode.l < 2 ? 0 : NAN;
        energy->done = true;
        return;
    }
    double high = M_PI_2;
    for (size_t i = 0; i < table->count; i += 1 + table->count / MOST_BREAKS) {
        const double x = table->panels[i].fit.high;
        const double low = atan(1 / x);
        if (x < FAR_SHARE * table->peak || low >= high)
            continue;
        add_piece(energy, low, high);
        add_piece(energy, -high, -low);
        high = low;
    }
    add_piece(energy, -high, 0);
    add_piece(energy, 0, high);
}

static double flux_at(const Solution *solution, EnergyWay way, double time)
{
    if (way == ENERGY_IN)
        return solution_incoming_flux(solution, time);
    double weyl[FIELDS];
    solution_outgoing(solution, time, weyl);
    return physical_flux(&solution->data.mode, weyl[3]);
}

/* Ends, or halves the worst piece. */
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
    const GaussRule *rule = &solution->riemann.table.gauss;
    EnergyPiece *piece = &energy->pieces[energy->summed];
    const double width = piece->high - piece->low;
    const double time = tan(piece->low + width * rule->x[energy->node]);
    piece->value += width * rule->weight[energy->node] * (1 + time * time) *
                    flux_at(solution, energy->way, time);
    piece->error = piece->value; /* until it has been halved */
    energy->node = (energy->node + 1) % FIT_TERMS;
    if (energy->node == 0 && ++energy->summed == energy->count)
        refine(energy);
    if (energy->done && solution->riemann.table.size > 0)
        energy->error += UNDERFLOW_ERROR;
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
