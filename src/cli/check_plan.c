#include "cli/check_plan.h"

#include "config/assign.h"
#include "config/validate.h"

static bool lies_on_scri(Quantity quantity)
{
    return quantity == QUANTITY_RADIATION || quantity >= QUANTITY_WAVEFORM;
}

static bool lies_on_cylinder(Quantity quantity)
{
    return quantity >= QUANTITY_SINGULAR_POWER && quantity <= QUANTITY_NEWMAN_PENROSE;
}

static bool add_job(RunSet *runs, const Settings *settings, Job **job, Error *error)
{
    if (!settings_validate_batch(settings, error))
        return false;
    const Problem problem = settings_problem(settings);
    *job = run_set_add(runs, &problem, settings_end(settings), error);
    return *job != NULL;
}

static bool add_coarse_job(CheckPlan *plan, Settings *settings, RunSet *runs, Error *error)
{
    settings->problem.intervals /= 2;
    settings->origin[SETTING_GRID_N] = (Origin){plan->check.place, ++settings->serial};
    return add_job(runs, settings, &plan->coarse, error);
}

static bool add_reference(CheckPlan *plan, const Settings *settings, RunSet *runs, Error *error)
{
    const Changes *changes = &plan->check.reference;
    if (!*changes->text && job_has_true_error(plan->job)) {
        plan->job->measured = true;
        if (plan->coarse)
            plan->coarse->measured = true;
        return true;
    }
    Settings reference;
    return settings_reference(settings, changes->text, &changes->place, &reference, error) &&
           add_job(runs, &reference, &plan->reference, error);
}

bool check_plan_init(CheckPlan *plan, const Check *check, const Settings *settings, RunSet *runs,
                     Error *error)
{
    const Quantity quantity = check->quantity;
    Settings changed = *settings;
    settings_begin_layer(&changed);
    *plan = (CheckPlan){.check = *check};
    if (*check->set.text &&
        !settings_assign_list(&changed, check->set.text, &check->set.place, error))
        return false;
    plan->problem = changed.problem;
    if (quantity == QUANTITY_EXACT_WAVEFORM || lies_on_cylinder(quantity))
        return settings_validate(&changed, error);
    if (!add_job(runs, &changed, &plan->job, error))
        return false;
    if (lies_on_scri(quantity) && !problem_reaches_scri(&changed.problem, settings_end(&changed)))
        return REJECT(error, &check->place, "%s needs a run that gets to null infinity",
                      quantity_names[quantity]);
    plan->job->measured = plan->job->measured || quantity == QUANTITY_ECHO;

    Settings coarse = changed;
    return ((quantity != QUANTITY_RATE && quantity != QUANTITY_WAVEFORM_RATE) ||
            add_coarse_job(plan, &coarse, runs, error)) &&
           (!check_needs_error(check) || add_reference(plan, &changed, runs, error));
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

static bool measure_exact_waveform(const CheckPlan *plan, double *value, Error *error)
{
    Solution *solution = problem_solution(&plan->problem, REACH_ALL, error);
    Waveform waveform = {0};
    SignalTrace trace = {0};
    const bool measured =
        solution && signal_trace_make(&trace, solution, INFINITY, error) &&
        waveform_of_solution(&waveform, solution, INFINITY, signal_trace_samples(&trace), error);
    signal_trace_free(&trace);
    *value = distance_from_known(&plan->check, &waveform);
    waveform_free(&waveform);
    solution_destroy(solution);
    return measured;
}

static bool measure_on_cylinder(const CheckPlan *plan, double *value, Error *error)
{
    Solution *solution = problem_solution(&plan->problem, REACH_GRID, error);
    if (!solution)
        return false;
    const CylinderEnd *future = &solution_cylinder(solution)->ends[END_FUTURE];
    *value = plan->check.quantity == QUANTITY_CHARGE           ? future->charge
             : plan->check.quantity == QUANTITY_NEWMAN_PENROSE ? future->newman_penrose
             : future->smooth == VERDICT_UNKNOWN               ? NAN
                                                               : future->regular_below;
    solution_destroy(solution);
    return true;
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

static bool measure_job(const CheckPlan *plan, const Job *job, double *value, Error *error)
{
    const Check *check = &plan->check;
    Snapshot snapshot = {0};
    bool measured = job_measure(job, plan->reference, &snapshot, error);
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

bool check_plan_measure(const CheckPlan *plan, double *value, Error *error)
{
    if (!plan->job)
        return (lies_on_cylinder(plan->check.quantity)
                    ? measure_on_cylinder
                    : measure_exact_waveform)(plan, value, error);
    double coarse = 0;
    if (!measure_job(plan, plan->job, value, error) ||
        (plan->coarse && !measure_job(plan, plan->coarse, &coarse, error)))
        return false;
    if (plan->coarse)
        *value = convergence_rate(coarse, plan->coarse->problem.intervals, *value,
                                  plan->job->problem.intervals);
    return true;
}
