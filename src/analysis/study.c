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

static void carry_out(void *context, size_t index)
{
    Job *job = ((Study *)context)->jobs[index];
    job->run = run_create(&job->problem, 0, &job->error);
    if (job->run && !run_reach(job->run, job->end, &job->error)) {
        run_destroy(job->run);
        job->run = NULL;
    }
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
