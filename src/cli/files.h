/* The files that the options name. */
#pragma once

#include "cli/options.h"
#include "export/files.h"

/* Open them before the work, so that a bad path costs no time. `frames` are those of the fields.
 * The files must be zeroed before; call files_close() in either case. */
bool files_open(Files *files, const Options *options, const Settings *settings, size_t frames,
                Error *error);

/* Standard output, unless a file takes it. */
FILE *files_summary_stream(const Options *options);
