/* A run at one time, with its diagnostics: all that views and file writers see of it. */
#pragma once

#include "solver/system.h"

typedef struct {
    double l2; /* sqrt(sum u_i^2 / N), as in the paper */
    double max;
} Norms;

typedef struct {
    double *values;
    Norms norms;
} Profile;

typedef enum { ERRORS_UNKNOWN, ERRORS_TRUE, ERRORS_ESTIMATED } ErrorKind;

typedef struct {
    double t;
    size_t steps;
    size_t points;
    const Grid *grid; /* for interpolation; NULL in a copy, which may outlive its run */
    double *r;
    Profile phi[FIELDS];
    Profile residual[CONSTRAINTS]; /* the left-hand sides of (A.6) to (A.8) */

    /* A run leaves these to an error estimate, or to a comparison with another run. */
    ErrorKind error_kind;
    bool has_echo;
    size_t points_with_errors; /* so far */
    Profile
        error[FIELDS];    /* what a finer grid would remove; not finite where the solution is not */
    Profile echo[FIELDS]; /* what the boundary adds to the solution in unbounded space */
} Snapshot;

/* The snapshot must be zeroed before. */
bool snapshot_init(Snapshot *snapshot, const Grid *grid);
/* `copy` is zeroed or an earlier copy, and stays as it was when memory is short. */
bool snapshot_copy(Snapshot *copy, const Snapshot *original);
void snapshot_free(Snapshot *snapshot);

/* Takes the fields at its time, at the points from `begin` up to `end` and works out their
 * diagnostics. Without a state y, they are those of the exact solution. */
void snapshot_fill(Snapshot *snapshot, const System *system, const double *y, size_t begin,
                   size_t end);
/* Takes the norms, once all points are filled. */
void snapshot_finish(Snapshot *snapshot);

/* Measures the errors against another run at the same time and in the same gauge. */
void snapshot_compare(Snapshot *snapshot, const Snapshot *reference);

/* A profile between grid points; NaN outside the domain. */
double snapshot_value_at(const Snapshot *snapshot, const Profile *profile, double r);

size_t snapshot_nearest_point(const Snapshot *snapshot, double r);

/* Values that are not finite stay out; if all are, the norms are NaN. */
void profiles_take_norms(Profile *profiles, size_t count, size_t points);

/* The largest of each norm over `count` profiles. */
Norms profiles_worst(const Profile *profiles, size_t count);

/* The share of a profile that is a grid-scale sawtooth, for r > 1/4: from 0 (smooth) to 1. */
double snapshot_roughness(const Snapshot *snapshot, const Profile *profile);

/* Null infinity is the first point of a slice, or all of it. */
static inline bool profile_has_infinity(const Profile *profile, size_t count)
{
    return isinf(profile->values[0]) || isinf(profile->values[count - 1]);
}
