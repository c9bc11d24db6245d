/* What the unit tests share. */
#pragma once

#include "analysis/error_estimate.h"
#include "config/settings.h"

#include <gsl/gsl_rng.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

/* Fails with a formatted message unless the condition holds. */
#define assert_that(condition, ...) require((condition), __FILE__, __LINE__, __VA_ARGS__)
void require(bool condition, const char *file, int line, const char *format, ...) PRINTF_LIKE(4, 5);

#define assert_near(value, expected, tolerance)                                                    \
    require_near(value, expected, tolerance, #value, __FILE__, __LINE__)
void require_near(double value, double expected, double tolerance, const char *what,
                  const char *file, int line);

/* Valid settings from KEY=VALUE,... */
Settings settings_from(const char *format, ...) PRINTF_LIKE(1, 2);

/* A run that has not started. */
Run *run_of(const Problem *problem, size_t checkpoint_bytes);

/* A run that has reached its end. */
Run *finished_run(const Settings *settings);

/* Fills in the errors of the run's snapshot. */
void measure_errors(Run *run);

/* The largest error of any field at any point, at the end of a run. It must be the true one. */
double largest_true_error(const Settings *settings);

/* The largest error norm of a finished run; against `reference` unless that is NULL. */
double worst_error(const Settings *settings, const Run *reference);

/* The largest finite magnitude. */
double size_of(const double values[FIELDS]);

/* A number from 0 up to `count`. */
int pick(gsl_rng *random, int count);

/* Opens a file of the source tree. */
FILE *open_source(const char *path);
