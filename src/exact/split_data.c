#include "exact/split_data.h"

#include <math.h>

enum { TYPED_SCAN = 1000, SHORT_SCAN = 25 };

/* The curvature is bounded at the centre if psi = O(R^3). */
enum { CENTRAL_POWER = 3 };

static void scan(SplitData *split)
{
    const Data *data = &split->data;
    const size_t even = data_are_typed(data->type) ? TYPED_SCAN : SHORT_SCAN;
    const double span = isinf(data->extent) ? 1 : data->extent;
    for (size_t i = 0; i < even; i++)
        split->scan[i] = span * ((double)i + 0.5) / (double)even;
    split->scanned = even + data_landmarks(data, split->scan + even);

    for (const double *r = split->scan; r < split->scan + split->scanned; r++) {
        const FieldPoint point =
            *r <= fmax(span, data->peak) ? data_psi(data, *r) : (FieldPoint){{0}, {0}};
        for (int k = 0; k < FIELDS; k++) {
            if (isfinite(point.phi[k]) && fabs(point.phi[k]) > split->size) {
                split->size = fabs(point.phi[k]);
                split->peak = *r;
            }
        }
    }
}

/* Whether it is one of the first terms below r^below, or rounding that could pass for one. */
static bool is_first(const SplitData *split, const Term *term, int below)
{
    return term->power < FIRST_TERMS && term->power < split->cylinder.truncation &&
           ((term_is_whole(term) && term->power < below) ||
            cylinder_is_rounding(term->value, split->size));
}

static bool is_unbounded(const Term *term)
{
    return term->power < CENTRAL_POWER || (term->power == CENTRAL_POWER && term->logs > 0);
}

/* At the centre the head holds false sources, and at the cylinder the first terms below r^below. */
static SplitSeries divide(const SplitData *split, Series series, bool at_centre, int below)
{
    SplitSeries parts = {at_centre, series_rest(INFINITY, false),
                         series_rest(series.truncation, series.rough)};
    for (const Term *term = series.terms; term < series.terms + series.count; term++) {
        const bool is_head =
            at_centre ? split->regular_centre && is_unbounded(term) : is_first(split, term, below);
        series_insert(is_head ? &parts.head : &parts.rest, *term);
    }
    return parts;
}

static void expand_at_centre(SplitData *split)
{
    const Data *data = &split->data;
    Series series[FREE_COUNT];
    data_expand(data, true, series);
    split->regular_centre = true;
    for (Series *u = series; u < series + FREE_COUNT; u++) {
        *u = series_unscaled(*u);
        if (!(u->truncation > CENTRAL_POWER || (u->truncation == CENTRAL_POWER && !u->rough)))
            split->regular_centre = false;
        for (const Term *term = u->terms; term < u->terms + u->count; term++)
            if (is_unbounded(term) &&
                (isinf(term->power) || !cylinder_is_rounding(term->value, split->size)))
                split->regular_centre = false;
    }
    for (FreeFunction which = 0; which < FREE_COUNT; which++)
        split->at_centre[which] = divide(split, series[which], true, 0);
}

void split_data_init(SplitData *split)
{
    const Data *data = &split->data;
    scan(split);
    Series series[FREE_COUNT];
    data_expand(data, false, series);
    for (FreeFunction which = 0; which < FREE_COUNT; which++)
        series[which] = series_unscaled(series[which]);
    split->cylinder = cylinder_of(&data->mode, series, split->size, data_strain(data));
    split->first = first_terms_of(&split->cylinder);
    for (FreeFunction which = 0; which < FREE_COUNT; which++)
        for (int from = 0; from <= FIRST_TERMS; from++)
            split->at_cylinder[from][which] = divide(split, series[which], false, from);
    expand_at_centre(split);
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
