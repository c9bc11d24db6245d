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
    /* What a finer grid would remove. It is not finite where the solution is not. */
    Profile error[FIELDS];
    /* What the boundary adds to the solution in unbounded space. */
    Profile echo[FIELDS];
} Snapshot;

/* False when memory is short. */
bool snapshot_init(Snapshot *snapshot, const Grid *grid);
/* `copy` is zeroed or an earlier copy, and stays as it was when memory is short. */
bool snapshot_copy(Snapshot *copy, const Snapshot *original);
void snapshot_free(Snapshot *snapshot);

/* Fills the points from `begin` up to `end` with the fields of the state y, and with their
 * residuals. Without a state, the fields are those of the exact solution at the snapshot's time.
 * The call that fills the last point also takes the norms. */
void snapshot_fill(Snapshot *snapshot, const System *system, const double *y, size_t begin,
                   size_t end);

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

/* Whether a value is infinite. Only the ends are looked at, since null infinity is either the first
 * point of a slice or all of it. */
static inline bool profile_has_infinity(const Profile *profile, size_t count)
{
    return isinf(profile->values[0]) || isinf(profile->values[count - 1]);
}
