#include "analysis/waveform_part.h"

#include "base/array.h"

#include <gsl/gsl_sort_double.h>

bool waveform_part_begin(WaveformPart *part, const SignalTrace *trace, double from, double to,
                         double radius)
{
    const Waveform *whole = &trace->waveform;
    const size_t first = nearest_index(whole->u, whole->count, from);
    const size_t last = nearest_index(whole->u, whole->count, to);
    size_t count = 0;
    for (size_t i = first + 1; i < last; i += 1 + (last - first) / PART_TRACED_SAMPLES)
        part->times[count++] = whole->u[i];
    for (int i = 0; i + 1 < PART_EVEN_SAMPLES; i++)
        part->times[count++] = from + (to - from) * i / (PART_EVEN_SAMPLES - 1);
    part->times[count++] = to;
    gsl_sort(part->times, 1, count);

    Error ignored;
    waveform_part_free(part);
    return waveform_begin(&part->waveform, radius, count, &ignored);
}

void waveform_part_free(WaveformPart *part)
{
    waveform_free(&part->waveform);
}

bool waveform_part_is_of(const WaveformPart *part, double from, double to, double radius)
{
    const Waveform *waveform = &part->waveform;
    return waveform->u && waveform->radius == radius && part->times[0] == from &&
           part->times[waveform->room - 1] == to;
}

void waveform_part_extend(WaveformPart *part, const Solution *solution)
{
    const size_t next = part->waveform.count;
    waveform_insert(&part->waveform, solution, next, part->times[next]);
}
