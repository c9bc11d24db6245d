#include "cli/trial.h"

#include "analysis/radiation.h"
#include "config/assign.h"
#include "config/validate.h"

static bool add_job(Study *study, const Settings *settings, const Job **job, Error *error)
{
    if (!settings_validate_batch(settings, error))
        return false;
    *job = study_add(study, &settings->problem, settings_end(settings), error);
    return *job != NULL;
}

bool trial_plan(Trial *trial, const Check *check, const Settings *settings, Study *study,
                Error *error)
{
    *trial = (Trial){.check = *check};
    Settings changed = *settings;
    settings_begin_layer(&changed);
    if ((*check->set.text &&
         !settings_assign_list(&changed, check->set.text, &check->set.place, error)) ||
        !add_job(study, &changed, &trial->job, error))
        return false;
    if (check->quantity == QUANTITY_RADIATION &&
        !problem_reaches_scri(&changed.problem, settings_end(&changed)))
        return REJECT(error, &check->place, "radiation needs a run that gets to null infinity");

    if (check_needs_error(check) &&
        (*check->reference.text || !data_has_closed_form(changed.problem.data.type))) {
        Settings reference;
        if (!settings_reference(&changed, check->reference.text, &check->reference.place,
                                &reference, error) ||
            !add_job(study, &reference, &trial->reference, error))
            return false;
    }
    if (check->quantity != QUANTITY_RATE)
        return true;
    changed.problem.intervals /= 2;
    changed.origin[SETTING_GRID_N] = (Origin){check->place, ++changed.serial};
    return add_job(study, &changed, &trial->coarse, error);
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
    default: return snapshot->error[field].norms.l2;
    }
}

static bool radiation_peak(const Run *run, double *peak, Error *error)
{
    Radiation radiation;
    if (!run_radiation(run, &radiation, error))
        return false;
    *peak = 0;
    for (size_t i = 0; i < radiation.count; i++)
        *peak = fmax(*peak, fabs(radiation.phi0[i]));
    radiation_free(&radiation);
    return true;
}

static bool measure_job(const Trial *trial, const Job *job, double *value, Error *error)
{
    const Check *check = &trial->check;
    Snapshot snapshot = {0};
    bool measured = job_measure(job, trial->reference, &snapshot, error);
    if (measured && check->quantity == QUANTITY_RADIATION) {
        measured = radiation_peak(job->run, value, error);
    } else if (measured) {
        *value = -INFINITY;
        for (int k = 0; k < (check->quantity == QUANTITY_RESIDUAL ? CONSTRAINTS : FIELDS); k++)
            if (check->field == ALL_FIELDS || check->field == k)
                *value = fmax(*value, value_of(&snapshot, check->quantity, k));
    }
    snapshot_free(&snapshot);
    return measured;
}

bool trial_measure(const Trial *trial, double *value, Error *error)
{
    double coarse = 0;
    if (!measure_job(trial, trial->job, value, error) ||
        (trial->coarse && !measure_job(trial, trial->coarse, &coarse, error)))
        return false;
    if (trial->coarse)
        *value = convergence_rate(coarse, trial->coarse->problem.intervals, *value,
                                  trial->job->problem.intervals);
    return true;
}
