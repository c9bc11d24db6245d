/* The warnings that come from measuring a run. */
#include "analysis/warnings.h"

#include "analysis/cylinder_text.h"
#include "base/array.h"

/* Of the peak of a written waveform. An echo or a slice short of null infinity is no error that a
 * finer grid would remove, so it is told from here on. */
#define FOREIGN_SHARE 1e-4

#define INVISIBLE_SHARE 0.5  /* of the data's peak, by which the grid misses it */
#define SAWTOOTH_SHARE 0.1   /* of an error: a stable run's is far smoother */
#define NEAR_SCRI 0.05       /* in 1 - mu t */
#define ROUGH_POWER 4        /* of a singular term: below it, a field lacks two derivatives */
#define LOOSE_TOLERANCE 1e-6 /* above it, a stepper's errors can add up to a large one */
#define REFERENCE_SHARE 0.35 /* of a difference: it then moves a rate by about a half */
#define ROUNDING_SHARE 1e-11 /* of the fields */

#define TRANSPARENT "set boundary.source=exact"

/* How far a cubic through the nearest grid points misses the peak of the data. */
static void check_resolution(Warnings *warnings, const Run *run)
{
    enum { POINTS = 4 };
    const Grid *grid = &run->evolution.system.grid;
    const Data *data = run_data(run);
    const double peak = solution_peak(run_solution(run));
    if (peak >= 1)
        return;
    const size_t nearest = nearest_index(grid->x, grid->points, peak);
    const double *x = grid->x + clamp_int((int)nearest - 1 - (grid->x[nearest] > peak), 0,
                                          (int)grid->points - POINTS);
    FieldPoint miss = data_initial(data, peak);
    double size = 0;
    for (int k = 0; k < FIELDS; k++)
        size = fmax(size, fabs(miss.phi[k]));
    for (int i = 0; i < POINTS; i++) {
        const double weight = lagrange_weight(x, POINTS, i, peak);
        const FieldPoint node = data_initial(data, x[i]);
        for (int k = 0; k < FIELDS; k++)
            miss.phi[k] -= weight * node.phi[k];
    }
    for (int k = 0; k < FIELDS; k++)
        if (fabs(miss.phi[k]) > INVISIBLE_SHARE * size)
            warnings_add(warnings, WARNING_DATA, SEVERITY_HINT,
                         "the grid does not resolve the data at r = %.3g; raise grid.n", peak);
}

/* The field that a column is made of. */
static int field_of(const Accuracy *accuracy, int column)
{
    static const int on_scri[ACCURACY_COLUMNS] = {
        4, 3, 2, 1, 0, [COLUMN_FLUX] = 1, [COLUMN_STRAIN] = 2, [COLUMN_NEWS] = 1};
    return accuracy->on_scri ? on_scri[column] : column;
}

static Advice likely_cure(const ErrorEstimate *estimate, const Snapshot *snapshot, int field,
                          Extreme worst)
{
    const Run *run = estimate->run;
    const Evolution *evolution = &run->evolution;
    const Problem *problem = &evolution->problem;
    const Solution *solution = run_solution(run);
    const Cylinder *cylinder = solution_cylinder(solution);
    const bool near_scri = gauge_at(problem->gauge, worst.r).mu * worst.t > 1 - NEAR_SCRI;
    const bool late = near_scri || worst.t > 1;
    const double safe = evolution_safer_cfl(evolution);
    Advice cure = {"raise grid.n"};
    if (safe > 0 && snapshot->error_kind != ERRORS_UNKNOWN &&
        snapshot_roughness(snapshot, &snapshot->error[field]) > SAWTOOTH_SHARE)
        text_format(cure.text, sizeof cure.text,
                    "the run is unstable: lower time.cfl (auto gives %.3g)", safe);
    else if ((problem->source == SOURCE_ZERO && run_error_method(run, worst.t) == ERROR_BY_EXACT) ||
             (problem->start < 0 && !problem_is_transparent(problem)))
        cure = (Advice){"the boundary reflects: " TRANSPARENT};
    else if (estimate->data.corner || solution_flaw_until(solution, worst.t) < 1)
        cure = (Advice){"make the data smooth"};
    else if (late && evolution->system.plain && solution_has_first_terms(solution))
        text_format(cure.text, sizeof cure.text, "set grid.weight=%d", solution_weight(solution));
    else if (late && system_is_singular(&evolution->system, END_FUTURE) &&
             cylinder->ends[END_FUTURE].smooth == VERDICT_NO)
        text_format(cure.text, sizeof cure.text, "the data are singular at I+, by %s: %s",
                    cylinder_culprit_text(cylinder, END_FUTURE).text,
                    problem->gauge > 0 ? "the horizontal gauge copes better" : "end earlier");
    else if (late && solution_weight(solution) < FULL_WEIGHT && field >= 3)
        text_format(cure.text, sizeof cure.text,
                    "no grid copes with %s: end earlier, or use --exact",
                    cylinder_roughness_text(cylinder).text);
    else if (problem->start < NEAR_SCRI - 1 && cylinder->ends[END_PAST].regular_below < ROUGH_POWER)
        text_format(cure.text, sizeof cure.text,
                    "the field is rough on scri-, by %s: raise time.start",
                    cylinder_culprit_text(cylinder, END_PAST).text);
    else if (near_scri && evolution->system.weight < solution_weight(solution) && field >= 3)
        text_format(cure.text, sizeof cure.text, "set grid.weight=%d, or raise grid.n",
                    solution_weight(solution));
    else if (evolution->stepper.method->adaptive && problem->tolerance > LOOSE_TOLERANCE)
        cure = (Advice){"lower time.tolerance, or raise grid.n"};
    else if (safe > 0)
        text_format(cure.text, sizeof cure.text,
                    "lower time.cfl (auto gives %.3g), or raise grid.n", safe);
    return cure;
}

