/* The old names for a Penrose map with a window. */
#pragma once

#include "analysis/penrose_map.h"

typedef PenroseMap PenrosePatch;

#define penrose_patch_is_done(map) ((map)->window.side > 0 && penrose_map_is_done(map))
#define penrose_patch_at penrose_map_at
#define exact_samples_patch exact_samples_finest_map
