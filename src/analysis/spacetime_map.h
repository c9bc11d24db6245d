/* The fields over a whole run or over all of space-time, worked out in one go for a picture. */
#pragma once

#include "analysis/history.h"
#include "analysis/penrose_map.h"

typedef enum { MAP_OF_RUN, MAP_OF_EXACT_GRID, MAP_OF_PENROSE_DIAGRAM } MapSubject;

typedef struct {
    History *history; /* or NULL, for the Penrose diagram */
    PenroseMap penrose_map;
} SpacetimeMap;

/* The solution is that of the problem, with REACH_ALL for the Penrose diagram. A fatal signal
 * interrupts the work. The map must be zeroed before; call spacetime_map_free() in either case. */
bool spacetime_map_fill(SpacetimeMap *map, MapSubject subject, const Solution *solution,
                        const Problem *problem, double end, Error *error);

void spacetime_map_free(SpacetimeMap *map);

/* Whether a Penrose diagram for a file is finer than that on the screen. At large l it would be
 * slow. */
bool spacetime_map_is_fine(const Problem *problem);
