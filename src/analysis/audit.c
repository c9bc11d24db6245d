#include "analysis/audit.h"

#include "base/array.h"

enum { SLICE_WORK = 8000, SIZE_SAMPLES = 32 };
enum { LEAST_ECHO_GRID = 64, LEAST_SPECTRAL_ECHO_GRID = 24 };

#define CORNER_SHARE 1e-3

Audit audit_of(const Run *run, size_t checkpoint_bytes)
{
    return (Audit){.run = run, .checkpoint_bytes = checkpoint_bytes};
}

void audit_free(Audit *audit)
{
    for (size_t i = 0; i < COUNT_OF(audit->companions); i++)
        run_destroy(audit->companions[i]);
    *audit = (Audit){0};
}

static bool is_exact_known(const Run *run, double t)
{
    return isnan(solution_flaw_until(run_solution(run), t));
}

AuditMethod audit_method(const Run *run, double t)
{
    const Problem *problem = &run->evolution.problem;
    if (data_has_closed_form(problem->data.type))
        return AUDIT_EXACT;
    if (!is_exact_known(run, t) || (problem->order == 2 && problem->source == SOURCE_ZERO))
        return AUDIT_COARSE;
    return problem_is_transparent(problem) ? AUDIT_EXACT : AUDIT_ECHO;
}

/* Either costs about a quarter of the run, or less. */
static Problem companion_problem(const Problem *problem, AuditMethod method)
{
    const bool spectral = problem->operator_type == OPERATOR_LOBATTO;
    const int n = problem->intervals;
    Problem companion = *problem;
    companion.intervals = spectral ? n * 3 / 4 : n / 2;
    if (method == AUDIT_COARSE) {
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

static RunProgress seek_companion(Audit *audit, AuditMethod method, double t)
{
    Run **companion = &audit->companions[method];
    if (*companion)
        return run_seek(*companion, t, &audit->failure);
    const Problem problem = companion_problem(&audit->run->evolution.problem, method);
    *companion = run_create(&problem, audit->checkpoint_bytes, &audit->failure);
    return *companion ? RUN_BUSY : RUN_FAILED;
}

static void data_sizes(const Solution *solution, double size[FIELDS])
{
    for (int k = 0; k < FIELDS; k++)
        size[k] = 0;
    for (int i = 0; i <= SIZE_SAMPLES; i++) {
        const double r = i > 0 ? (double)i / SIZE_SAMPLES : solution_peak(solution);
        const FieldPoint point = data_initial(&solution->data, r);
        for (int k = 0; k < FIELDS; k++)
            size[k] = fmax(size[k], fabs(point.phi[k]));
    }
}

bool audit_has_corner(const Run *run)
{
    const Solution *solution = run_solution(run);
    const Problem *problem = &run->evolution.problem;
    if (problem->data.type != DATA_FORMULA ||
        (problem_is_transparent(problem) && problem->data.outside == OUTSIDE_FORMULA))
        return false;
    double size[FIELDS];
    data_sizes(solution, size);
    const FieldPoint edge = data_initial(&solution->data, 1);
    return fabs(edge.phi[0]) + fabs(edge.rate[0]) / 10 > CORNER_SHARE * size[0];
}

/* Richardson's error of the run, as a share of its distance from the companion. Where the rate is
 * not that of the operator, the whole distance stands for it. */
static double coarse_share(const Audit *audit, double t)
{
    const Problem *problem = &audit->run->evolution.problem;
    const double ratio =
        (double)problem->intervals / audit->companions[AUDIT_COARSE]->evolution.problem.intervals;
    if (problem->operator_type == OPERATOR_LOBATTO || audit_has_corner(audit->run) ||
        solution_flaw_until(run_solution(audit->run), t) < 1)
        return ratio > 1 ? -1 : 1;
    return 1 / (1 - pow(ratio, problem->operator_type == OPERATOR_DIAG2 ? 2 : 4));
}

typedef struct {
    AuditMethod method;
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
        if (yardstick->method == AUDIT_COARSE) {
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

void audit_advance(Audit *audit, Snapshot *snapshot, size_t stride)
{
    const Run *run = audit->run;
    const double t = snapshot->t;
    Yardstick yardstick = {audit_method(run, t), is_exact_known(run, t) ? run_solution(run) : NULL,
                           NULL, 1};
    const RunProgress progress =
        yardstick.method == AUDIT_EXACT ? RUN_ARRIVED : seek_companion(audit, yardstick.method, t);
    audit->failed = progress == RUN_FAILED;
    if (audit->failed)
        snapshot->audited = snapshot->points;
    if (progress != RUN_ARRIVED)
        return;
    if (yardstick.method != AUDIT_EXACT)
        yardstick.companion = &audit->companions[yardstick.method]->snapshot;
    if (yardstick.method == AUDIT_COARSE)
        yardstick.share = coarse_share(audit, t);

    snapshot->has_echo = yardstick.companion && yardstick.solution;
    const int point_cost = 16 + run->evolution.problem.l;
    for (int work = 0; work < SLICE_WORK && audit_is_due(snapshot); work += point_cost) {
        const size_t begin = snapshot->audited;
        snapshot->audited = min_size(begin + stride, snapshot->points);
        measure(&yardstick, snapshot, begin, snapshot->audited);
    }
    if (audit_is_due(snapshot))
        return;
    snapshot->error_kind = yardstick.method == AUDIT_EXACT ? ERRORS_TRUE : ERRORS_ESTIMATED;
    profiles_take_norms(snapshot->error, FIELDS, snapshot->points);
    profiles_take_norms(snapshot->echo, snapshot->has_echo ? FIELDS : 0, snapshot->points);
}

void audit_sizes(const Audit *audit, const Snapshot *snapshot, double size[FIELDS])
{
    data_sizes(run_solution(audit->run), size);
    double largest = 0;
    for (int k = 0; k < FIELDS; k++) {
        /* A field counts only as far as it is well above its error, which may be an estimate. */
        size[k] = fmax(size[k], snapshot->phi[k].norms.max - 20 * snapshot->error[k].norms.max);
        largest = fmax(largest, size[k]);
    }
    for (int k = 0; k < FIELDS; k++)
        size[k] = fmax(size[k], largest / 10);
}
