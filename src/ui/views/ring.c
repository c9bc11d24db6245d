#include "ui/views/ring.h"

#include "plot/round.h"

#include <gsl/gsl_math.h>

#define LARGEST_STRETCH 0.36

enum { MASSES = 12 };

void ring_draw(Canvas *canvas, Rect outer, Style style, double strain)
{
    outer.height -= outer.height % 2 == 0; /* so that masses lie on the middle row */
    const Plot plot = plot_open_round(canvas, outer);
    const double radius = (1 + round_unit(&plot) / 2) / (1 + LARGEST_STRETCH);
    const double stretch = LARGEST_STRETCH * fmin(fmax(strain, -1), 1);
    plot_ellipse(&plot, (Pen){.style = ROLE_FAINT, .dotted = true}, radius, radius);
    const double across = radius * (1 - stretch);
    const double up = radius * (1 + stretch);
    if (canvas->look.unicode)
        plot_ellipse(&plot, (Pen){.style = style & STYLE_ROLE}, across, up);
    for (int i = 0; i < MASSES; i++) {
        const double angle = 2 * M_PI * i / MASSES;
        plot_dot(&plot, across * cos(angle), up * sin(angle), style);
    }
}
