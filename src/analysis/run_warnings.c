/* The warnings that come from measuring a run. */
#include "analysis/warnings.h"

#include "base/array.h"

#define LARGE_SHARE 0.03    /* of the size of a field */
#define INVISIBLE_SHARE 0.5 /* of the data's peak, by which the grid misses it */
#define REFERENCE_SHARE 0.35
#define NEAR_SCRI 0.05 /* in 1 - mu t */
#define ROUNDING_SHARE 1e-11

/* Of the peak of a waveform. An echo that cannot be told from the grid's error must be larger. */
#define WAVEFORM_SHARE 1e-4
#define MIXED_WAVEFORM_SHARE 1e-2

#define FIRST_ECHO 0.5 /* the radius at which light from the boundary meets null infinity */

enum { WAVEFORM_SAMPLES = 64 };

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
        double weight = 1;
        for (int j = 0; j < POINTS; j++)
            weight *= j == i ? 1 : (peak - x[j]) / (x[i] - x[j]);
        const FieldPoint node = data_initial(data, x[i]);
        for (int k = 0; k < FIELDS; k++)
            miss.phi[k] -= weight * node.phi[k];
    }
    for (int k = 0; k < FIELDS; k++)
        if (fabs(miss.phi[k]) > INVISIBLE_SHARE * size)
            warnings_add(warnings, WARNING_DATA, 0,
                         "the grid does not resolve the data at r = %.3g; raise grid.n", peak);
}

typedef struct {
    int field;
    size_t point;
    double share;
} Worst;

static Advice likely_cure(const Run *run, const Snapshot *snapshot, Worst worst)
{
    const int field = worst.field;
    const Evolution *evolution = &run->evolution;
    const Problem *problem = &evolution->problem;
    const Solution *solution = run_solution(run);
    const bool near_scri =
        gauge_at(problem->gauge, snapshot->r[worst.point]).mu * snapshot->t > 1 - NEAR_SCRI;
    const double safe = evolution_safer_cfl(evolution);
    Advice cure = {"raise grid.n"};
    if (safe > 0 && snapshot_roughness(snapshot, &snapshot->error[field]) > 0.1)
        text_format(cure.text, sizeof cure.text,
                    "the run is unstable: lower time.cfl (auto gives %.3g)", safe);
    else if (problem->source == SOURCE_ZERO && snapshot->error_kind == ERRORS_TRUE)
        cure = (Advice){"the boundary reflects: " TRANSPARENT};
    else if (data_have_corner(run) || solution_flaw_until(solution, snapshot->t) < 1)
        cure = (Advice){"make the data smooth"};
    else if ((near_scri || snapshot->t > 1) && solution_is_infinite(solution, 4))
        text_format(cure.text, sizeof cure.text, "the data are singular at I+: %s",
                    problem->gauge > 0 ? "the horizontal gauge copes better" : "end earlier");
    else if (near_scri && evolution->system.weight < solution_weight(solution) && field >= 3)
        text_format(cure.text, sizeof cure.text, "set grid.weight=%d, or raise grid.n",
                    solution_weight(solution));
    else if (evolution->stepper.method->adaptive && problem->tolerance > 1e-6)
        cure = (Advice){"lower time.tolerance, or raise grid.n"};
    else if (safe > 0)
        text_format(cure.text, sizeof cure.text,
                    "lower time.cfl (auto gives %.3g), or raise grid.n", safe);
    return cure;
}

/* A field that is infinite on the slice has a warning of its own. */
static Worst find_worst(const ErrorEstimate *estimate, const Snapshot *snapshot,
                        const Profile *profiles, const double size[FIELDS])
{
    Worst worst = {0};
    const Solution *solution = run_solution(estimate->run);
    for (int k = 0; k < FIELDS; k++) {
        const bool infinite = profile_has_infinity(&snapshot->error[k], snapshot->points) ||
                              (snapshot->t > 1 && solution_is_infinite(solution, k));
        if (!infinite && profiles[k].norms.max > worst.share * size[k])
            worst = (Worst){k, 0, profiles[k].norms.max / size[k]};
    }
    const Profile *profile = &profiles[worst.field];
    while (worst.point + 1 < snapshot->points &&
           fabs(profile->values[worst.point]) != profile->norms.max)
        worst.point++;
    return worst;
}

/* "0.12, 4% of its size, at t = 1, r = 0.3" */
static Advice describe(const Snapshot *snapshot, const Profile *profiles, Worst worst)
{
    Advice text;
    const bool percent = worst.share < 10;
    text_format(text.text, sizeof text.text, "%s, %s%s its size, at t = %s, r = %.3g",
                number_brief(profiles[worst.field].norms.max, 2).text,
                percent ? number_brief(round(100 * worst.share), 3).text
                        : number_brief(worst.share, 2).text,
                percent ? "% of" : " times", number_brief(snapshot->t, 9).text,
                snapshot->r[worst.point]);
    return text;
}

static void check_error(Warnings *warnings, const ErrorEstimate *estimate, const Snapshot *snapshot,
                        const double size[FIELDS])
{
    const Worst worst = find_worst(estimate, snapshot, snapshot->error, size);
    if (worst.share <= LARGE_SHARE)
        return;
    warnings_add(warnings, WARNING_ERROR, worst.share, "%s is off by %s%s; %s",
                 field_names[worst.field], snapshot->error_kind == ERRORS_TRUE ? "" : "about ",
                 describe(snapshot, snapshot->error, worst).text,
                 likely_cure(estimate->run, snapshot, worst).text);

    const ErrorMethod method = run_error_method(estimate->run, snapshot->t);
    const bool leans = method == ERROR_BY_COARSE ||
                       (method == ERROR_BY_ECHO && snapshot->echo[worst.field].norms.max >
                                                       snapshot->error[worst.field].norms.max);
    if (leans)
        warnings_add(warnings, WARNING_REFERENCE, 0,
                     "the estimate of the error rests on a run with grid.n = %d, which may be at "
                     "fault itself",
                     estimate->companions[method]->evolution.problem.intervals);
}

