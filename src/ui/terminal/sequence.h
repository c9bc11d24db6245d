/* What a whole escape sequence means. Terminals often send other sequences than their terminfo
 * entry says, so all the usual forms are accepted from any terminal. An unknown one has the code
 * PRESS_NOTHING. */
#pragma once

#include "ui/key.h"

/* ESC [ parameters final */
Key sequence_csi(const char *parameters, unsigned char final);

/* ESC O parameters final */
Key sequence_ss3(const char *parameters, unsigned char final);

/* ESC [ M and three bytes, the oldest form of a mouse report. */
Key sequence_x10_mouse(const char bytes[3]);
