#pragma once

#include <stdint.h>

/* What an ASCII screen shows for a character above 127: never empty, and "?" if nothing fits. */
const char *ascii_stand_in(uint32_t code);
