/* A run as the viewer plays it: the present time, the frame on screen, and that of the last run.
 *
 * To measure the error at every point of every frame would slow the playing. So only a few frames a
 * second, and the one on which it pauses, are measured in full and go before the judge. */
#pragma once

#include "analysis/error_estimate.h"
#include "analysis/timeline.h"

typedef struct {
    Run *run;
    Timeline timeline;
    double t;        /* the present time */
    double position; /* on the timeline; it moves more finely than t, which is rounded */
    bool busy;       /* the frame on screen is not yet that of the present time */
    bool paused;
    int speed; /* it plays 2^speed times as fast as usual */

    Snapshot shown; /* no points before the first frame */
    bool stale;     /* it belongs to an earlier run */
    Snapshot trace; /* the last frame of that run, once the new one has caught up */
    bool has_trace;

    ErrorEstimate estimate;   /* of the frame on screen */
    size_t stride;            /* of so many of its points, one is measured */
    unsigned frames_measured; /* in full, and so fit to be judged */
    bool rough;               /* the judge has found the error to be large or infinite */
    double unjudged; /* seconds of playing since a frame was due in full; 0 if this one is */

    bool failed; /* the run gets no further than its last good time, for the reason in `failure` */
    Error failure;
} Player;

/* Takes over a run, if one is given, and a new end. The present time stays if it can. */
void player_switch(Player *player, Run *run, double end);
void player_free(Player *player);

void player_seek(Player *player, double t);

/* Pauses at a position on the timeline. */
void player_jump(Player *player, double position);

/* The latest time that the player can go to. */
double player_last_time(const Player *player);

/* Moves the present on by so many seconds of playing, and pauses at the end. Until it pauses, most
 * frames are measured only as finely as the screen shows: on about `samples` points of a slice. */
void player_advance(Player *player, double seconds, double samples);

/* Does about a millisecond of work towards the present time. */
RunProgress player_work(Player *player);

/* Whether the frame on screen is the present one and lacks its errors; and some work on them. */
bool player_errors_are_due(const Player *player);
void player_estimate_errors(Player *player);

/* Whether the frame on screen is the present one, and is measured in full. */
bool player_is_measured(const Player *player);
