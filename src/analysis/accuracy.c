#include "analysis/accuracy.h"

#include <string.h>

/* A sample as it is, then less one cause after another: the last stage is the truth. */
typedef struct {
    double t;
    double r;
    double stage[CAUSES + 1][ACCURACY_COLUMNS];
} Sample;

static void add_column(ColumnAccuracy *column, const Sample *sample, int index)
{
    const double truth = sample->stage[CAUSES][index];
    column->infinite = column->infinite || isinf(truth);
    if (!isfinite(truth))
        return;
    column->size = fmax(column->size, fabs(truth));
    column->total = fmax(column->total, fabs(sample->stage[0][index] - truth));
    for (Cause cause = 0; cause < CAUSES; cause++) {
        const double part = fabs(sample->stage[cause][index] - sample->stage[cause + 1][index]);
        if (part > column->by_cause[cause].value)
            column->by_cause[cause] = (Extreme){part, sample->t, sample->r};
    }
}

static void set_stages(Sample *sample, int column, double value, double error, double echo)
{
    sample->stage[0][column] = value;
    sample->stage[1][column] = value - error;
    sample->stage[2][column] = sample->stage[3][column] = value - error - echo;
}

void accuracy_add_snapshot(Accuracy *accuracy, const Run *run, const Snapshot *snapshot)
{
    const bool has_echo = has_unwanted_echo(run, snapshot);
    if (snapshot->error_kind == ERRORS_UNKNOWN)
        return;
    accuracy->estimated = accuracy->estimated || snapshot->error_kind == ERRORS_ESTIMATED;
    for (int k = 0; k < FIELDS; k++) {
        ColumnAccuracy *column = &accuracy->columns[k];
        const Profile *error = &snapshot->error[k];
        column->infinite = column->infinite || profile_has_infinity(error, snapshot->points) ||
                           (snapshot->t > 1 && solution_is_infinite(run_solution(run), k));
        Sample sample = {.t = snapshot->t};
        for (size_t i = 0; i < snapshot->points; i++) {
            sample.r = snapshot->r[i];
            set_stages(&sample, k, snapshot->phi[k].values[i], error->values[i],
                       has_echo ? snapshot->echo[k].values[i] : 0);
            add_column(column, &sample, k);
        }
    }
}

/* From a sample of the Weyl scalars. */
static void add_to_waveform(Accuracy *accuracy, const Run *run, Sample *sample)
{
    for (int stage = 0; stage <= CAUSES; stage++) {
        double weyl[FIELDS];
        memcpy(weyl, sample->stage[stage], sizeof weyl);
        waveform_row(run_solution(run), weyl, sample->stage[stage]);
    }
    for (int column = 0; column < WAVEFORM_COLUMNS; column++)
        add_column(&accuracy->columns[column], sample, column);
}

/* Without a second run to tell the causes apart, the place does. */
static void set_stages_by_place(Sample *sample, const Run *run, int column, double value,
                                double exact)
{
    const Problem *problem = &run->evolution.problem;
    const bool echo = sample->r > first_echo_radius(problem) && !problem_is_transparent(problem);
    set_stages(sample, column, value, echo ? 0 : value - exact, echo ? value - exact : 0);
}

typedef struct {
    const Run *run;
    Yardstick yardstick;
    Radiation other; /* that of the yardstick's companion */
} ScriMeasure;

/* Of the fields. */
static Sample measure_on_scri(const ScriMeasure *measure, ScriPoint point)
{
    const Yardstick *yardstick = &measure->yardstick;
    const Solution *solution = yardstick->solution;
    const ScriPoint other = yardstick->companion
                                ? radiation_at(&measure->other, yardstick->companion, point.r)
                                : (ScriPoint){0};
    double exact[FIELDS] = {0};
    if (solution)
        solution_at(solution, point.t, point.r, exact);
    const bool has_echo = point.r > first_echo_radius(&measure->run->evolution.problem);
    Sample sample = {.t = point.t, .r = point.r};
    for (int k = 0; k < FIELDS; k++) {
        const double error = yardstick_error(yardstick, point.phi[k], exact[k], other.phi[k]);
        if (yardstick->companion && (has_echo || !solution))
            set_stages(&sample, k, point.phi[k], error, 0);
        else
            set_stages_by_place(&sample, measure->run, k, point.phi[k], solution ? exact[k] : NAN);
        if (solution)
            sample.stage[2][k] = sample.stage[3][k] = exact[k];
    }
    if (solution && point.t < 1)
        solution_at(solution, 1, point.r, sample.stage[CAUSES]);
    return sample;
}

