#include "analysis/ladder.h"

int ladder_finest_intervals(Operator operator_type)
{
    return operator_type == OPERATOR_LOBATTO ? 48 : 1600;
}

void ladder_init(Ladder *ladder, const Problem *problem, size_t rungs, size_t checkpoint_bytes)
{
    const bool reference =
        !data_has_closed_form(problem->data.type) &&
        problem->intervals << (rungs - 1) <= ladder_finest_intervals(problem->operator_type);
    *ladder = (Ladder){.rungs = rungs, .run_count = rungs + reference};
    Problem refined = *problem;
    for (size_t i = 0; i < ladder->run_count && !ladder->failed; i++, refined.intervals *= 2) {
        ladder->runs[i] = run_create(&refined, checkpoint_bytes, &ladder->error);
        ladder->failed = !ladder->runs[i];
    }
}

void ladder_free(Ladder *ladder)
{
    for (size_t i = 0; i < ladder->run_count; i++)
        run_destroy(ladder->runs[i]);
    for (size_t i = 0; i < ladder->rungs; i++)
        snapshot_free(&ladder->results[i]);
    *ladder = (Ladder){0};
}

static RunProgress seek_all(Ladder *ladder, double t)
{
    const Run *finest = ladder->runs[ladder->run_count - 1];
    if (!finest)
        return RUN_FAILED;
    if (t > problem_latest_time(&finest->evolution.problem)) {
        (void)FAIL(&ladder->error, "%s", problem_latest_reason(&finest->evolution.problem));
        return RUN_FAILED;
    }
    for (size_t i = 0; i < ladder->run_count; i++) {
        const RunProgress progress = run_seek(ladder->runs[i], t, &ladder->error);
        if (progress != RUN_ARRIVED)
            return progress;
    }

    for (size_t i = 0; i < ladder->rungs; i++) {
        if (!snapshot_copy(&ladder->results[i], &ladder->runs[i]->snapshot)) {
            (void)OUT_OF_MEMORY(&ladder->error);
            return RUN_FAILED;
        }
        if (ladder->run_count > ladder->rungs)
            snapshot_compare(&ladder->results[i], &finest->snapshot);
    }
    return RUN_ARRIVED;
}

RunProgress ladder_seek(Ladder *ladder, double t)
{
    const RunProgress progress = seek_all(ladder, t);
    ladder->failed = progress == RUN_FAILED;
    return progress;
}
