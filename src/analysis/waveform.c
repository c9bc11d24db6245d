#include "analysis/waveform.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

#define VISIBLE_SHARE 1e-3 /* of the peak of R Psi_4: less than a dot of any plot */
#define QUIET_LENGTH 20.0  /* in u, of a plot that has no signal */

const char *const waveform_column_names[] = {"psi0", "psi1", "psi2",   "psi3",
                                             "psi4", "flux", "strain", "news"};

/* What is 0 or a short decimal but for rounding is made so. */
double retarded_time(Retarded samples, size_t i)
{
    const double last = fmax(1, (double)samples.count - 1);
    const double u = (samples.from * (last - (double)i) + samples.to * (double)i) / last;
    return fabs(u) < 1e-15 * (samples.to - samples.from) ? 0 : number_tidy(u);
}

bool waveform_begin(Waveform *waveform, double radius, size_t room, Error *error)
{
    *waveform = (Waveform){.room = room,
                           .radius = radius,
                           .u = malloc((1 + WAVEFORM_COLUMNS) * room * sizeof *waveform->u)};
    if (!waveform->u)
        return OUT_OF_MEMORY(error);
    for (int j = 0; j < FIELDS; j++)
        waveform->psi[j] = waveform_column(waveform, j);
    waveform->flux = waveform_column(waveform, COLUMN_FLUX);
    waveform->strain = waveform_column(waveform, COLUMN_STRAIN);
    waveform->news = waveform_column(waveform, COLUMN_NEWS);
    return true;
}

void waveform_free(Waveform *waveform)
{
    free(waveform->u);
}

/* On null infinity, R^3 Psi_2 = alpha0 alpha2 h/4 plus a constant. Below l = 2 there is no strain.
 */
static double strain_of(const Mode *mode, double change_in_psi2)
{
    return mode->l < 2 ? 0 : 4 * change_in_psi2 / (mode->alpha0 * mode->alpha2);
}

void waveform_row(const Waveform *waveform, const Mode *mode, const double weyl[FIELDS],
                  double row[WAVEFORM_COLUMNS])
{
    memcpy(row, weyl, FIELDS * sizeof *row);
    row[COLUMN_FLUX] = physical_flux(mode, weyl[3]);
    row[COLUMN_STRAIN] = strain_of(mode, weyl[2] - waveform->coulomb);
    row[COLUMN_NEWS] = mode->l < 2 ? 0 : -2 * weyl[3] / mode->alpha2;
    if (mode->l < 2 && isnan(weyl[2]))
        row[COLUMN_FLUX] = NAN;
    if (isfinite(waveform->radius) || (mode->l < 2 && isnan(weyl[2])))
        row[COLUMN_STRAIN] = row[COLUMN_NEWS] = NAN;
}

double waveform_memory(const Solution *solution)
{
    const double change =
        solution_coulomb(solution, INFINITY) - solution_coulomb(solution, -INFINITY);
    return fabs(change) <= EXACT_ACCURACY * solution_size(solution)
               ? 0
               : strain_of(&solution_data(solution)->mode, change);
}

static void put(Waveform *waveform, const Solution *solution, size_t index, double u,
                const double weyl[FIELDS])
{
    if (waveform->count == 0) {
        const double earliest = solution_coulomb(solution, -INFINITY);
        waveform->coulomb = isfinite(earliest) ? earliest : 0;
    }
    double row[1 + WAVEFORM_COLUMNS] = {u};
    waveform_row(waveform, &solution_data(solution)->mode, weyl, row + 1);
    for (size_t i = 0; i < COUNT_OF(row); i++) {
        double *place = waveform->u + i * waveform->room + index;
        memmove(place + 1, place, (waveform->count - index) * sizeof *place);
        *place = row[i] + 0.0; /* no -0 */
    }
    waveform->count++;
}

void waveform_insert(Waveform *waveform, const Solution *solution, size_t index, double u)
{
    double weyl[FIELDS];
    solution_at_radius(solution, u, waveform->radius, weyl);
    put(waveform, solution, index, u, weyl);
    if (isinf(waveform->strain[index]))
        waveform->strain[index] =
            strain_of(&solution_data(solution)->mode, solution_finite_coulomb(solution, u));
}

void waveform_extend(Waveform *waveform, const Solution *solution, Retarded samples)
{
    waveform_insert(waveform, solution, waveform->count, retarded_time(samples, waveform->count));
}

bool waveform_of_solution(Waveform *waveform, const Solution *solution, double radius,
                          Retarded samples, Error *error)
{
    if (!waveform_begin(waveform, radius, samples.count, error))
        return false;
    while (waveform->count < samples.count)
        waveform_extend(waveform, solution, samples);
    return true;
}

double waveform_value_at(const Waveform *waveform, int column, double u)
{
    const double *times = waveform->u;
    const double *values = waveform_column(waveform, column);
    const size_t near = nearest_index(times, waveform->count, u);
    const size_t far =
        u < times[near] ? near - (near > 0) : min_size(near + 1, waveform->count - 1);
    if (near == far || u == times[near] || !isfinite(values[near] + values[far]))
        return values[near];
    return values[near] +
           (values[far] - values[near]) * (u - times[near]) / (times[far] - times[near]);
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

Retarded waveform_signal(const double *u, const double *psi4, size_t count)
{
    double peak = 0;
    for (size_t i = 0; i < count; i++)
        peak = fmax(peak, isfinite(psi4[i]) ? fabs(psi4[i]) : 0);
    if (peak == 0)
        return (Retarded){fmax(u[0], u[count - 1] - QUIET_LENGTH), u[count - 1], count};
    return stretch_above(u, psi4, count, VISIBLE_SHARE * peak);
}

static void record(Waveform *waveform, const Run *run, double u, double r, const double phi[FIELDS])
{
    double weyl[FIELDS];
    physical_from_scri(run->evolution.problem.gauge, r, phi, weyl);
    put(waveform, run_solution(run), waveform->count, u, weyl);
}

bool recording_until(Recording *recording, const Run *run, const Snapshot *snapshot, Error *error)
{
    *recording = (Recording){0};
    Radiation *radiation = &recording->radiation;
    if (!run_radiation(run, snapshot, radiation, error) ||
        !waveform_begin(&recording->waveform, INFINITY, radiation->count + 1, error))
        return false;
    for (size_t i = 0; i < radiation->count; i++) {
        const ScriPoint point = radiation_point(radiation, i);
        if (point.r > 0) /* u is infinite at I+ */
            record(&recording->waveform, run, -1 / (2 * point.r), point.r, point.phi);
    }
    return true;
}

bool recording_resample(Recording *recording, const Run *run, Retarded samples, Error *error)
{
    Waveform *waveform = &recording->waveform;
    waveform_free(waveform);
    if (!waveform_begin(waveform, INFINITY, samples.count, error))
        return false;
    for (size_t i = 0; i < samples.count; i++) {
        const double u = retarded_time(samples, i);
        const ScriPoint point = radiation_at(&recording->radiation, run, -1 / (2 * u));
        record(waveform, run, u, point.r, point.phi);
    }
    return true;
}

void recording_free(Recording *recording)
{
    waveform_free(&recording->waveform);
    radiation_free(&recording->radiation);
}
