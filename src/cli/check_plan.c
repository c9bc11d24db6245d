#include "cli/check_plan.h"

#include "analysis/signal_samples.h"
#include "config/assign.h"

static bool lies_on_scri(Quantity quantity)
{
    return quantity == QUANTITY_RADIATION || quantity >= QUANTITY_WAVEFORM;
}

static bool lies_on_cylinder(Quantity quantity)
{
    return quantity >= QUANTITY_SINGULAR_POWER && quantity <= QUANTITY_NEWMAN_PENROSE;
}

static bool add_reference(CheckPlan *plan, const Settings *settings, Store *store, RunSet *runs,
                          Error *error)
{
    const Changes *changes = &plan->check.reference;
    if (!*changes->text && job_has_true_error(plan->job)) {
        plan->job->measured = true;
        return true;
    }
    Settings reference;
    plan->reference =
        prepare_reference(settings, changes->text, &changes->place, &reference, store, runs, error);
    return plan->reference != NULL;
}

bool check_plan_init(CheckPlan *plan, const Check *check, const Settings *settings, Store *store,
                     RunSet *runs, Error *error)
{
    const Quantity quantity = check->quantity;
    Settings changed = *settings;
    settings_begin_layer(&changed);
    *plan = (CheckPlan){.check = *check};
    if (*check->set.text &&
        !settings_assign_list(&changed, check->set.text, &check->set.place, error))
        return false;
    const bool whole = quantity == QUANTITY_EXACT_WAVEFORM;
    if (whole || lies_on_cylinder(quantity)) {
        plan->solution =
            settings_prepare(&changed, store, FOR_DATA, whole ? REACH_ALL : REACH_GRID, error);
        return plan->solution != NULL;
    }
    plan->job = prepare_job(&changed, store, runs, error);
    if (!plan->job)
        return false;
    if (lies_on_scri(quantity) && !problem_reaches_scri(&changed.problem, settings_end(&changed)))
        return REJECT(error, &check->place, "%s needs a run that gets to null infinity",
                      quantity_names[quantity]);
    plan->job->measured = plan->job->measured || quantity == QUANTITY_ECHO;

    if (check_needs_error(check) && !add_reference(plan, &changed, store, runs, error))
        return false;
    if (quantity != QUANTITY_RATE && quantity != QUANTITY_WAVEFORM_RATE)
        return true;
    settings_set_grid(&changed, changed.problem.intervals / 2, &check->place);
    plan->coarse = prepare_job(&changed, store, runs, error);
    if (plan->coarse && check_needs_error(check) && !plan->reference)
        plan->coarse->measured = true;
    return plan->coarse != NULL;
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
    const Solution *solution = plan->solution;
    Waveform waveform = {0};
    SignalTrace trace = {0};
    const bool measured = signal_trace_make(&trace, solution, INFINITY, error) &&
                          waveform_of_solution(&waveform, solution, INFINITY,
                                               signal_samples(&trace, 1U << COLUMN_PSI4), error);
    signal_trace_free(&trace);
    *value = distance_from_known(&plan->check, &waveform);
    waveform_free(&waveform);
    return measured;
}

static double measure_on_cylinder(const CheckPlan *plan)
{
    const CylinderEnd *future = &solution_cylinder(plan->solution)->ends[END_FUTURE];
    if (plan->check.quantity == QUANTITY_CHARGE)
        return future->charge + 0.0; /* no -0 */
    if (plan->check.quantity == QUANTITY_NEWMAN_PENROSE)
        return user_value(solution_data(plan->solution)->place, 3, future->newman_penrose);
    return future->smooth == VERDICT_UNKNOWN ? NAN : future->regular_below;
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
    if (lies_on_cylinder(plan->check.quantity)) {
        *value = measure_on_cylinder(plan);
        return true;
    }
    if (!plan->job)
        return measure_exact_waveform(plan, value, error);
    double coarse = 0;
    if (!measure_job(plan, plan->job, value, error) ||
        (plan->coarse && !measure_job(plan, plan->coarse, &coarse, error)))
        return false;
    if (plan->coarse)
        *value = convergence_rate(coarse, plan->coarse->problem.intervals, *value,
                                  plan->job->problem.intervals);
    return true;
}
