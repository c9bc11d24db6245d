#include "analysis/waveform.h"

#include "exact/solution.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>

#define SIGNAL_SHARE 1e-6  /* of the peak of R Psi_4 */
#define VISIBLE_SHARE 1e-3 /* likewise */
#define NOISE_SHARE 1e-10  /* of the data */
#define WIDEST 20.0        /* |u| in units of the radius at which the data peak */
#define GRID_END (-0.5)    /* the u at which null infinity meets r = 1 */

enum { USUAL_SAMPLES = 1001 };

/* Rounds away from 0 to two digits. */
static double round_outwards(double value, double (*direction)(double))
{
    const double unit = value == 0 ? 1 : pow(10, floor(log10(fabs(value))) - 1);
    return strtod(number_brief(direction(value / unit) * unit, 3).text, NULL);
}

void signal_scan_extend(SignalScan *scan, const Solution *solution)
{
    /* A burst comes straight from the data, at u = -R, and another through the centre, at u = R. */
    const double radius = 1 / solution_peak(solution);
    const double latest = solution_has_regular_centre(solution) ? WIDEST * radius : GRID_END;
    const int i = scan->count++;
    const double angle = M_PI * ((double)i / (SIGNAL_SCAN_SAMPLES - 1) - 0.5);
    double weyl[FIELDS];
    scan->u[i] = fmax(-WIDEST * radius, fmin(radius * tan(angle), latest));
    solution_outgoing(solution, scan->u[i], weyl);
    scan->size[i] = fabs(weyl[4]) * radius * radius;
    scan->peak = fmax(scan->peak, scan->size[i]);
    scan->radiates = scan->peak > NOISE_SHARE * solution_size(solution);
}

/* From the sample before the first that exceeds the threshold to the one after the last. */
static Retarded stretch_above(const double *u, const double *values, size_t count, double threshold)
{
    size_t first = 0;
    size_t last = count - 1;
    while (first + 1 < last && !(fabs(values[first + 1]) > threshold))
        first++;
    while (last > first + 1 && !(fabs(values[last - 1]) > threshold))
        last--;
    return (Retarded){u[first], u[last], last - first + 1};
}

Retarded signal_scan_span(const SignalScan *scan)
{
    if (!scan->radiates)
        return (Retarded){-WIDEST, GRID_END, USUAL_SAMPLES};
    const Retarded span =
        stretch_above(scan->u, scan->size, SIGNAL_SCAN_SAMPLES, SIGNAL_SHARE * scan->peak);
    return (Retarded){round_outwards(span.from, floor), round_outwards(span.to, ceil),
                      USUAL_SAMPLES};
}

Retarded waveform_span(const Solution *solution)
{
    SignalScan scan = {0};
    while (scan.count < SIGNAL_SCAN_SAMPLES)
        signal_scan_extend(&scan, solution);
    return signal_scan_span(&scan);
}

Retarded waveform_signal(const double *u, const double *psi4, size_t count)
{
    double peak = 0;
    for (size_t i = 0; i < count; i++)
        peak = fmax(peak, isfinite(psi4[i]) ? fabs(psi4[i]) : 0);
    if (peak == 0)
        return (Retarded){fmax(u[0], u[count - 1] - WIDEST), u[count - 1], count};
    return stretch_above(u, psi4, count, VISIBLE_SHARE * peak);
}

bool waveform_begin(Waveform *waveform, size_t room, Error *error)
{
    double *arrays = malloc((2 + FIELDS) * room * sizeof *arrays);
    *waveform = (Waveform){.u = arrays};
    if (!arrays)
        return OUT_OF_MEMORY(error);
    waveform->flux = arrays + room;
    for (size_t j = 0; j < FIELDS; j++)
        waveform->psi[j] = arrays + (2 + j) * room;
    return true;
}

static void append(Waveform *waveform, const Solution *solution, double u,
                   const double weyl[FIELDS])
{
    const size_t i = waveform->count++;
    waveform->u[i] = u;
    waveform->flux[i] = physical_flux(&solution_data(solution)->mode, weyl[3]);
    for (int j = 0; j < FIELDS; j++)
        waveform->psi[j][i] = weyl[j] + 0.0; /* no -0 */
}

bool recording_of_run(Recording *recording, const Run *run, Error *error)
{
    *recording = (Recording){0};
    Radiation *radiation = &recording->radiation;
    Waveform *waveform = &recording->waveform;
    if (!run_radiation(run, radiation, error) ||
        !waveform_begin(waveform, radiation->count + 1, error))
        return false;
    for (size_t i = 0; i < radiation->count; i++) {
        const double r = radiation->r[i];
        double phi[FIELDS];
        double weyl[FIELDS];
        for (int k = 0; k < FIELDS; k++)
            phi[k] = radiation->phi[k][i];
        if (r == 0) /* u is infinite at I+ */
            continue;
        physical_from_scri(run->evolution.problem.gauge, r, phi, weyl);
        append(waveform, run_solution(run), -1 / (2 * r), weyl);
    }
    return true;
}

void recording_free(Recording *recording)
{
    waveform_free(&recording->waveform);
    radiation_free(&recording->radiation);
}

/* What is 0 or a short decimal but for rounding is made so. */
static double sample_time(Retarded samples, size_t i)
{
    const double last = fmax(1, (double)samples.count - 1);
    const double u = (samples.from * (last - (double)i) + samples.to * (double)i) / last;
    return fabs(u) < 1e-15 * (samples.to - samples.from) ? 0 : number_tidy(u);
}

void waveform_extend(Waveform *waveform, const Solution *solution, Retarded samples)
{
    const double u = sample_time(samples, waveform->count);
    double weyl[FIELDS];
    solution_outgoing(solution, u, weyl);
    append(waveform, solution, u, weyl);
}

bool waveform_of_solution(Waveform *waveform, const Solution *solution, Retarded samples,
                          Error *error)
{
    if (!waveform_begin(waveform, samples.count, error))
        return false;
    while (waveform->count < samples.count)
        waveform_extend(waveform, solution, samples);
    return true;
}

void waveform_free(Waveform *waveform)
{
    free(waveform->u);
}
