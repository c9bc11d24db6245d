/* Near r = 0 and near the centre, the exact solution magnifies the first terms of the data's
 * series. So those terms, the head, are split off and solved in closed form, or dropped if they are
 * only rounding. What is left is tabulated with all its digits. */
#include "exact/split_data.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* So many even samples find the size of data that are not typed, and so hide no detail. */
enum { SHORT_SCAN = 25 };

/* The curvature is bounded at the centre if psi = O(R^3). */
enum { CENTRAL_POWER = 3 };

/* The radius at which the first two terms of a series are equal; infinite if it has only one. */
static double turning_radius(const Series *series)
{
    const Term *first = series->terms;
    for (const Term *next = first + 1; next < first + series->count; next++)
        if (next->value != 0 && next->power > first->power)
            return pow(fabs(first->value / next->value), 1 / (next->power - first->power));
    return INFINITY;
}

/* The largest finite field at this radius. */
static double magnitude_at(const Data *data, double r)
{
    const FieldPoint point = data_psi(data, r);
    double largest = 0;
    for (int k = 0; k < FIELDS; k++)
        largest = isfinite(point.phi[k]) ? fmax(largest, fabs(point.phi[k])) : largest;
    return largest;
}

/* Finds the size and the peak of the data. */
static void scan(SplitData *split)
{
    const Data *data = &split->data;
    const size_t even = data_are_typed(data->type) ? TYPED_SCAN : SHORT_SCAN;
    const double span = isinf(data->extent) ? 1 : data->extent;
    for (size_t i = 0; i < even; i++)
        split->scan[i] = span * ((double)i + 0.5) / (double)even;
    memcpy(split->scan + even, data->landmarks, data->landmark_count * sizeof *split->scan);
    split->scanned = even + data->landmark_count;
    for (const double *r = split->scan; r < split->scan + split->scanned; r++) {
        const double size = *r <= fmax(span, data->peak) ? magnitude_at(data, *r) : 0;
        split->peak = size > split->size ? *r : split->peak;
        split->size = fmax(split->size, size);
    }
    /* A peak at r = 0 may be so narrow that the samples see only its rounding. Then the series
     * there tells its width. */
    for (FreeFunction which = 0; which < FREE_COUNT && data_are_typed(data->type); which++) {
        const double r = turning_radius(&data->at_cylinder[which]);
        const double size = r > 0 && r < split->scan[0] ? magnitude_at(data, r) : 0;
        if (DBL_EPSILON * size > split->size) {
            split->size = size;
            split->peak = split->scan[split->scanned++] = r;
        }
    }
}

/* Whether a term on the cylinder belongs to the head: it is a whole power below r^below, or it is
 * rounding at a power so low that the solution would magnify it. */
static bool is_first(const SplitData *split, const Series *series, const Term *term, int below)
{
    return term->power < FIRST_TERMS && term->power < split->cylinder.truncation &&
           ((term_is_whole(term) && term->power < below) ||
            cylinder_is_rounding(series, term, split->size));
}

static bool is_unbounded(const Term *term)
{
    return term->power < CENTRAL_POWER || (term->power == CENTRAL_POWER && term->logs > 0);
}

/* Whether the series at the centre is O(R^3), apart from terms that are only rounding. */
static bool is_bounded(const Series *series, double size)
{
    for (const Term *term = series->terms; term < series->terms + series->count; term++)
        if (is_unbounded(term) && (isinf(term->power) || !cylinder_is_rounding(series, term, size)))
            return false;
    return series->truncation > CENTRAL_POWER ||
           (series->truncation == CENTRAL_POWER && !series->rough);
}

/* Splits a series into head and rest. At a regular centre the head takes the unbounded terms, which
 * are only rounding but would act as a source. On the cylinder it takes those of is_first(). */
static SplitSeries divide(const SplitData *split, const Series *series, bool at_centre, int below)
{
    SplitSeries parts = {at_centre, series_rest(INFINITY, false),
                         series_rest(series->truncation, series->rough)};
    for (const Term *term = series->terms; term < series->terms + series->count; term++) {
        const bool is_head = at_centre ? split->regular_centre && is_unbounded(term)
                                       : is_first(split, series, term, below);
        series_insert(is_head ? &parts.head : &parts.rest, *term);
    }
    return parts;
}

void split_data_init(SplitData *split)
{
    const Data *data = &split->data;
    scan(split);
    const Strain *strain = data_strain(data);
    split->cylinder = cylinder_of(&data->mode, data->at_cylinder, split->size, strain);
    split->cylinder.place = data->place;
    split->cylinder.of_samples = strain && !strain->formula;
    split->cylinder.kink = data->kink;
    split->first = first_terms_of(&split->cylinder);
    split->regular_centre = is_bounded(&data->at_centre[FREE_PHI2], split->size) &&
                            is_bounded(&data->at_centre[FREE_ODD], split->size);
    for (FreeFunction which = 0; which < FREE_COUNT; which++) {
        split->at_centre[which] = divide(split, &data->at_centre[which], true, 0);
        for (int from = 0; from <= FIRST_TERMS; from++)
            split->at_cylinder[from][which] = divide(split, &data->at_cylinder[which], false, from);
    }
}

FieldPoint split_data_at(const SplitData *split, int from, double r)
{
    const Data *data = &split->data;
    const bool typed = data_are_typed(data->type);
    const bool inner = typed && r <= 1; /* there the series takes the first terms out */
    const SplitSeries *series = inner ? split->at_cylinder[from] : split->at_centre;
    FieldPoint point = {{0}, {0}};
    if (r <= data->extent)
        point = typed ? data_less_head(data, series, r) : data_psi(data, r);
    if (!inner)
        first_terms_subtract(&split->first, from, r, &point);
    return point;
}