/* The columns that one cause spoils. */
typedef struct {
    const Accuracy *accuracy;
    Cause cause;
    double share[ACCURACY_COLUMNS]; /* of each one's size; 0 for those that it does not spoil */
    double worst;
    int leading; /* the column to speak of */
} Damage;

static bool is_main_cause(const ColumnAccuracy *column, Cause cause)
{
    for (Cause other = 0; other < CAUSES; other++)
        if (column->by_cause[other].value > column->by_cause[cause].value)
            return false;
    return true;
}

/* What a reader takes a file along null infinity for; or -1. */
static int signal_column(const Accuracy *accuracy, ColumnSet columns)
{
    static const int signals[] = {COLUMN_PSI4, COLUMN_STRAIN, COLUMN_RADIATION};
    for (size_t i = 0; i < COUNT_OF(signals) && accuracy->on_scri; i++)
        if (columns >> signals[i] & 1U)
            return signals[i];
    return -1;
}

/* The signal is also named where the cause exceeds `signal_share` of it. */
static Damage judge(const Accuracy *accuracy, const DataScale *data, ColumnSet columns, Cause cause,
                    double signal_share)
{
    Damage damage = {.accuracy = accuracy, .cause = cause};
    const int signal = signal_column(accuracy, columns);
    for (int c = 0; c < ACCURACY_COLUMNS; c++) {
        const ColumnAccuracy *column = &accuracy->columns[c];
        const double part = column->by_cause[cause].value;
        if (!(columns >> c & 1U) || column->infinite || part == 0)
            continue;
        const double size = accuracy_size(accuracy, data, c);
        const bool spoilt = column->total > LARGE_SHARE * size &&
                            (part > LARGE_SHARE * size || is_main_cause(column, cause));
        if (spoilt || (c == signal && part > signal_share * size))
            damage.share[c] = part / size;
        if (damage.share[c] > damage.worst) {
            damage.worst = damage.share[c];
            damage.leading = c;
        }
    }
    if (signal >= 0 && damage.share[signal] > 0)
        damage.leading = signal;
    return damage;
}

static Extreme extreme_of(const Damage *damage)
{
    return damage->accuracy->columns[damage->leading].by_cause[damage->cause];
}

static const char *name_of(const Damage *damage)
{
    return accuracy_column_name(damage->accuracy, damage->leading);
}

/* "4%" or "35 times" */
static NumberText share_text(double share)
{
    const bool percent = share < 10;
    NumberText text = number_brief(percent ? 100 * share : share, share >= 1 && percent ? 3 : 2);
    text_append(text.text, sizeof text.text, percent ? "%%" : " times");
    return text;
}

/* "0.12, 4% of its size, at t = 1, r = 0.3" */
static Advice describe(const Damage *damage)
{
    const Extreme extreme = extreme_of(damage);
    const double share = damage->share[damage->leading];
    Advice text;
    text_format(text.text, sizeof text.text, "%s, %s%s its size, at ",
                number_brief(extreme.value, 2).text, share_text(share).text,
                share < 10 ? " of" : "");
    if (!damage->accuracy->on_scri)
        text_append(text.text, sizeof text.text, "t = %s, r = %.3g",
                    number_brief(extreme.t, 9).text, extreme.r);
    else if (damage->leading == COLUMN_RADIATION)
        text_append(text.text, sizeof text.text, "r = %.3g", extreme.r);
    else
        text_append(text.text, sizeof text.text, "u = %.3g", -1 / (2 * extreme.r));
    return text;
}

