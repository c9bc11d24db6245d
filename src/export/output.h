/* What the name of an output stands for: a format, and one file or several. */
#pragma once

#include "config/settings.h"
#include "export/frame.h"

#include <limits.h>

extern const char *const output_extensions[];

/* FORMAT_COUNT if the name has no known extension. */
Format output_format(const char *name);

/* An .xg output has a file for each column, such as run.phi0.xg. Any other has one. */
int output_file_count(const char *name, Content content);
void output_file_name(const char *name, Content content, int index, char path[PATH_MAX]);

/* Refuses a name without an extension that suits the content. "-" is CSV on standard output. */
bool output_check_name(const char *name, Content content, const Place *place, Error *error);

/* Refuses .asc, unless it is for a waveform at a finite radius. */
bool output_check_radius(const char *name, bool finite, const Place *place, Error *error);

/* Whether writing to this name would replace a file. */
bool output_exists(const char *name, Content content);

/* Whether two outputs would go to one file, however they name it. */
bool output_clash(const char *a, Content a_content, const char *b, Content b_content);

/* Refuses a name whose file is an input: the preset, the strain's table, the theme or the file
 * `points`, which may be NULL. */
bool files_spare_inputs(const char *name, Content content, const Settings *settings,
                        const char *points, Error *error);
