#include "cli/trial.h"

#include "config/assign.h"
#include "config/validate.h"

static bool lies_on_scri(Quantity quantity)
{
    return quantity == QUANTITY_RADIATION || quantity >= QUANTITY_WAVEFORM;
}

static bool add_job(Study *study, const Settings *settings, Job **job, Error *error)
{
    if (!settings_validate_batch(settings, error))
        return false;
    const Problem problem = settings_problem(settings);
    *job = study_add(study, &problem, settings_end(settings), error);
    return *job != NULL;
}

static bool add_coarse_job(Trial *trial, Settings *settings, Study *study, Error *error)
{
    settings->problem.intervals /= 2;
    settings->origin[SETTING_GRID_N] = (Origin){trial->check.place, ++settings->serial};
    return add_job(study, settings, &trial->coarse, error);
}

static bool add_reference(Trial *trial, const Settings *settings, Study *study, Error *error)
{
    const Changes *changes = &trial->check.reference;
    if (!*changes->text && job_has_true_error(trial->job)) {
        trial->job->measured = true;
        if (trial->coarse)
            trial->coarse->measured = true;
        return true;
    }
    Settings reference;
    return settings_reference(settings, changes->text, &changes->place, &reference, error) &&
           add_job(study, &reference, &trial->reference, error);
}

bool trial_plan(Trial *trial, const Check *check, const Settings *settings, Study *study,
                Error *error)
{
    const Quantity quantity = check->quantity;
    Settings changed = *settings;
    settings_begin_layer(&changed);
    *trial = (Trial){.check = *check};
    if (*check->set.text &&
        !settings_assign_list(&changed, check->set.text, &check->set.place, error))
        return false;
    trial->problem = changed.problem;
    if (quantity == QUANTITY_EXACT_WAVEFORM)
        return settings_validate(&changed, error);
    if (!add_job(study, &changed, &trial->job, error))
        return false;
    if (lies_on_scri(quantity) && !problem_reaches_scri(&changed.problem, settings_end(&changed)))
        return REJECT(error, &check->place, "%s needs a run that gets to null infinity",
                      quantity_names[quantity]);
    trial->job->measured = trial->job->measured || quantity == QUANTITY_ECHO;

    Settings coarse = changed;
    return ((quantity != QUANTITY_RATE && quantity != QUANTITY_WAVEFORM_RATE) ||
            add_coarse_job(trial, &coarse, study, error)) &&
           (!check_needs_error(check) || add_reference(trial, &changed, study, error));
}

static double value_of(const Snapshot *snapshot, Quantity quantity, int field)
{
    switch (quantity) {
    case QUANTITY_NORM: return snapshot->phi[field].norms.l2;
    case QUANTITY_MAX: return snapshot->phi[field].norms.max;
    case QUANTITY_LOG2_ERROR: return log2(snapshot->error[field].norms.l2);
    case QUANTITY_MAX_ERROR: return snapshot->error[field].norms.max;
    case QUANTITY_ROUGHNESS: return snapshot_roughness(snapshot, &snapshot->error[field]);
    case QUANTITY_RESIDUAL: return snapshot->residual[field].norms.l2;
    case QUANTITY_ECHO:
        return snapshot->has_echo                    ? snapshot->echo[field].norms.max
               : snapshot->error_kind == ERRORS_TRUE ? 0
                                                     : NAN;
    default: return snapshot->error[field].norms.l2;
    }
}

/* The largest distance from the known waveform; NaN if any is. */
static double distance_from_known(const Check *check, const Waveform *waveform)
{
    Formula known;
    FormulaMistake unused;
    formula_parse(&known, *check->known ? check->known : "0", FORMULA_IN_U, &unused);
    double largest = 0;
    for (size_t i = 0; i < waveform->count && !isnan(largest); i++) {
        const double distance =
            fabs(waveform->psi[4][i] - formula_evaluate(&known, 0, waveform->u[i]).d[0]);
        largest = distance <= largest ? largest : distance;
    }
    return largest;
}

static bool measure_exact_waveform(const Trial *trial, double *value, Error *error)
{
    const Problem *problem = &trial->problem;
    Solution solution = {0};
    Waveform waveform = {0};
    const bool measured =
        solution_init(&solution, &problem->data, problem->l, problem->gauge, REACH_ALL, error) &&
        waveform_of_solution(&waveform, &solution, waveform_span(&solution), error);
    *value = distance_from_known(&trial->check, &waveform);
    waveform_free(&waveform);
    solution_free(&solution);
    return measured;
}

static bool measure_on_scri(const Check *check, const Run *run, double *value, Error *error)
{
    Recording recording;
    const Radiation *radiation = &recording.radiation;
    const bool measured = recording_of_run(&recording, run, error);
    *value =
        check->quantity == QUANTITY_RADIATION ? 0 : distance_from_known(check, &recording.waveform);
    for (size_t i = 0; i < radiation->count && check->quantity == QUANTITY_RADIATION; i++)
        *value = fmax(*value, fabs(radiation->phi[0][i]));
    recording_free(&recording);
    return measured;
}

static bool measure_job(const Trial *trial, const Job *job, double *value, Error *error)
{
    const Check *check = &trial->check;
    Snapshot snapshot = {0};
    bool measured = job_measure(job, trial->reference, &snapshot, error);
    if (measured && lies_on_scri(check->quantity)) {
        measured = measure_on_scri(check, job->run, value, error);
    } else if (measured) {
        *value = NAN;
        for (int k = 0; k < (check->quantity == QUANTITY_RESIDUAL ? CONSTRAINTS : FIELDS); k++)
            if (check->field == ALL_FIELDS || check->field == k)
                *value = fmax(*value, value_of(&snapshot, check->quantity, k));
    }
    snapshot_free(&snapshot);
    return measured;
}

bool trial_measure(const Trial *trial, double *value, Error *error)
{
    if (!trial->job)
        return measure_exact_waveform(trial, value, error);
    double coarse = 0;
    if (!measure_job(trial, trial->job, value, error) ||
        (trial->coarse && !measure_job(trial, trial->coarse, &coarse, error)))
        return false;
    if (trial->coarse)
        *value = convergence_rate(coarse, trial->coarse->problem.intervals, *value,
                                  trial->job->problem.intervals);
    return true;
}