/* " (psi3 5%, flux 9%)". The fields on a slice go wrong together, and one stands for all. */
static Advice list_others(const Damage *damage)
{
    Advice list = {""};
    for (int c = 0; c < ACCURACY_COLUMNS && damage->accuracy->on_scri; c++)
        if (c != damage->leading && damage->share[c] > 0)
            text_append(list.text, sizeof list.text, "%s%s %s", *list.text ? ", " : " (",
                        accuracy_column_name(damage->accuracy, c),
                        share_text(damage->share[c]).text);
    text_append(list.text, sizeof list.text, "%s", *list.text ? ")" : "");
    return list;
}

static void check_grid(Warnings *warnings, const ErrorEstimate *estimate, const Snapshot *snapshot,
                       const Damage *damage, const char *where)
{
    const Accuracy *accuracy = damage->accuracy;
    const Extreme worst = extreme_of(damage);
    if (damage->worst == 0)
        return;
    warnings_add(warnings, accuracy->on_scri ? WARNING_SIGNAL : WARNING_ERROR, damage->worst,
                 "%s%s is off by %s%s%s; %s", name_of(damage), where,
                 accuracy->estimated ? "about " : "", describe(damage).text,
                 list_others(damage).text,
                 likely_cure(estimate, snapshot, field_of(accuracy, damage->leading), worst).text);

    const Yardstick yardstick = yardstick_at(estimate, worst.t);
    const double echo = accuracy->columns[damage->leading].by_cause[CAUSE_ECHO].value;
    if (!accuracy->estimated || !yardstick.companion)
        return;
    const int grid = yardstick.companion->evolution.problem.intervals;
    if (grid < estimate->run->evolution.problem.intervals &&
        (yardstick.method == ERROR_BY_GRID || echo > worst.value))
        warnings_add(warnings, WARNING_REFERENCE, SEVERITY_HINT,
                     "the estimate of the error rests on a run with grid.n = %d, which may be at "
                     "fault itself",
                     grid);
}

/* "from r = 0.5 (u = -1) on" */
static Advice echo_start(const Problem *problem)
{
    const double r = first_echo_radius(problem);
    Advice text = {"from the start"};
    if (r > 0)
        text_format(text.text, sizeof text.text, "from r = %.3g (u = %.3g) on", r, -1 / (2 * r));
    return text;
}

static void check_echo(Warnings *warnings, const Run *run, const Damage *damage, const char *where)
{
    if (damage->worst > 0 && damage->accuracy->on_scri)
        warnings_add(warnings, WARNING_LATE_ECHO, damage->worst,
                     "%s, %s%s holds the boundary's echo, up to %s%s; " TRANSPARENT,
                     echo_start(&run->evolution.problem).text, name_of(damage), where,
                     describe(damage).text, list_others(damage).text);
    else if (damage->worst > 0)
        warnings_add(warnings, WARNING_ECHO, damage->worst,
                     "the boundary's echo in %s%s is %s; " TRANSPARENT, name_of(damage), where,
                     describe(damage).text);
}

void warnings_of_accuracy(Warnings *warnings, const ErrorEstimate *estimate,
                          const Snapshot *snapshot, const Accuracy *accuracy, ColumnSet columns,
                          const char *where)
{
    const Damage grid = judge(accuracy, &estimate->data, columns, CAUSE_GRID, INFINITY);
    const Damage echo = judge(accuracy, &estimate->data, columns, CAUSE_ECHO, INFINITY);
    check_grid(warnings, estimate, snapshot, &grid, where);
    check_echo(warnings, estimate->run, &echo, where);
}

