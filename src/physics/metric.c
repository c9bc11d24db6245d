#include "physics/metric.h"

#include <stddef.h>

const char *const parity_names[PARITY_COUNT + 1] = {"even", "odd", NULL};
