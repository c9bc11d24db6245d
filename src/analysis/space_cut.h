/* A cut through space on one slice, in a plane that holds the axis of the mode. It is a disc of
 * radius 1 with infinity on its rim, and with a hole for the sphere inside the grid's boundary. The
 * value at a point is physical_amplitude() times the harmonic. */
#pragma once

#include "analysis/accuracy.h"

enum { CUT_ANGLES = 1024, CUT_RINGS = 768 }; /* intervals from pole to pole, and from hole to rim */

/* What all cuts of a solution share, by field. */
typedef struct {
    Placement place;
    double harmonic[FIELDS][CUT_ANGLES + 1];
    double largest_harmonic[FIELDS];
    double initial[FIELDS]; /* the largest amplitude at t = 0 */
} CutBasis;

void cut_basis_init(CutBasis *basis, const Solution *solution);

/* Where the grid's radii lie on the disc. */
typedef struct {
    double gauge;
    double t;
    double hole;  /* its radius */
    double inner; /* the r at the hole */
    double outer; /* and on the rim */
} CutGeometry;

/* The part of the slice from the radius `low` to `high` is stretched from the rim to the hole. */
CutGeometry cut_geometry(double gauge, double t, double low, double high);

/* The distance of the radius r from the middle of the disc, and the reverse. */
double cut_distance(const CutGeometry *geometry, double r);
double cut_grid_radius(const CutGeometry *geometry, double distance);

/* The physical radius R of the radius r. */
double cut_physical_radius(const CutGeometry *geometry, double r);

/* The distance of the physical radius R; NaN where the disc does not have it. */
double cut_distance_of_radius(const CutGeometry *geometry, double radius);

typedef struct {
    CutGeometry geometry;
    int field;
    Placement place;
    double unit; /* the amplitude 1, in the user's units; all that follows is in the grid's */
    const double *harmonic;
    double amplitude[CUT_RINGS + 1];
    double height; /* the largest of those, or of those at t = 0 */
    double size;   /* for colours to span; a wave that has gone then leaves the disc empty */
} SpaceCut;

/* The basis must outlive the cut. */
void space_cut_init(SpaceCut *cut, const CutBasis *basis, CutGeometry geometry,
                    const Snapshot *slice, int field);

/* For a picture whose points lie `width` apart. A crest that is thinner gets that width, so that it
 * is not lost, and soft edges, so that it stays round. */
void space_cut_coarsen(SpaceCut *cut, double width);

/* The physical radius of the grid's radius r, in the user's units. */
static inline double space_cut_radius(const SpaceCut *cut, double r)
{
    return user_value(cut->place, 1, cut_physical_radius(&cut->geometry, r));
}

/* In the user's units, with the axis upwards. NaN in the hole and beyond the rim. */
double space_cut_at(const SpaceCut *cut, double x, double y);

/* How far the colours of a run's slice, which is measured, are from the truth. */
Accuracy space_cut_accuracy(const SpaceCut *cut, const Run *run, const Snapshot *slice);