void warnings_of_snapshot(Warnings *warnings, const ErrorEstimate *estimate,
                          const Snapshot *snapshot)
{
    const Run *run = estimate->run;
    warnings_of_data(warnings, run_solution(run), snapshot,
                     snapshot->error_kind == ERRORS_UNKNOWN ? NULL : snapshot->error,
                     problem_is_transparent(&run->evolution.problem));
    check_resolution(warnings, run);
    if (estimate->data.corner)
        warnings_add(warnings, WARNING_DATA, SEVERITY_SPOILT,
                     "phi0 does not vanish smoothly at r = 1, and the break runs inwards and "
                     "spoils convergence; "
                     "set data.outside=formula and boundary.source=exact");
    if (snapshot->error_kind == ERRORS_UNKNOWN) {
        warnings_add(warnings, WARNING_REFERENCE, SEVERITY_LIMIT,
                     "the error is not known, since the run that would estimate it failed: %s",
                     estimate->failure.text);
        return;
    }

    Accuracy accuracy = {0};
    accuracy_add_snapshot(&accuracy, run, snapshot);
    const double *size = estimate->data.field;
    double largest = estimate->data.largest;
    for (int k = 0; k < FIELDS; k++)
        largest = fmax(largest, accuracy.columns[k].infinite ? 0 : accuracy.columns[k].size);
    for (int k = 0; k < FIELDS; k++)
        accuracy.columns[k].size =
            fmax(accuracy.columns[k].size, fmax(size[k], SMALLEST_FIELD_SHARE * largest));
    warnings_of_accuracy(warnings, estimate, snapshot, &accuracy, FIELDS_FILE, "");
}

bool warnings_of_recording(Warnings *warnings, const ErrorEstimate *estimate,
                           const Snapshot *snapshot, const Recording *recording, ColumnSet columns,
                           Error *error)
{
    static const char where[] = " on null infinity";
    const Problem *problem = &estimate->run->evolution.problem;
    Accuracy accuracy;
    if (!accuracy_of_recording(&accuracy, estimate, recording, error))
        return false;
    const Yardstick yardstick = yardstick_at(estimate, snapshot->t);
    const Damage grid = judge(&accuracy, &estimate->data, columns, CAUSE_GRID, INFINITY);
    const Damage echo = judge(&accuracy, &estimate->data, columns, CAUSE_ECHO,
                              yardstick.companion ? FOREIGN_SHARE : INFINITY);
    const Damage early = judge(&accuracy, &estimate->data, columns, CAUSE_SHORTFALL, FOREIGN_SHARE);
    check_grid(warnings, estimate, snapshot, &grid, where);
    check_echo(warnings, estimate->run, &echo, where);
    if (!yardstick.solution && !problem_is_transparent(problem) &&
        recording->radiation.r[recording->radiation.count - 1] > first_echo_radius(problem))
        warnings_add(warnings, WARNING_LATE_ECHO, SEVERITY_LIMIT,
                     "%s, the waveform holds the boundary's echo, which cannot be measured "
                     "without an exact solution",
                     echo_start(problem).text);
    if (early.worst > 0)
        warnings_add(warnings, WARNING_WAVEFORM, SEVERITY_HINT,
                     "the waveform is that of t = %s, where %s is %s%s its peak away from null "
                     "infinity%s; set time.end=1",
                     number_exact(snapshot->t).text, name_of(&early),
                     share_text(early.share[early.leading]).text,
                     early.share[early.leading] < 10 ? " of" : "", list_others(&early).text);
    return true;
}

void warnings_of_shown_waveform(Warnings *warnings, const ErrorEstimate *estimate,
                                const Snapshot *snapshot, const SignalTrace *trace)
{
    /* Short of null infinity, or without a signal, the view says itself what its curve is. */
    if (snapshot->t < 1 || !trace->radiates)
        return;
    Recording recording;
    Error ignored;
    if (recording_until(&recording, estimate->run, snapshot, &ignored)) {
        const Accuracy accuracy = accuracy_against_trace(estimate->run, &recording.waveform, trace);
        warnings_of_accuracy(warnings, estimate, snapshot, &accuracy,
                             1U << COLUMN_PSI4 | 1U << COLUMN_FLUX | 1U << COLUMN_STRAIN, "");
    }
    recording_free(&recording);
}

void warnings_of_reference(Warnings *warnings, const Snapshot *reference, const Snapshot *compared)
{
    const double rounding = ROUNDING_SHARE * profiles_worst(compared->phi, FIELDS).max;
    for (int k = 0; k < FIELDS && reference->error_kind != ERRORS_UNKNOWN; k++) {
        const double own = reference->error[k].norms.l2;
        const double difference = compared->error[k].norms.l2;
        if (own > REFERENCE_SHARE * difference && own > rounding)
            warnings_add(warnings, WARNING_REFERENCE, SEVERITY_LIMIT + own,
                         "the reference is at fault: its own error in %s is %s%s, against a "
                         "difference of %s "
                         "at N = %zu; give it a finer grid or another method",
                         field_names[k], reference->error_kind == ERRORS_TRUE ? "" : "about ",
                         number_brief(own, 2).text, number_brief(difference, 2).text,
                         compared->points - 1);
    }
}
