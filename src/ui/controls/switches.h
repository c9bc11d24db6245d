/* The keys that change a setting. */
#pragma once

#include "ui/controls/actions.h"

Handler switch_gauge, switch_mode, switch_order, switch_boundary;
Handler switch_data, switch_operator, switch_grid, switch_fit, switch_end, switch_start;
Handler switch_picture, switch_theme, switch_glyphs;
