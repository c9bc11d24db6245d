#include "export/frame.h"

const Columns content_columns[] = {
    [CONTENT_FIELDS] = {"r", true, FIELDS, {"phi0", "phi1", "phi2", "phi3", "phi4"}},
    [CONTENT_RADIATION] = {"r", true, 1, {"phi0"}},
    [CONTENT_WAVEFORM] = {"u", false, FIELDS + 1, {"psi0", "psi1", "psi2", "psi3", "psi4", "flux"}},
};

Frame frame_of_snapshot(const Snapshot *snapshot)
{
    Frame frame = {.rows = snapshot->points, .t = snapshot->t, .x = snapshot->r};
    for (int k = 0; k < FIELDS; k++)
        frame.values[k] = snapshot->phi[k].values;
    return frame;
}

Frame frame_of_waveform(const Waveform *waveform, double t)
{
    Frame frame = {.rows = waveform->count, .t = t, .x = waveform->u};
    for (int j = 0; j < FIELDS; j++)
        frame.values[j] = waveform->psi[j];
    frame.values[FIELDS] = waveform->flux;
    return frame;
}

Frame frame_of_recording(const Recording *recording, Content content)
{
    const Radiation *radiation = &recording->radiation;
    const double t = radiation->t[radiation->count - 1];
    if (content == CONTENT_WAVEFORM)
        return frame_of_waveform(&recording->waveform, t);
    return (Frame){.rows = radiation->count,
                   .t = t,
                   .row_times = radiation->t,
                   .x = radiation->r,
                   .values = {radiation->phi[0]}};
}
