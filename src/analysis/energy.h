/* The energy that crosses all of past or future null infinity. The adaptive integral takes one
 * sample a call, unlike GSL's, since at large l even one Gauss rule would stall the viewer. */
#pragma once

#include "base/text.h"
#include "exact/solution.h"
#include "numerics/gauss.h"

typedef enum { ENERGY_IN, ENERGY_OUT, ENERGY_WAYS } EnergyWay;

enum { ENERGY_PIECES = 1024 };

/* A stretch of arctan u, or of arctan v. */
typedef struct {
    double low;
    double high;
    double value;
    double error;
} EnergyPiece;

typedef struct {
    bool done;
    double value; /* once done, in the user's units; NaN where the data do not determine it */
    double error;

    EnergyWay way;
    GaussRule rule;
    EnergyPiece pieces[ENERGY_PIECES];
    int count;
    int summed;   /* how many pieces have their whole rule added up */
    int node;     /* the next one of the rule, on the piece after those */
    double whole; /* the value of the piece that was halved into the last two; NaN before any is */
} Energy;

/* The solution has REACH_ALL. */
void energy_begin(Energy *energy, const Solution *solution, EnergyWay way);
void energy_extend(Energy *energy, const Solution *solution);

/* With up to six digits: as many as are certain. Empty if none is. */
NumberText energy_text(const Energy *energy);
