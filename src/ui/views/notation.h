/* Sentences that were written for any terminal, in the symbols of the screen. */
#pragma once

#include "base/text.h"
#include "plot/canvas.h"

/* "Psi0 falls like R^-4" gets its letter and its raised power, where the canvas has them. */
Advice notation_for(const Canvas *canvas, const char *text);
