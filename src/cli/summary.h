/* The report on a finished run. */
#pragma once

#include "analysis/warnings.h"
#include "config/settings.h"

#include <stdio.h>

/* The title, the system with its `method`, and the data, in a labelled line each. */
void summary_print_system(FILE *file, const Settings *settings, const char *method);

/* The same for a run, with its boundary. */
void summary_print_setup(FILE *file, const Settings *settings);

void summary_print(FILE *file, const Settings *settings, const Run *run);
void summary_print_json(FILE *file, const Settings *settings, const Run *run,
                        const Warnings *warnings);

void summary_print_exact(FILE *file, const Settings *settings, const Snapshot *slice);
void summary_print_exact_json(FILE *file, const Settings *settings, const Snapshot *slice,
                              const Warnings *warnings);

/* Prints to standard error the warnings that are not in `printed`, and adds them to it. */
void warnings_print(const Warnings *warnings, Warnings *printed);
