/* The report on a finished run. */
#pragma once

#include "cli/command.h"

/* The title, the system with its `method`, and the data, in a labelled line each. */
void summary_print_system(FILE *file, const Settings *settings, const char *method);

/* The same for a run, with its boundary. */
void summary_print_setup(FILE *file, const Settings *settings);

/* Reports on the last slice, as text or as JSON. Without a run, it is one of the exact solution. */
void summary_print(const Command *command, const Snapshot *slice, const Run *run);

/* Prints to standard error the warnings that are not in `printed`, which may be NULL. */
void warnings_print(const Warnings *warnings, const Warnings *printed);
