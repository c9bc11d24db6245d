#include "analysis/error_estimate.h"

#include "base/array.h"

enum { SLICE_WORK = 8000, SIZE_SAMPLES = 32 };
enum { LEAST_ECHO_GRID = 64, LEAST_SPECTRAL_ECHO_GRID = 24 };

#define CORNER_SHARE 1e-3

ErrorEstimate error_estimate_of(const Run *run, size_t checkpoint_bytes)
{
    return (ErrorEstimate){.run = run, .checkpoint_bytes = checkpoint_bytes};
}

void error_estimate_free(ErrorEstimate *estimate)
{
    for (size_t i = 0; i < COUNT_OF(estimate->companions); i++)
        run_destroy(estimate->companions[i]);
    *estimate = (ErrorEstimate){0};
}

static bool is_exact_known(const Solution *solution, double t)
{
    return isnan(solution_flaw_until(solution, t));
}

ErrorMethod error_method(const Problem *problem, const Solution *solution, double t)
{
    if (data_kinds[problem->data.type]->closed_form)
        return ERROR_BY_EXACT;
    if (!is_exact_known(solution, t) || (problem->order == 2 && problem->source == SOURCE_ZERO))
        return ERROR_BY_COARSE;
    return problem_is_transparent(problem) ? ERROR_BY_EXACT : ERROR_BY_ECHO;
}

/* Either costs about a quarter of the run, or less. */
static Problem companion_problem(const Problem *problem, ErrorMethod method)
{
    const bool spectral = operator_is_spectral(problem->operator_type);
    const int n = problem->intervals;
    Problem companion = *problem;
    companion.intervals = spectral ? n * 3 / 4 : n / 2;
    if (method == ERROR_BY_COARSE) {
        if (companion.intervals < grid_fewest_intervals(problem->operator_type))
            companion.intervals = 2 * n;
        return companion;
    }
    companion.intervals =
        max_int(companion.intervals, spectral ? LEAST_SPECTRAL_ECHO_GRID : LEAST_ECHO_GRID);
    companion.echo = true;
    companion.order = 1;
    companion.weight = 2;
    companion.stepper = STEPPER_RK4;
    companion.cfl = AUTOMATIC;
    return companion;
}

static RunProgress seek_companion(ErrorEstimate *estimate, ErrorMethod method, double t)
{
    Run **companion = &estimate->companions[method];
    if (*companion)
        return run_seek(*companion, t, &estimate->failure);
    const Problem problem = companion_problem(&estimate->run->evolution.problem, method);
    *companion = run_create(&problem, estimate->checkpoint_bytes, &estimate->failure);
    return *companion ? RUN_BUSY : RUN_FAILED;
}

static void data_sizes(const Solution *solution, double size[FIELDS])
{
    for (int k = 0; k < FIELDS; k++)
        size[k] = 0;
    for (int i = 0; i <= SIZE_SAMPLES; i++) {
        const double r = i > 0 ? (double)i / SIZE_SAMPLES : solution_peak(solution);
        const FieldPoint point = data_initial(solution_data(solution), r);
        for (int k = 0; k < FIELDS; k++)
            size[k] = fmax(size[k], fabs(point.phi[k]));
    }
}

bool data_have_corner(const Run *run)
{
    const Solution *solution = run_solution(run);
    const Problem *problem = &run->evolution.problem;
    if (!data_kinds[problem->data.type]->typed ||
        (problem_is_transparent(problem) && problem->data.outside == OUTSIDE_FORMULA))
        return false;
    double size[FIELDS];
    data_sizes(solution, size);
    const FieldPoint edge = data_initial(solution_data(solution), 1);
    return fabs(edge.phi[0]) + fabs(edge.rate[0]) / 10 > CORNER_SHARE * size[0];
}

/* Richardson's error of the run, as a share of its distance from the companion. Where the rate is
 * not that of the operator, the whole distance stands for it. */
