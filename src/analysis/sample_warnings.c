/* The warnings that come from measuring the samples of an exact waveform. */
#include "analysis/warnings.h"

/* Of |u|: enough to round anew, but too little for any signal to bend. */
#define NUDGE 1e-12

enum { ROUNDING_SAMPLES = 64 };

void warnings_of_samples(Warnings *warnings, const SignalTrace *trace, Retarded samples)
{
    const Omission omission = signal_omission(trace, samples, ALL_COLUMNS);
    if (omission.share > LARGE_SHARE)
        warnings_add(warnings, WARNING_SIGNAL, omission.share,
                     "the %zu samples from u = %g to %g miss a part of the signal: %s is %s at "
                     "u = %s; choose others with --retarded",
                     samples.count, samples.from, samples.to,
                     waveform_columns[omission.column].name, number_brief(omission.value, 3).text,
                     number_brief(omission.u, 6).text);
}

/* The second difference of three samples just after u, which may be the very time of a jump. */
static void measure_rounding(const Solution *solution, double u, double radius,
                             double noise[FIELDS])
{
    double weyl[3][FIELDS];
    for (int i = 0; i < 3; i++)
        solution_at_radius(solution, u + (i + 1) * NUDGE * fabs(u), radius, weyl[i]);
    for (int j = 0; j < FIELDS; j++)
        noise[j] = fabs(weyl[0][j] - 2 * weyl[1][j] + weyl[2][j]) / 2;
}

/* Of the columns, and of the whole signal at their radius, since the samples may lie in a lull. */
static void measure_sizes(const Solution *solution, const Waveform *waveform, double size[FIELDS])
{
    double times[ROUNDING_SAMPLES];
    const size_t count = solution_has_regular_centre(solution)
                             ? solution_break_times(solution, times, ROUNDING_SAMPLES)
                             : 0;
    const double delay = isinf(waveform->radius) ? 0 : 2 * waveform->radius; /* from u to v */
    for (size_t i = 0; i < (delay > 0 ? 2 : 1) * count; i++) {
        double weyl[FIELDS];
        solution_at_radius(solution, times[i % count] - (i < count ? 0 : delay), waveform->radius,
                           weyl);
        for (int j = 0; j < FIELDS; j++)
            size[j] = fmax(size[j], fabs(weyl[j]));
    }
    for (size_t i = 0; i < waveform->count; i++)
        for (int j = 0; j < FIELDS; j++)
            size[j] = fmax(size[j], fabs(waveform->psi[j][i]));
}

void warnings_of_rounding(Warnings *warnings, const Solution *solution, const Waveform *waveform)
{
    double size[FIELDS] = {0};
    measure_sizes(solution, waveform, size);
    /* Only on null infinity can a column vanish for all u, and so hold nothing but rounding. */
    const double least = isinf(waveform->radius) ? solution_size(solution) : 0;
    for (size_t i = 0; i < waveform->count; i += 1 + waveform->count / ROUNDING_SAMPLES) {
        double noise[FIELDS];
        measure_rounding(solution, waveform->u[i], waveform->radius, noise);
        for (int j = 0; j < FIELDS; j++)
            if (isfinite(waveform->psi[j][i]) && noise[j] > EXACT_ACCURACY * fmax(size[j], least))
                warnings_add(warnings, WARNING_ERROR, noise[j],
                             "%s has a rounding error of about %s at u = %s, where the signal's "
                             "largest value is %s; the integral loses digits there",
                             waveform_columns[j].name, number_brief(noise[j], 1).text,
                             number_brief(waveform->u[i], 4).text, number_brief(size[j], 2).text);
    }
}
