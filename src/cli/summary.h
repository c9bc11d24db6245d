/* The report on a finished run. */
#pragma once

#include "analysis/judge.h"
#include "config/settings.h"

#include <stdio.h>

/* The title, the system with its `method`, and the data, in a labelled line each. */
void summary_print_system(FILE *file, const Settings *settings, const char *method);

/* The same for a run, with its boundary. */
void summary_print_setup(FILE *file, const Settings *settings);

void summary_print(FILE *file, const Settings *settings, const Run *run);
void summary_print_json(FILE *file, const Settings *settings, const Run *run,
                        const Warnings *warnings);

/* `radius` is that of the waveform, or INFINITY. */
void summary_print_exact(FILE *file, const Settings *settings, const Snapshot *slice,
                         double radius);
void summary_print_exact_json(FILE *file, const Settings *settings, const Snapshot *slice,
                              double radius, const Warnings *warnings);

/* Prints to standard error the warnings that are not in `printed`, which may be NULL. */
void warnings_print(const Warnings *warnings, const Warnings *printed);
