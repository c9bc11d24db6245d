#include "analysis/waveform.h"

#include "analysis/between.h"

#include <stdlib.h>
#include <string.h>

/* Of the peak of R Psi_4: less than a dot of any plot. */
#define VISIBLE_SHARE 1e-3
/* The stretch of u that a plot spans if it has no signal. */
#define QUIET_LENGTH 20.0
/* Of the span of even samples: what rounding leaves of a time that should be 0. */
#define ZERO_SHARE 1e-15
/* In grid radii. A time closer to the origin gets no more digits than one this close. */
#define NEAREST_TO_ORIGIN 1e-3

const WaveformColumn waveform_columns[] = {
    {"psi0", "R⁵Ψ₀", 2, 4, false},
    {"psi1", "R⁴Ψ₁", 1, 3, false},
    {"psi2", "R³Ψ₂", 0, 2, false},
    {"psi3", "R²Ψ₃", -1, 1, false},
    [COLUMN_PSI4] = {"psi4", "RΨ₄", -2, 0, false},
    [COLUMN_FLUX] = {"flux", "flux dE/du", -2, 1, false},
    [COLUMN_STRAIN] = {"strain", "strain h", 0, 2, true},
    [COLUMN_NEWS] = {"news", "news dh/du", -1, 1, true},
};

/* A time that differs from 0 or from a short decimal only by rounding is given that value. */
static double retarded_time(Retarded samples, size_t i)
{
    const double last = fmax(1, (double)samples.count - 1);
    const double u = (samples.from * (last - (double)i) + samples.to * (double)i) / last;
    return fabs(u) < ZERO_SHARE * (samples.to - samples.from) ? 0 : number_tidy(u);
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
    return true;
}

void waveform_free(Waveform *waveform)
{
    free(waveform->u);
}

/* On null infinity, R^3 Psi_2 = alpha0 alpha2 h/4 plus a constant. No strain has l < 2. */
static double strain_of(const Mode *mode, double change_in_psi2)
{
    return mode->l < 2 ? 0 : 4 * change_in_psi2 / (mode->alpha0 * mode->alpha2);
}

void waveform_row(const Solution *solution, const double weyl[FIELDS], double row[WAVEFORM_COLUMNS])
{
    const Mode *mode = &solution_data(solution)->mode;
    const double earliest = solution_coulomb(solution, -INFINITY); /* where the strain is 0 */
    memcpy(row, weyl, FIELDS * sizeof *row);
    row[COLUMN_FLUX] = physical_flux(mode, weyl[3]);
    row[COLUMN_STRAIN] = strain_of(mode, weyl[2] - (isfinite(earliest) ? earliest : 0));
    row[COLUMN_NEWS] = mode->l < 2 ? 0 : -2 * weyl[3] / mode->alpha2;
    /* Below l = 2 these three are 0, but only where the data determine the field. */
    if (mode->l < 2 && isnan(weyl[2]))
        row[COLUMN_FLUX] = row[COLUMN_STRAIN] = row[COLUMN_NEWS] = NAN;
}

double waveform_memory(const Solution *solution)
{
    const double change =
        solution_coulomb(solution, INFINITY) - solution_coulomb(solution, -INFINITY);
    return fabs(change) <= EXACT_ACCURACY * solution_size(solution)
               ? 0
               : strain_of(&solution_data(solution)->mode, change);
}

/* Inserts a row that is in grid units. */
static void put(Waveform *waveform, Placement place, size_t index, double u,
                const double row[WAVEFORM_COLUMNS])
{
    for (int column = -1; column < WAVEFORM_COLUMNS; column++) { /* u comes before the columns */
        double *cell = waveform_column(waveform, column) + index;
        memmove(cell + 1, cell, (waveform->count - index) * sizeof *cell);
        *cell =
            column < 0 ? u : user_value(place, waveform_columns[column].length_power, row[column]);
        *cell += 0.0; /* no -0 */
    }
    waveform->count++;
}

void waveform_insert(Waveform *waveform, const Solution *solution, size_t index, double u)
{
    const Data *data = solution_data(solution);
    const double grid_u = grid_time(data->place, u);
    double weyl[FIELDS];
    double row[WAVEFORM_COLUMNS];
    solution_at_radius(solution, grid_u, grid_value(data->place, 1, waveform->radius), weyl);
    waveform_row(solution, weyl, row);
    /* The strain and the news exist only on null infinity. Where a singular term r^0 makes the
     * strain infinite there, its infinite constant is left out. */
    if (isfinite(waveform->radius))
        row[COLUMN_STRAIN] = row[COLUMN_NEWS] = NAN;
    else if (isinf(row[COLUMN_STRAIN]))
        row[COLUMN_STRAIN] = strain_of(&data->mode, solution_finite_coulomb(solution, grid_u));
    put(waveform, data->place, index, u, row);
}

bool waveform_of_solution(Waveform *waveform, const Solution *solution, double radius,
                          Retarded samples, Error *error)
{
    if (!waveform_begin(waveform, radius, samples.count, error))
        return false;
    for (size_t i = 0; i < samples.count; i++)
        waveform_insert(waveform, solution, i, retarded_time(samples, i));
    return true;
}

double waveform_value_at(const Waveform *waveform, int column, double u)
{
    return value_between(waveform_column(waveform, column),
                         between_places(waveform->u, waveform->count, u));
}

NumberText waveform_time_digits(Placement place, double u, int digits)
{
    const double length = fmax(fabs(u - place.origin), NEAREST_TO_ORIGIN * place.radius);
    return number_brief(u, min_int(digits + (int)fmax(0, ceil(log10(fabs(u) / length))), 17));
}

/* The stretch in which the values exceed the threshold, with one more sample at either end. */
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
    double row[WAVEFORM_COLUMNS];
    waveform_row(run_solution(run), weyl, row);
    put(waveform, run_data(run)->place, waveform->count, u, row);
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
            record(&recording->waveform, run,
                   user_time(run_data(run)->place, scri_retarded_time(point.r)), point.r,
                   point.phi);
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
        const ScriPoint point = radiation_at(&recording->radiation, run,
                                             scri_radius(grid_time(run_data(run)->place, u)));
        record(waveform, run, u, point.r, point.phi);
    }
    return true;
}

bool recording_add_exact(Recording *recording, const Solution *solution, Error *error)
{
    const Waveform *waveform = &recording->waveform;
    if (!waveform_begin(&recording->exact, INFINITY, waveform->room, error))
        return false;
    for (size_t i = 0; i < waveform->count; i++)
        waveform_insert(&recording->exact, solution, i, waveform->u[i]);
    return true;
}

void recording_free(Recording *recording)
{
    waveform_free(&recording->exact);
    waveform_free(&recording->waveform);
    radiation_free(&recording->radiation);
}
