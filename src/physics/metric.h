/* The metric of a wave. */
#pragma once

typedef enum { PARITY_EVEN, PARITY_ODD, PARITY_COUNT } Parity;

extern const char *const parity_names[PARITY_COUNT + 1];
