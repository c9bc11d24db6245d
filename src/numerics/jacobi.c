#include "numerics/jacobi.h"

JacobiStep jacobi_step(int n, double alpha, double beta)
{
    const double sum = 2 * n + alpha + beta;
    if (n == 1)
        return (JacobiStep){sum / 2, (alpha - beta) / 2, 0};
    const double divisor = 2 * n * (n + alpha + beta) * (sum - 2);
    return (JacobiStep){(sum - 1) * sum * (sum - 2) / divisor,
                        (sum - 1) * (alpha - beta) * (alpha + beta) / divisor,
                        2 * (n + alpha - 1) * (n + beta - 1) * sum / divisor};
}

double jacobi_at(int degree, double alpha, double beta, double x)
{
    double previous = 0;
    double present = 1;
    for (int n = 1; n <= degree; n++) {
        const JacobiStep step = jacobi_step(n, alpha, beta);
        jacobi_advance(&step, x, &previous, &present);
    }
    return present;
}
