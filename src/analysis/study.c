#include "analysis/study.h"

#include "base/parallel.h"

#include <stdlib.h>

Job *study_add(Study *study, const Problem *problem, double end, Error *error)
{
    for (size_t i = 0; i < study->count; i++)
        if (study->jobs[i]->end == end && problem_equal(&study->jobs[i]->problem, problem))
            return study->jobs[i];

    Job **jobs = realloc(study->jobs, (study->count + 1) * sizeof(Job *));
    if (jobs)
        study->jobs = jobs;
    Job *job = jobs ? malloc(sizeof *job) : NULL;
    if (!job) {
        (void)OUT_OF_MEMORY(error);
        return NULL;
    }
    *job = (Job){.problem = *problem, .end = end};
    return jobs[study->count++] = job;
}

static void report(Study *study, const Run *run)
{
    if (study->report && !atomic_exchange(&study->reporting, true)) {
        study->report(study->listener, study, run);
        study->reporting = false;
    }
}

static void measure_job_errors(Job *job)
{
    ErrorEstimate estimate = error_estimate_of(job->run, 0);
    while (errors_are_due(&job->run->snapshot))
        error_estimate_advance(&estimate, &job->run->snapshot, 1);
    warnings_of_snapshot(&job->warnings, &estimate, &job->run->snapshot);
    error_estimate_free(&estimate);
}

static void carry_out(void *context, size_t index)
{
    Study *study = context;
    Job *job = study->jobs[index];
    job->run = run_create(&job->problem, 0, &job->error);
    RunProgress progress = job->run ? RUN_BUSY : RUN_FAILED;
    while (progress == RUN_BUSY) {
        progress = run_seek(job->run, job->end, &job->error);
        report(study, job->run);
    }
    if (progress == RUN_FAILED) {
        run_destroy(job->run);
        job->run = NULL;
    } else if (job->measured) {
        measure_job_errors(job);
    }
    study->finished++;
}

static int finest_first(const void *a, const void *b)
{
    return (*(Job *const *)b)->problem.intervals - (*(Job *const *)a)->problem.intervals;
}

void study_run(Study *study, int threads)
{
    if (study->count > 0)
        qsort(study->jobs, study->count, sizeof(Job *), finest_first);
    parallel_for(study->count, threads, carry_out, study);
}

void study_free(Study *study)
{
    for (size_t i = 0; i < study->count; i++) {
        run_destroy(study->jobs[i]->run);
        free(study->jobs[i]);
    }
    free(study->jobs);
}

bool job_has_true_error(const Job *job)
{
    const Problem *problem = &job->problem;
    if (data_has_closed_form(problem->data.type) || !problem_is_transparent(problem))
        return data_has_closed_form(problem->data.type);
    Solution solution = {0};
    Error ignored;
    const bool known = solution_init(&solution, &problem->data, problem->l, problem->gauge,
                                     REACH_GRID, &ignored) &&
                       isnan(solution_flaw_until(&solution, job->end));
    solution_free(&solution);
    return known;
}

bool job_measure(const Job *job, const Job *reference, Snapshot *snapshot, Error *error)
{
    const Job *failed = !job->run ? job : reference && !reference->run ? reference : NULL;
    if (failed)
        return FAIL(error, "with grid.n = %d, %s", failed->problem.intervals, failed->error.text);
    if (!snapshot_copy(snapshot, &job->run->snapshot))
        return OUT_OF_MEMORY(error);
    if (reference)
        snapshot_compare(snapshot, &reference->run->snapshot);
    return true;
}

double convergence_rate(double coarse_error, int coarse_intervals, double fine_error,
                        int fine_intervals)
{
    return log(coarse_error / fine_error) / log((double)fine_intervals / coarse_intervals);
}
