#include "ui/views/views.h"

/* In the order of ViewId. */
const View views[] = {
    {paint_fields, "The fields over r, and the curves along which they travel."},
    {paint_plot, "0..4 show or hide a field, z zooms, [ ] read values."},
    {paint_spacetime, "The whole run. 0..4 choose the field, y shows faint parts."},
    {paint_accuracy, "Errors and constraint residuals: now over r, and their norms over t."},
    {paint_orders, "At 4th order each doubling divides the error by 16. 0..4 choose the field."},
    {paint_infinity, "[ ] move the probe, x changes the time axis, E exports the radiation."},
};
