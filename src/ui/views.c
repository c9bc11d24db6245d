#include "ui/views.h"

/* In the order of ViewId. */
const View views[] = {
    {paint_fields, {0}, false, "The fields over r, and the curves along which they travel."},
    {paint_plot, {0}, false, "0..4 show or hide a field, z zooms, [ ] read values."},
    {paint_spacetime,
     {.history = true},
     true,
     "The whole run. 0..4 choose the field, y shows faint parts."},
    {paint_accuracy,
     {.history = true},
     false,
     "Errors and constraint residuals: now over r, and their norms over t."},
    {paint_orders,
     {.orders = true},
     true,
     "At 4th order each doubling divides the error by 16. 0..4 choose the field."},
    {paint_infinity,
     {.history = true},
     false,
     "[ ] move the probe, x changes the time axis, E exports the radiation."},
};
