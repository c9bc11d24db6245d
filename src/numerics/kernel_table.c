#include "numerics/kernel_table.h"

#include "base/array.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>

/* The most phase, in radians, through which a polynomial may oscillate in one panel. A series of
 * FIT_TERMS terms follows that to 1e-15. */
#define PANEL_PHASE 3.0

bool kernel_table_init(KernelTable *table, int degree, bool all_angles, FitSource *source,
                       const void *context)
{
    /* The angles from 0 to pi are cut into this many parts. The depth 1 is the angle pi/2. */
    const int parts = degree < FIT_TERMS ? 1 : (int)ceil(M_PI * degree / PANEL_PHASE);
    table->count = all_angles ? parts : parts / 2 + 1;
    table->panels = malloc((size_t)table->count * sizeof *table->panels);
    if (!table->panels)
        return false;
    for (int i = 0; i < table->count; i++) {
        table->panels[i] =
            fit_of(1 - cos(M_PI * i / parts), 1 - cos(M_PI * (i + 1) / parts), source, context);
        table->panels[i].terms = min_int(degree + 1, FIT_TERMS);
    }
    return true;
}

void kernel_table_free(KernelTable *table)
{
    free(table->panels);
}

/* acos(1 - depth) would lose its digits at a small depth. */
double kernel_angle(double depth)
{
    if (depth <= 0)
        return 0;
    return depth >= 2 ? M_PI : 2 * asin(sqrt(depth / 2));
}
