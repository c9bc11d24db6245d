/* What has been built for some settings and is costly to build again. The caller owns one store,
 * and validation, runs and views all borrow their exact solution from it. */
#pragma once

#include "config/settings.h"

typedef struct StoredSolution StoredSolution;

/* Start from a zeroed one. */
typedef struct {
    StoredSolution *solutions;
} Store;

/* The exact solution of the problem's data, with at least that reach. It is built if the store does
 * not have it yet. NULL on failure. */
const Solution *store_solution(Store *store, const Problem *problem, Reach reach, Error *error);

/* Frees all but this solution, which may be NULL. Nothing may still borrow the others. */
void store_keep_only(Store *store, const Solution *solution);

static inline void store_free(Store *store)
{
    store_keep_only(store, NULL);
}
