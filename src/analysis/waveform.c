#include "analysis/waveform.h"

#include "physics/physical.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>

#define SIGNAL_SHARE 1e-6 /* of the peak of R Psi_4 */
#define NOISE_SHARE 1e-10 /* of the data */
#define WIDEST 20.0       /* |u| in units of the radius at which the data peak */
#define GRID_END (-0.5)   /* the u at which null infinity meets r = 1 */

enum { SCAN_SAMPLES = 200, USUAL_SAMPLES = 1001 };

/* Rounds away from 0 to two digits. */
static double round_outwards(double value, double (*direction)(double))
{
    const double unit = value == 0 ? 1 : pow(10, floor(log10(fabs(value))) - 1);
    return strtod(number_brief(direction(value / unit) * unit, 3).text, NULL);
}

Retarded waveform_span(const Solution *solution)
{
    /* A burst comes straight from the data, at u = -R, and another through the centre, at u = R. */
    const double radius = 1 / solution_peak(solution);
    const double latest = physical_has_regular_centre(solution) ? WIDEST * radius : GRID_END;
    double u[SCAN_SAMPLES + 1];
    double size[SCAN_SAMPLES + 1];
    double peak = 0;
    for (int i = 0; i <= SCAN_SAMPLES; i++) {
        const double angle = M_PI * ((double)i / SCAN_SAMPLES - 0.5);
        double weyl[FIELDS];
        u[i] = fmax(-WIDEST * radius, fmin(radius * tan(angle), latest));
        physical_outgoing(solution, u[i], weyl);
        size[i] = fabs(weyl[4]) * radius * radius; /* in the units of the data */
        peak = fmax(peak, size[i]);
    }
    if (peak <= NOISE_SHARE * solution->riemann.table.size) /* nothing radiates */
        return (Retarded){-WIDEST, GRID_END, USUAL_SAMPLES};

    int first = 0;
    int last = SCAN_SAMPLES;
    while (first + 1 < last && !(size[first + 1] > SIGNAL_SHARE * peak))
        first++;
    while (last - 1 > first && !(size[last - 1] > SIGNAL_SHARE * peak))
        last--;
    return (Retarded){round_outwards(u[first], floor), round_outwards(u[last], ceil),
                      USUAL_SAMPLES};
}

static bool allocate(Waveform *waveform, size_t room, Error *error)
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
    waveform->flux[i] = physical_flux(&solution->data.mode, weyl[3]);
    for (int j = 0; j < FIELDS; j++)
        waveform->psi[j][i] = weyl[j] + 0.0; /* no -0 */
}

bool waveform_of_run(Waveform *waveform, const Run *run, const Radiation *radiation, Error *error)
{
    if (!allocate(waveform, radiation->count + 1, error))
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

/* What is 0 or a short decimal but for rounding is made so. */
static double sample_time(Retarded samples, size_t i)
{
    const double last = fmax(1, (double)samples.count - 1);
    const double u = (samples.from * (last - (double)i) + samples.to * (double)i) / last;
    return fabs(u) < 1e-15 * (samples.to - samples.from) ? 0 : number_tidy(u);
}

bool waveform_of_solution(Waveform *waveform, const Solution *solution, Retarded samples,
                          Error *error)
{
    if (!allocate(waveform, samples.count, error))
        return false;
    for (size_t i = 0; i < samples.count; i++) {
        const double u = sample_time(samples, i);
        double weyl[FIELDS];
        physical_outgoing(solution, u, weyl);
        append(waveform, solution, u, weyl);
    }
    return true;
}

void waveform_free(Waveform *waveform)
{
    free(waveform->u);
}
