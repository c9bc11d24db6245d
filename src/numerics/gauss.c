#include "numerics/gauss.h"

#include <gsl/gsl_integration.h>

/* GSL holds a table of this size as a constant, so the allocation cannot fail. */
GaussRule gauss_rule(void)
{
    GaussRule rule;
    gsl_integration_glfixed_table *table = gsl_integration_glfixed_table_alloc(FIT_TERMS);
    for (size_t i = 0; i < FIT_TERMS; i++)
        gsl_integration_glfixed_point(0, 1, i, &rule.x[i], &rule.weight[i], table);
    gsl_integration_glfixed_table_free(table);
    return rule;
}
