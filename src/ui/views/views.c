#include "ui/views/views.h"

/* In the order of ViewId. */
static const View views[VIEW_COUNT] = {
    {paint_fields, read_fields,
     "The fields over r, and the light rays. What runs to the left leaves."},
    {paint_plot, read_fields, "0..4 show or hide a field, z zooms, [ ] read values."},
    {paint_spacetime, read_fields,
     "The whole run. 0..4 choose the field, y shows faint parts, P draws it."},
    {paint_accuracy, read_accuracy,
     "Errors and residuals, in the units of the fields: now, and over the whole run."},
    {paint_orders, read_orders,
     "At 4th order each doubling divides the error by 16. 0..4 choose the field."},
    {paint_infinity, read_infinity,
     "[ ] move the probe, x changes the time axis, E exports the radiation."},
    {paint_cylinder, NULL,
     "Each power of r evolves alone. [ ] step through them, l changes the mode."},
};

static const View physical_views[VIEW_COUNT] = {
    [VIEW_FIELDS] = {paint_fields, read_fields,
                     "R grows as r shrinks, so what runs to the left leaves for infinity."},
    [VIEW_PLOT] = {paint_cut, read_cut,
                   "A cut through space, now. f colours the next field, l adds lobes, P draws it."},
    [VIEW_SPACETIME] = {paint_penrose_map, read_penrose_map,
                        "Time runs up, light at 45 degrees. 0..4 choose the field, P draws it."},
    [VIEW_INFINITY] =
        {paint_waveform, read_waveform,
         "What a distant detector records against retarded time u. ] adds a near one."},
};

View view_of(const Settings *settings)
{
    const bool differs =
        settings->picture == PICTURE_PHYSICAL && physical_views[settings->view].paint;
    return (differs ? physical_views : views)[settings->view];
}
