/* The rows that name keys: each setting beside the key that changes it, and then other keys. */
#pragma once

#include "ui/views/draw_context.h"

/* The live switches: gauge, mode, order and boundary. */
void draw_switch_bar(const Viewer *viewer, Writer writer);

/* The data, the grid, the operator, the stepper and the data's formula or file, as far as they fit.
 */
void draw_detail_bar(const Viewer *viewer, Writer writer);

/* The most useful of the other keys. `with_details` lets those settings share the row. */
void draw_key_bar(const Viewer *viewer, Writer writer, bool with_details);