void warnings_of_snapshot(Warnings *warnings, const ErrorEstimate *estimate,
                          const Snapshot *snapshot)
{
    const Run *run = estimate->run;
    const Problem *problem = &run->evolution.problem;
    warnings_of_data(warnings, run_solution(run), snapshot,
                     snapshot->error_kind == ERRORS_UNKNOWN ? NULL : snapshot->error,
                     problem_is_transparent(problem));
    check_resolution(warnings, run);
    if (data_have_corner(run))
        warnings_add(warnings, WARNING_DATA, 1.5,
                     "phi0 does not vanish smoothly at r = 1, and the break runs inwards and "
                     "spoils convergence; "
                     "set data.outside=formula and boundary.source=exact");
    if (snapshot->error_kind == ERRORS_UNKNOWN) {
        warnings_add(warnings, WARNING_REFERENCE, 1,
                     "the error is not known, since the run that would estimate it failed: %s",
                     estimate->failure.text);
        return;
    }

    double size[FIELDS];
    error_estimate_sizes(estimate, snapshot, size);
    check_error(warnings, estimate, snapshot, size);
    if (!snapshot->has_echo || problem->source == SOURCE_ZERO) /* that one is chosen to reflect */
        return;
    const Worst echo = find_worst(estimate, snapshot, snapshot->echo, size);
    if (echo.share > LARGE_SHARE)
        warnings_add(warnings, WARNING_ECHO, echo.share,
                     "the boundary's echo in %s is %s; " TRANSPARENT, field_names[echo.field],
                     describe(snapshot, snapshot->echo, echo).text);
}

/* The largest echo in phi0 on null infinity, from the run that evolves it alone. */
static double logged_echo(const Run *echo)
{
    const Snapshot *last = &echo->snapshot;
    double largest =
        echo->evolution.problem.gauge > 0 ? fabs(last->phi[0].values[0]) : last->phi[0].norms.max;
    for (size_t i = 0; i < echo->scri.count && echo->scri.points[i].t <= last->t; i++)
        largest = fmax(largest, fabs(echo->scri.points[i].phi[0]));
    return largest;
}

void warnings_of_radiation(Warnings *warnings, const ErrorEstimate *estimate,
                           const Radiation *radiation)
{
    const Solution *solution = run_solution(estimate->run);
    const double t = radiation->t[radiation->count - 1];
    const bool early = t < 1;
    const bool reflects = !problem_is_transparent(&estimate->run->evolution.problem);
    const bool apart = run_error_method(estimate->run, t) == ERROR_BY_ECHO && !estimate->failed;
    double peak = 0;
    double echo = apart ? logged_echo(estimate->companions[ERROR_BY_ECHO]) : 0;
    double short_by = 0;
    for (size_t i = 0; i < radiation->count; i++) {
        peak = fmax(peak, fabs(radiation->phi[0][i]));
        if (i % (1 + radiation->count / WAVEFORM_SAMPLES) != 0 || !(early || (reflects && !apart)))
            continue;
        double there[FIELDS];
        double on_scri[FIELDS];
        solution_at(solution, radiation->t[i], radiation->r[i], there);
        solution_at(solution, fmax(radiation->t[i], 1), radiation->r[i], on_scri);
        short_by = fmax(short_by, fabs(there[0] - on_scri[0]));
        for (int k = 0; k < FIELDS && reflects && !apart && radiation->r[i] > FIRST_ECHO; k++)
            echo = fmax(echo, isfinite(there[k]) ? fabs(radiation->phi[k][i] - there[k]) : 0);
    }

    if (echo > (apart ? WAVEFORM_SHARE : MIXED_WAVEFORM_SHARE) * peak)
        warnings_add(warnings, WARNING_ECHO, INFINITY,
                     "from r = 0.5 (u = -1) on, the waveform holds the boundary's echo, up to "
                     "%s; " TRANSPARENT,
                     number_brief(echo, 2).text);
    if (short_by > WAVEFORM_SHARE * peak)
        warnings_add(warnings, WARNING_WAVEFORM, 0,
                     "the waveform is that of t = %s, %.2g%% of its peak away from null infinity; "
                     "set time.end=1",
                     number_exact(t).text, 100 * short_by / peak);
}

void warnings_of_reference(Warnings *warnings, const Snapshot *reference, const Snapshot *compared)
{
    const double rounding = ROUNDING_SHARE * profiles_worst(compared->phi, FIELDS).max;
    for (int k = 0; k < FIELDS && reference->error_kind != ERRORS_UNKNOWN; k++) {
        const double own = reference->error[k].norms.l2;
        const double difference = compared->error[k].norms.l2;
        if (own > REFERENCE_SHARE * difference && own > rounding)
            warnings_add(warnings, WARNING_REFERENCE, 1 + own,
                         "the reference is at fault: its own error in %s is %s%s, against a "
                         "difference of %s "
                         "at N = %zu; give it a finer grid or another method",
                         field_names[k], reference->error_kind == ERRORS_TRUE ? "" : "about ",
                         number_brief(own, 2).text, number_brief(difference, 2).text,
                         compared->points - 1);
    }
}
