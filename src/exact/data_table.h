/* The data f_k = psi_k at t = 0 as piecewise polynomials, good to about 1e-13 of their size.
 *
 * The table holds f_k/x^2, since null infinity weighs the data by 1/x^2. Its panels halve towards
 * x = 0, and wherever else the data ask for it. What cannot be resolved is noted as a flaw. */
#pragma once

#include "exact/integrand.h"
#include "physics/data.h"

/* No panel lies below this radius. */
#define TABLE_START 0x1p-100

typedef struct {
    Fit fit;
    Nodes nodes;
    bool empty; /* the data are negligible */
    bool flawed;
} DataPanel;

typedef struct {
    GaussRule gauss;
    const Integrand *integrand;
    DataPanel *panels; /* ascending, without gaps */
    size_t count;
    size_t capacity;
    bool open_ended; /* the data go on beyond the last panel */
    double noise;    /* in f/x^2 towards 0, of a formula that loses its digits there */
    double size;     /* the largest magnitude seen */
    double peak;     /* where */
} DataTable;

/* Covers the data as far as they go, or up to `reach`. False when memory is short. The table must
 * be zeroed before; call table_free() in either case. */
bool table_init(DataTable *table, const Data *data, double reach);
void table_free(DataTable *table);

/* The first panel that does not end below x, or one past the last. */
const DataPanel *table_find(const DataTable *table, double x);

void table_at(const DataTable *table, double x, double f[FIT_CHANNELS]);

/* A bound on the data in the panels from low to high. */
double table_bound(const DataTable *table, double low, double high);

/* The width of the narrowest panel from low to high: no detail of the data is much finer. */
double table_finest(const DataTable *table, double low, double high);

/* The radius of the worst flaw between low and high, or NaN if there is none. */
double table_flaw(const DataTable *table, double low, double high);
