/* Common slips in hand-written YAML, which libyaml misreads or reports in other words. */
#pragma once

#include "config/document.h"

/* Looks at a line that has caused trouble. If it shows a known slip, fills in the error. */
bool slip_on_line(const Document *document, int line, Error *error);
