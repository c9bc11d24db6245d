#include "physics/penrose.h"

#include <gsl/gsl_math.h>

enum { LAST = PENROSE_CURVE_POINTS - 1 };

/* u or v, from its arctangent as a share of pi/2. */
static double null_time(double share)
{
    return fabs(share) < 1 ? tan(M_PI_2 * share) : copysign(INFINITY, share);
}

Event penrose_event(PenrosePoint point)
{
    return (Event){null_time(point.y - point.x), null_time(point.y + point.x)};
}

PenrosePoint penrose_of_grid(double gauge, double t, double r)
{
    const Event event = physical_event(gauge, t, r);
    return (PenrosePoint){(atan(event.v) - atan(event.u)) / M_PI,
                          (atan(event.v) + atan(event.u)) / M_PI};
}

bool penrose_to_grid(double gauge, PenrosePoint point, double *t, double *r)
{
    if (fabs(point.y) >= point.x || point.x + fabs(point.y) >= 1)
        return false;
    const double a = 1 / tan(M_PI_2 * (point.x + point.y));
    const double b = 1 / tan(M_PI_2 * (point.x - point.y));
    *r = (a + b) / 2;
    *t = (b - a) / 2 / gauge_at(gauge, *r).kappa;
    return *r <= 1;
}

static void set_point(PenroseCurve *curve, int i, PenrosePoint point)
{
    curve->x[i] = point.x;
    curve->y[i] = point.y;
}

PenroseCurve penrose_slice(double gauge, double t)
{
    PenroseCurve curve;
    for (int i = 0; i <= LAST; i++)
        set_point(&curve, i, penrose_of_grid(gauge, t, gauge_radius(gauge, t, (double)i / LAST)));
    return curve;
}

PenroseCurve penrose_radius(double gauge, double r, double start, double end)
{
    PenroseCurve curve;
    end = fmin(end, gauge_scri_time(gauge, r));
    for (int i = 0; i <= LAST; i++)
        set_point(&curve, i, penrose_of_grid(gauge, start + (end - start) * i / LAST, r));
    return curve;
}

double penrose_grid_bottom(double gauge, double start)
{
    const PenroseCurve first = penrose_slice(gauge, start);
    double bottom = 0;
    for (int i = 0; i <= LAST; i++)
        bottom = fmin(bottom, first.y[i]);
    return bottom;
}
