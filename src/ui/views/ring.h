/* A ring of free masses, which a wave that travels out of the screen stretches and squeezes. */
#pragma once

#include "plot/canvas.h"

/* `strain` is a share of the largest, from -1 to 1. A positive one stretches the ring upwards. */
void ring_draw(Canvas *canvas, Rect outer, Style style, double strain);
