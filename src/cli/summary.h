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

void summary_print_exact(FILE *file, const Settings *settings, const Snapshot *slice);
void summary_print_exact_json(FILE *file, const Settings *settings, const Snapshot *slice,
                              const Cautions *cautions);

/* Prints to standard error the warnings that are not in `printed`, and adds them to it. */
void cautions_print(const Cautions *cautions, Cautions *printed);