static double coarse_share(const ErrorEstimate *estimate, double t)
{
    const Problem *problem = &estimate->run->evolution.problem;
    const double ratio = (double)problem->intervals /
                         estimate->companions[ERROR_BY_COARSE]->evolution.problem.intervals;
    if (operator_is_spectral(problem->operator_type) || data_have_corner(estimate->run) ||
        solution_flaw_until(run_solution(estimate->run), t) < 1)
        return ratio > 1 ? -1 : 1;
    return 1 / (1 - pow(ratio, operators[problem->operator_type].rate));
}

typedef struct {
    ErrorMethod method;
    const Solution *solution; /* NULL where it is not known */
    const Snapshot *companion;
    double share;
} Yardstick;

/* Measures point i, for all those from `begin` up to `end`. */
static void measure(const Yardstick *yardstick, Snapshot *snapshot, size_t begin, size_t end)
{
    const size_t i = (begin + end - 1) / 2;
    const double r = snapshot->r[i];
    double exact[FIELDS] = {0};
    if (yardstick->solution)
        solution_at(yardstick->solution, snapshot->t, r, exact);
    for (int k = 0; k < FIELDS; k++) {
        const double phi = snapshot->phi[k].values[i];
        const Snapshot *companion = yardstick->companion;
        const double other = companion ? snapshot_value_at(companion, &companion->phi[k], r) : 0;
        double error = phi - exact[k] - other;
        double echo = other;
        if (yardstick->method == ERROR_BY_COARSE) {
            error = isfinite(exact[k]) ? yardstick->share * (phi - other) : -exact[k];
            echo = phi - exact[k] - error;
        }
        for (size_t j = begin; j < end; j++) {
            snapshot->error[k].values[j] = error;
            if (snapshot->has_echo)
                snapshot->echo[k].values[j] = echo;
        }
    }
}

void error_estimate_advance(ErrorEstimate *estimate, Snapshot *snapshot, size_t stride)
{
    const Run *run = estimate->run;
    const double t = snapshot->t;
    Yardstick yardstick = {run_error_method(run, t),
                           is_exact_known(run_solution(run), t) ? run_solution(run) : NULL, NULL,
                           1};
    const RunProgress progress = yardstick.method == ERROR_BY_EXACT
                                     ? RUN_ARRIVED
                                     : seek_companion(estimate, yardstick.method, t);
    estimate->failed = progress == RUN_FAILED;
    if (estimate->failed)
        snapshot->points_with_errors = snapshot->points;
    if (progress != RUN_ARRIVED)
        return;
    if (yardstick.method != ERROR_BY_EXACT)
        yardstick.companion = &estimate->companions[yardstick.method]->snapshot;
    if (yardstick.method == ERROR_BY_COARSE)
        yardstick.share = coarse_share(estimate, t);

    snapshot->has_echo = yardstick.companion && yardstick.solution;
    const int point_cost = 16 + run->evolution.problem.l;
    for (int work = 0; work < SLICE_WORK && errors_are_due(snapshot); work += point_cost) {
        const size_t begin = snapshot->points_with_errors;
        snapshot->points_with_errors = min_size(begin + stride, snapshot->points);
        measure(&yardstick, snapshot, begin, snapshot->points_with_errors);
    }
    if (errors_are_due(snapshot))
        return;
    snapshot->error_kind = yardstick.method == ERROR_BY_EXACT ? ERRORS_TRUE : ERRORS_ESTIMATED;
    profiles_take_norms(snapshot->error, FIELDS, snapshot->points);
    profiles_take_norms(snapshot->echo, snapshot->has_echo ? FIELDS : 0, snapshot->points);
}

void error_estimate_sizes(const ErrorEstimate *estimate, const Snapshot *snapshot,
                          double size[FIELDS])
{
    data_sizes(run_solution(estimate->run), size);
    double largest = 0;
    for (int k = 0; k < FIELDS; k++) {
        /* A field counts only as far as it is well above its error, which may be an estimate. */
        size[k] = fmax(size[k], snapshot->phi[k].norms.max - 20 * snapshot->error[k].norms.max);
        largest = fmax(largest, size[k]);
    }
    for (int k = 0; k < FIELDS; k++)
        size[k] = fmax(size[k], largest / 10);
}
