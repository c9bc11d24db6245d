#include "ui/views.h"

/* In the order of ViewId. */
const View views[] = {
    {paint_fields,
     {false, FOLLOW_NOTHING},
     false,
     "The fields over r, and the curves along which they travel."},
    {paint_plot,
     {false, FOLLOW_NOTHING},
     false,
     "0..4 show or hide a field, z zooms, [ ] read values."},
    {paint_spacetime,
     {true, FOLLOW_NOTHING},
     true,
     "The whole run. 0..4 choose the field, y shows faint parts."},
    {paint_accuracy,
     {true, FOLLOW_REFERENCE},
     false,
     "Errors and constraint residuals: now over r, and their norms over t."},
    {paint_orders,
     {false, FOLLOW_ORDERS},
     true,
     "At 4th order each doubling divides the error by 16. 0..4 choose the field."},
    {paint_infinity,
     {true, FOLLOW_NOTHING},
     false,
     "[ ] move the probe, x changes the time axis, E exports the radiation."},
};
