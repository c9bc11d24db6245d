/* A set of files that appear together, or not at all. */
#pragma once

#include "export/output.h"

enum { MOST_FILES_OF_A_KIND = 8 };

/* Start from a zeroed set, and call files_close() in the end. */
typedef struct {
    Output *outputs[CONTENT_COUNT * MOST_FILES_OF_A_KIND];
    Content contents[CONTENT_COUNT * MOST_FILES_OF_A_KIND];
    size_t count;
    bool has_figure;
} Files;

/* Refuses a name whose file is an input: the preset, the strain's table, the theme or the file
 * `points`, which may be NULL. */
bool files_spare_inputs(const char *name, Content content, const Settings *settings,
                        const char *points, Error *error);

/* Opens one more, as output_open() does. */
bool files_open_one(Files *files, const char *name, Content content, const Settings *settings,
                    size_t frames, Error *error);

bool files_want(const Files *files, Content content);

/* Adds a frame to every file with that content. */
bool files_add(const Files *files, Content content, const Frame *frame, Error *error);
bool files_publish(const Files *files, Error *error);
void files_close(Files *files);
