/* The report on a finished run. */
#pragma once

#include "analysis/cautions.h"
#include "config/settings.h"

#include <stdio.h>

/* The set-up, in a few labelled lines. */
void summary_print_setup(FILE *file, const Settings *settings);

void summary_print(FILE *file, const Settings *settings, const Run *run);
void summary_print_json(FILE *file, const Settings *settings, const Run *run,
                        const Cautions *cautions);

/* Prints the warnings from number `first` on to standard error. */
void cautions_print(const Cautions *cautions, size_t first);
