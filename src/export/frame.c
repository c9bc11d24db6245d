#include "export/frame.h"

const Columns content_columns[] = {
    [CONTENT_FIELDS] =
        {AS_CURVES, "r", true, FIELDS, {"phi0", "phi1", "phi2", "phi3", "phi4"}, FIELDS_FILE},
    [CONTENT_RADIATION] = {AS_CURVES, "r", true, 1, {"phi0"}, RADIATION_FILE},
    [CONTENT_WAVEFORM] = {AS_CURVES,
                          "u",
                          false,
                          FIELDS + 1,
                          {"psi0", "psi1", "psi2", "psi3", "psi4", "flux"},
                          WAVEFORM_FILE},
    [CONTENT_STRAIN] = {AS_CURVES, "u", false, 2, {"strain", "news"}, STRAIN_FILE},
    [CONTENT_PICTURE] = {.formats = AS_FIGURE},
    [CONTENT_METRIC] = {.formats = AS_TABLE,
                        .x_name = "T",
                        .count = MOST_COLUMNS,
                        .names = {"x", "y", "z", "hxx", "hxy", "hxz", "hyy", "hyz", "hzz", "kxx",
                                  "kxy", "kxz", "kyy", "kyz", "kzz", "psi4_re", "psi4_im"}},
};

Frame frame_of_snapshot(const Snapshot *snapshot)
{
    Frame frame = {.rows = snapshot->points, .t = snapshot->t, .x = snapshot->r};
    for (int k = 0; k < FIELDS; k++)
        frame.values[k] = snapshot->phi[k].values;
    return frame;
}

Frame frame_of_waveform(const Waveform *waveform, Content content, double t)
{
    const int first = content == CONTENT_STRAIN ? COLUMN_STRAIN : 0;
    Frame frame = {.rows = waveform->count,
                   .t = t,
                   .radius = isfinite(waveform->radius) ? waveform->radius : 0,
                   .x = waveform->u};
    for (int i = 0; i < content_columns[content].count; i++)
        frame.values[i] = waveform_column(waveform, first + i);
    return frame;
}

Frame frame_of_recording(const Recording *recording, Content content)
{
    const Radiation *radiation = &recording->radiation;
    const double t = radiation->t[radiation->count - 1];
    if (content != CONTENT_RADIATION)
        return frame_of_waveform(&recording->waveform, content, t);
    return (Frame){.rows = radiation->count,
                   .t = t,
                   .row_times = radiation->t,
                   .x = radiation->r,
                   .values = {radiation->phi[0]}};
}
