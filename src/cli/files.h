/* The files that the options name. They appear together, or not at all. */
#pragma once

#include "cli/options.h"
#include "export/output.h"

typedef struct {
    Output *outputs[CONTENT_COUNT * MOST_REPEATS];
    Content contents[CONTENT_COUNT * MOST_REPEATS];
    size_t count;
} Files;

/* Open them before the work, so that a bad path costs no time. `frames` are those of the fields.
 * The files must be zeroed before; call files_close() in either case. */
bool files_open(Files *files, const Options *options, const Settings *settings, size_t frames,
                Error *error);

/* Adds a frame to every file with that content. */
bool files_add(const Files *files, Content content, const Frame *frame, Error *error);

/* Works out the picture of view.picture and adds it, if a file is to have one. That of a run is
 * measured. */
bool files_add_picture(const Files *files, const Settings *settings, bool exact, Warnings *warnings,
                       Error *error);

/* The same where the settings ask for the cut through space instead, which is of one slice: that of
 * the run, or the exact one if `run` is NULL. */
bool files_add_cut(const Files *files, const Settings *settings, const Solution *solution,
                   const Snapshot *slice, const Run *run, Warnings *warnings, Error *error);
bool files_publish(const Files *files, Error *error);
void files_close(Files *files);

/* Standard output, unless a file takes it. */
FILE *files_summary_stream(const Options *options);
