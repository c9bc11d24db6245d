/* Jacobi's polynomials, which GSL does not have. */
#pragma once

/* The recurrence P_n(x) = (slope x + offset) P_{n-1}(x) - fall P_{n-2}(x), from P_0 = 1. */
typedef struct {
    double slope;
    double offset;
    double fall;
} JacobiStep;

/* The step to the degree n >= 1, for a caller who keeps the steps for many arguments. */
JacobiStep jacobi_step(int n, double alpha, double beta);

/* Raises the degree of both values by one. */
static inline void jacobi_advance(const JacobiStep *step, double x, double *previous,
                                  double *present)
{
    const double next = (step->slope * x + step->offset) * *present - step->fall * *previous;
    *previous = *present;
    *present = next;
}

/* P_degree^(alpha,beta)(x). */
double jacobi_at(int degree, double alpha, double beta, double x);
