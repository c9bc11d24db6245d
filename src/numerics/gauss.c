#include "numerics/gauss.h"

#include <gsl/gsl_integration.h>

bool gauss_init(GaussRule *rule)
{
    gsl_integration_glfixed_table *table = gsl_integration_glfixed_table_alloc(FIT_TERMS);
    if (!table)
        return false;
    for (size_t i = 0; i < FIT_TERMS; i++)
        gsl_integration_glfixed_point(0, 1, i, &rule->x[i], &rule->weight[i], table);
    gsl_integration_glfixed_table_free(table);
    return true;
}
