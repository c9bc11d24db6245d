/* Warnings about set-ups that run, but whose results need care. */
#pragma once

#include "solver/run.h"

enum { MOST_CAUTIONS = 5 };

typedef struct {
    size_t count;
    char text[MOST_CAUTIONS][360];
    bool singular; /* the fields at I+ have no meaning */
} Cautions;

Cautions cautions_for(const Run *run, double end);

/* Adds a warning if the run's snapshot looks like an instability that has not yet overflowed. */
void cautions_add_growth(Cautions *cautions, const Run *run);
