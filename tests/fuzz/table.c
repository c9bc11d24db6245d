/* Any bytes are refused with a message, or give a finite strain that lies as close to the samples
 * as the fit says. */
#include "fuzz.h"

#include "physics/strain.h"

#include <math.h>

static void check_strain(const TableSignal *signal, const Samples *samples)
{
    Error error;
    Strain strain = {0};
    Placement place;
    const bool made = strain_of_table(&strain, signal, UNIT_PLACEMENT, &place, &error);
    for (size_t i = 0; made && i < samples->count; i++) {
        const double time = samples->times[i];
        const double miss = (samples->values[i] - signal->middle) / signal->half_range -
                            spline_at(&signal->spline, 0, time);
        insist(fabs(miss) <= 1.01 * signal->distance + 1e-3);
        double value[FIT_CHANNELS];
        strain_at(&strain, grid_time(place, samples->epoch + time), value);
        for (int channel = 0; channel < FIT_CHANNELS; channel++)
            insist(isfinite(value[channel]));
    }
    strain_free(&strain);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const TableSource source = {
        .path = "table", .bytes = size > 0 ? data : (const uint8_t *)"", .size = size};
    const TableOptions options = {
        .from = -INFINITY, .to = INFINITY, .tolerance = size % 2 ? 1e-3 : 1e-9};
    Samples samples;
    TableSignal signal = {0};
    TableBlame blame;
    Error error = {0};
    if (samples_read(&samples, source, size % 7 ? "2" : "h", &blame, &error) &&
        table_signal_fit(&signal, &samples, &options, &blame, &error)) {
        insist(signal.distance <= options.tolerance || signal.warning_count > 0);
        check_strain(&signal, &samples);
    } else {
        insist(error.status == STATUS_BAD_INPUT && *error.text);
    }
    table_signal_free(&signal);
    samples_free(&samples);
    return 0;
}
