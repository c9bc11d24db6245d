/* Writes frames to a file in the format that its extension names. */
#pragma once

#include "config/settings.h"
#include "export/frame.h"

typedef struct Output Output;

extern const char *const output_extensions[];

/* Refuses a name without an extension that suits the content. "-" is CSV on standard output. */
bool output_check_name(const char *name, Content content, const Place *place, Error *error);

/* Refuses .asc, unless it is for a waveform at a finite radius. */
bool output_check_radius(const char *name, bool finite, const Place *place, Error *error);

/* Whether writing to this name would replace a file. */
bool output_exists(const char *name, Content content);

/* Whether any file of this output is the file at `path`, however they are named. */
bool output_replaces(const char *name, Content content, const char *path);

/* Whether two outputs would go to one file, however they name it. */
bool output_clash(const char *a, Content a_content, const char *b, Content b_content);

/* `frames` is how many will be added. The settings must outlive the output. NULL on failure. */
Output *output_open(const char *name, Content content, const Settings *settings, size_t frames,
                    Error *error);
bool output_add(Output *output, const Frame *frame, Error *error);

/* Nothing appears under the name, and nothing there is touched, before output_publish(). */
bool output_finish(Output *output, Error *error);
bool output_publish(Output *output, Error *error);

/* Discards what has not been published. */
void output_close(Output *output);
