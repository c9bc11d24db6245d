#include "ui/state/player.h"

#define SECONDS_TO_PLAY 10.0
/* The faint trace of the last run is dropped once the present is this far from its time on the
 * timeline, since the two no longer compare. */
#define TRACE_REACH 0.15
/* The seconds of playing between frames that are judged. Nobody reads warnings faster. */
#define WARNING_PERIOD 0.25

enum { ESTIMATE_CHECKPOINT_BYTES = 1 << 20 };

void player_switch(Player *player, Run *run, double end)
{
    if (run) {
        error_estimate_free(&player->estimate);
        run_destroy(player->run);
        player->run = run;
        player->estimate = error_estimate_of(run, ESTIMATE_CHECKPOINT_BYTES);
        player->stale = player->shown.points > 0;
        player->has_trace = player->failed = player->rough = false;
    }
    player->timeline = timeline_of(&player->run->evolution.problem, end);
    player_seek(player, player->t);
}

void player_free(Player *player)
{
    error_estimate_free(&player->estimate);
    run_destroy(player->run);
    snapshot_free(&player->shown);
    snapshot_free(&player->trace);
}

double player_last_time(const Player *player)
{
    return fmin(player->timeline.end, player->failed ? player->run->last_good_time : INFINITY);
}

static bool trace_is_near(const Player *player)
{
    return fabs(player->position - timeline_position(player->timeline, player->trace.t)) <=
           TRACE_REACH;
}

void player_seek(Player *player, double t)
{
    player->t = fmin(fmax(t, player->timeline.start), player_last_time(player));
    player->position = timeline_position(player->timeline, player->t);
    player->busy = true;
    player->stride = 1;
    player->unjudged = 0;
    player->has_trace = player->has_trace && trace_is_near(player);
}

void player_jump(Player *player, double position)
{
    player->paused = true;
    player_seek(player, timeline_time(player->timeline, position));
}

void player_advance(Player *player, double seconds, double samples)
{
    const double unjudged = player->unjudged + seconds;
    const double position = player->position + ldexp(seconds / SECONDS_TO_PLAY, player->speed);
    player_seek(player, timeline_time(player->timeline, position));
    if (player->t >= player_last_time(player)) {
        player->paused = true;
        return;
    }
    /* player_seek() has rounded the position with t, and has asked for a frame in full. */
    player->position = position;
    if (unjudged >= WARNING_PERIOD)
        return;
    player->unjudged = unjudged;
    if (!player->rough) /* a few points can stand for all only where the error is smooth */
        player->stride = (size_t)fmax(1, (double)player->shown.points / samples);
}

/* Puts the run's slice on screen. After a switch, the old run's frame becomes the trace. */
static bool show(Player *player)
{
    if (player->stale) {
        const Snapshot spare = player->trace;
        player->trace = player->shown;
        player->shown = spare;
        player->has_trace = trace_is_near(player);
        player->stale = false;
    }
    if (snapshot_copy(&player->shown, &player->run->snapshot))
        return true;
    snapshot_free(&player->shown);
    return OUT_OF_MEMORY(&player->failure);
}

/* After a failure, pauses on the frame on screen if the run was playing, and else on the last good
 * time. That frame is made only if it is earlier than the failed one, which would fail again. */
static void give_up(Player *player)
{
    const double failed_at = player->t;
    const bool has_frame = player->shown.points > 0 && !player->stale;
    const bool playing = !player->paused;
    player->failed = player->paused = true;
    player_seek(player, has_frame && playing ? player->shown.t : failed_at);
    player->busy = player->t < failed_at;
}

RunProgress player_work(Player *player)
{
    RunProgress progress = run_seek(player->run, player->t, &player->failure);
    if (progress == RUN_ARRIVED && !show(player))
        progress = RUN_FAILED;
    player->busy = progress == RUN_BUSY;
    if (progress == RUN_FAILED)
        give_up(player);
    return progress;
}

static bool is_paused_unjudged(const Player *player)
{
    return player->paused && player->unjudged > 0;
}

bool player_errors_are_due(const Player *player)
{
    return !player->busy && !player->stale &&
           (errors_are_due(&player->shown) || is_paused_unjudged(player));
}

void player_estimate_errors(Player *player)
{
    if (is_paused_unjudged(player)) { /* take the frame again, in full */
        player->stride = 1;
        player->unjudged = 0;
        player->busy = true;
        return;
    }
    error_estimate_advance(&player->estimate, &player->shown, player->stride);
    player->frames_measured += player_is_measured(player);
}

bool player_is_measured(const Player *player)
{
    return !player->busy && !player->stale && player->shown.points > 0 &&
           !errors_are_due(&player->shown) && player->unjudged == 0;
}
