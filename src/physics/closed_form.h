/* Exact solutions, in any gauge.
 *
 * With psi = phi/mu^3 and s = mu t, every gauge has the equations of the horizontal one. The
 * functions here work in those variables: they give psi and d psi/ds at (s, r). */
#pragma once

#include "physics/spin2.h"

/* The largest l for which each is checked to be good to 1e-10 of the field's size. */
enum { PULSE_MAX_L = 16, LOGARITHMIC_MAX_L = 100 };

typedef struct {
    double center;
    double width;
    Direction direction;
} Pulse;

/* A solution's constant factors, which depend on l. */
typedef struct {
    int l;
    double weight[FIELDS];
    Pulse pulse;
} ClosedForm;

ClosedForm regular_form(int l);
FieldPoint regular_at(const ClosedForm *form, double s, double r);

ClosedForm logarithmic_form(int l);
FieldPoint logarithmic_at(const ClosedForm *form, double s, double r);

ClosedForm pulse_form(int l, Pulse pulse);
FieldPoint pulse_at(const ClosedForm *form, double s, double r);