bool accuracy_of_recording(Accuracy *accuracy, const ErrorEstimate *estimate,
                           const Recording *recording, Error *error)
{
    const Run *run = estimate->run;
    const Radiation *radiation = &recording->radiation;
    const Waveform *waveform = &recording->waveform;
    ScriMeasure measure = {.run = run,
                           .yardstick = yardstick_at(estimate, radiation->t[radiation->count - 1])};
    const Run *companion = measure.yardstick.companion;
    *accuracy =
        (Accuracy){.on_scri = true, .estimated = measure.yardstick.method != ERROR_BY_EXACT};
    if (companion && !run_radiation(companion, &companion->snapshot, &measure.other, error))
        return false;

    for (size_t i = 0; i < radiation->count; i++) {
        const Sample sample = measure_on_scri(&measure, radiation_point(radiation, i));
        add_column(&accuracy->columns[COLUMN_RADIATION], &sample, 0);
    }
    for (size_t i = 0; i < waveform->count; i++) {
        const double r = scri_radius(grid_time(run_data(run)->place, waveform->u[i]));
        Sample sample = measure_on_scri(&measure, radiation_at(radiation, run, r));
        for (int stage = 0; stage <= CAUSES; stage++) {
            double phi[FIELDS];
            memcpy(phi, sample.stage[stage], sizeof phi);
            physical_from_scri(run->evolution.problem.gauge, r, phi, sample.stage[stage]);
        }
        add_to_waveform(accuracy, run, &sample);
    }
    radiation_free(&measure.other);
    return true;
}

Accuracy accuracy_against_trace(const Run *run, const Waveform *waveform, const SignalTrace *trace)
{
    Accuracy accuracy = {.on_scri = true};
    for (size_t i = 0; i < waveform->count; i++) {
        const double u = waveform->u[i];
        Sample sample = {.r = scri_radius(grid_time(run_data(run)->place, u))};
        sample.t = gauge_scri_time(run->evolution.problem.gauge, sample.r);
        if (u < trace->waveform.u[0])
            continue;
        for (int j = 0; j < FIELDS; j++)
            set_stages_by_place(
                &sample, run, j, grid_value(run_data(run)->place, 2 - j, waveform->psi[j][i]),
                grid_value(run_data(run)->place, 2 - j, waveform_value_at(&trace->waveform, j, u)));
        add_to_waveform(&accuracy, run, &sample);
    }
    for (int column = 0; column < WAVEFORM_COLUMNS; column++)
        accuracy.columns[column].size = grid_value(
            run_data(run)->place, waveform_columns[column].length_power, trace->peak[column]);
    return accuracy;
}

const char *accuracy_column_name(const Accuracy *accuracy, int column)
{
    if (column == COLUMN_RADIATION)
        return field_names[0];
    return accuracy->on_scri ? waveform_columns[column].name : field_names[column];
}

double accuracy_size(const Accuracy *accuracy, const DataScale *data, int column)
{
    double largest = data->largest;
    /* The flux, the strain and the news vanish with R^2 Psi_3, which has the units of the data. */
    const bool derived = column >= FIELDS && column < WAVEFORM_COLUMNS;
    if (accuracy->columns[derived ? 3 : column].size > VANISHING_SHARE * largest)
        return accuracy->columns[column].size;
    for (int k = 0; k < FIELDS; k++)
        largest = fmax(largest, accuracy->columns[k].size);
    return column == COLUMN_FLUX ? INFINITY : SMALLEST_FIELD_SHARE * largest;
}
