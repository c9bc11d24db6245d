#include "analysis/penrose_patch.h"

#include "base/array.h"

#include <math.h>

/* Samples lie in the middles of their cells. */
static double offset_of(const PenrosePatch *patch, int index)
{
    return patch->square.side * ((index + 0.5) / PATCH_SAMPLES - 0.5);
}

static double position_of(const PenrosePatch *patch, double offset)
{
    const double position = (offset / patch->square.side + 0.5) * PATCH_SAMPLES - 0.5;
    return fmin(fmax(position, 0), PATCH_SAMPLES - 1);
}

void penrose_patch_extend(PenrosePatch *patch, const Solution *solution)
{
    const int row = patch->count / PATCH_SAMPLES;
    const int column = patch->count++ % PATCH_SAMPLES;
    const PenrosePoint point = {patch->square.centre.x + offset_of(patch, column),
                                patch->square.centre.y + offset_of(patch, row)};
    double *weyl = patch->values[row][column];
    const double beyond = point.x + fabs(point.y) - 1;
    if (beyond < 2 * patch->square.side / PATCH_SAMPLES) /* it is a neighbour of the diagram */
        solution_weyl(solution, penrose_event(point), weyl);
    else
        for (int j = 0; j < FIELDS; j++)
            weyl[j] = NAN;
}

double penrose_patch_at(const PenrosePatch *patch, int j, PenrosePoint point)
{
    const double x = position_of(patch, point.x - patch->square.centre.x);
    const double y = position_of(patch, point.y - patch->square.centre.y);
    const int column = min_int((int)x, PATCH_SAMPLES - 2);
    const int row = min_int((int)y, PATCH_SAMPLES - 2);
    if ((row + 2) * PATCH_SAMPLES > patch->count)
        return NAN;
    double edge[2];
    for (int side = 0; side < 2; side++) {
        const double first = patch->values[row + side][column][j];
        edge[side] = first + (x - column) * (patch->values[row + side][column + 1][j] - first);
    }
    const double value = edge[0] + (y - row) * (edge[1] - edge[0]);
    return isfinite(value) ? value : patch->values[lround(y)][lround(x)][j];
}
