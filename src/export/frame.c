#include "export/frame.h"

#include "base/array.h"

static const Column fields[] = {
    {"phi0", "φ₀"}, {"phi1", "φ₁"}, {"phi2", "φ₂"}, {"phi3", "φ₃"}, {"phi4", "φ₄"}};
static const Column weyl[] = {{"psi0", "R⁵Ψ₀"}, {"psi1", "R⁴Ψ₁"}, {"psi2", "R³Ψ₂"},
                              {"psi3", "R²Ψ₃"}, {"psi4", "RΨ₄"},  {"flux", "flux dE/du"}};
static const Column strain[] = {{"strain", "strain h"}, {"news", "news dh/du"}};
static const Column metric[MOST_COLUMNS] = {
    {.name = "x"},       {.name = "y"},      {.name = "z"},   {.name = "hxx"}, {.name = "hxy"},
    {.name = "hxz"},     {.name = "hyy"},    {.name = "hyz"}, {.name = "hzz"}, {.name = "kxx"},
    {.name = "kxy"},     {.name = "kxz"},    {.name = "kyy"}, {.name = "kyz"}, {.name = "kzz"},
    {.name = "psi4_re"}, {.name = "psi4_im"}};

const Columns content_columns[] = {
    [CONTENT_FIELDS] = {AS_CURVES, "", true, "r", fields, FIELDS, FIELDS_FILE},
    [CONTENT_RADIATION] = {AS_CURVES, "Radiation field along null infinity", true, "r", fields, 1,
                           RADIATION_FILE},
    [CONTENT_WAVEFORM] = {AS_CURVES, "Waveform on future null infinity", false, "u", weyl,
                          COUNT_OF(weyl), WAVEFORM_FILE},
    [CONTENT_STRAIN] = {AS_CURVES, "Strain on future null infinity", false, "u", strain,
                        COUNT_OF(strain), STRAIN_FILE},
    [CONTENT_PICTURE] = {.formats = AS_FIGURE},
    [CONTENT_METRIC] = {AS_TABLE, "", false, "T", metric, COUNT_OF(metric), 0},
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
