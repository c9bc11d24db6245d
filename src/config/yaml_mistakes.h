/* Common mistakes in hand-written YAML, which libyaml misreads or reports in other words. */
#pragma once

#include "config/document.h"

/* Looks at a line that has caused trouble. If it shows a known mistake, fills in the error. */
bool yaml_mistake_on_line(const Document *document, int line, Error *error);
