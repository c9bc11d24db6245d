/* The strain of a table, in grid units. */
#pragma once

#include "physics/placement.h"
#include "physics/strain.h"
#include "table/table_signal.h"

/* As strain_of_formula(), for a table. The strain has no tails and no pointer to the signal. */
bool table_strain_init(Strain *strain, const TableSignal *signal, Placement place, Error *error);

/* A placement in which the signal lasts from u = -1 to 1. It serves until a better one is known. */
static inline Placement table_placement(const TableSignal *signal)
{
    const double radius = (signal->end - signal->start) / 2;
    return (Placement){signal->start + radius, radius};
}
