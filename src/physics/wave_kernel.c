#include "physics/wave_kernel.h"

#include "numerics/jacobi.h"

#include <math.h>
#include <stdlib.h>

/* A polynomial is largest just where its powers of 1 - x or 1 + x make the kernel small. Above this
 * l, one series over all x would lose more than three digits of the kernel elsewhere. */
enum { ONE_SERIES_L = 8 };

/* factor (1 - x)^alpha (1 + x)^beta P_degree^(|alpha|,|beta|)(x), but without a negative power. */
typedef struct {
    double factor;
    int degree;
    int alpha;
    int beta;
} JacobiTerm;

/* The derivative by x is again such a term. It has alpha and beta lowered by 1, whether or not they
 * are positive. Each case below is a standard identity of the Jacobi polynomials: for the product
 * with both powers, with that of 1 - x, with that of 1 + x, and for the polynomial alone. */
static JacobiTerm differentiate(JacobiTerm term)
{
    const int n = term.degree;
    JacobiTerm next = {term.factor, n, term.alpha - 1, term.beta - 1};
    if (term.alpha > 0 && term.beta > 0) {
        next.factor *= -2 * (n + 1);
        next.degree++;
    } else if (term.alpha > 0) {
        next.factor *= -(n + term.alpha);
    } else if (term.beta > 0) {
        next.factor *= n + term.beta;
    } else {
        next.factor *= (n - term.alpha - term.beta + 1) / 2.0;
        next.degree--;
    }
    return next;
}

/* The k_j of wave.h, differentiated `parts` times. */
static JacobiTerm kernel_term(int l, int parts, int j)
{
    double factorials = 1; /* (l+2)! (l-2)! / ((l-2+j)! (l+2-j)!) */
    for (int i = 0; i < j; i++)
        factorials *= (l + 2.0 - i) / (l - 1.0 + i);
    JacobiTerm term = {(l % 2 ? 1 : -1) * sqrt(factorials) / 16, l - 2, j, 4 - j};
    for (int i = 0; i < parts; i++)
        term = differentiate(term);
    return term;
}

double wave_kernel_polynomial(const WaveKernel *kernel, int j, double x)
{
    const JacobiTerm term = kernel_term(kernel->l, kernel->parts, j);
    return term.factor * jacobi_at(term.degree, abs(term.alpha), abs(term.beta), x);
}

/* At x = 1, a Jacobi polynomial is the binomial coefficient of degree + alpha over alpha. */
static double value_at_v(JacobiTerm term)
{
    double value = term.alpha > 0 ? 0 : ldexp(term.factor, max_int(term.beta, 0));
    for (int i = 1; i <= -term.alpha; i++)
        value = value * (term.degree + i) / i;
    return value;
}

static void sample(const void *kernel, double depth, double value[FIT_CHANNELS])
{
    for (int j = 0; j < FIELDS; j++)
        value[j] = wave_kernel_polynomial(kernel, j, 1 - depth);
}

bool wave_kernel_init(WaveKernel *kernel, int l, int parts)
{
    *kernel = (WaveKernel){.l = l, .parts = parts};
    int degree = 0;
    for (int j = 0; j < FIELDS; j++) {
        degree = max_int(degree, kernel_term(l, parts, j).degree);
        for (int i = 0; i < parts; i++)
            kernel->at_v[i][j] = value_at_v(kernel_term(l, i, j));
    }
    /* Above ONE_SERIES_L the degree is overstated, which makes the table split into panels. The
     * kernels after OUTER_PARTS have at most a first power of 1 - x or 1 + x, and need no split. */
    if (l > ONE_SERIES_L && parts < OUTER_PARTS)
        degree = FIT_TERMS + l;
    return kernel_table_init(&kernel->polynomials, degree, true, sample, kernel);
}
