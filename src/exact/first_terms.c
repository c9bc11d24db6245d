#include "exact/first_terms.h"

#include "physics/stand_ins.h"

#include <gsl/gsl_math.h>

/* H takes up to FIRST_TERMS - 1 derivatives of G, and F_4 two more. */
enum { DERIVATIVES = FIRST_TERMS + 2 };

/* P_l and the polynomial W in Q_l = P_l ln|n/m|/2 - W, with their derivatives. */
typedef struct {
    double p[DERIVATIVES];
    double w[DERIVATIVES];
} Legendre;

/* P and W both obey Bonnet's recurrence. GSL has no derivatives of Q, and does not give Q without
 * its logarithm. */
static Legendre legendre_at(int l, double s)
{
    Legendre present = {{1}, {0}};
    Legendre previous = {{0}, {0}};
    for (int n = 0; n < l; n++) {
        const double rise = (2.0 * n + 1) / (n + 1);
        const double fall = rise - 1;
        Legendre next;
        for (int d = 0; d < DERIVATIVES; d++) {
            next.p[d] =
                rise * (s * present.p[d] + (d ? d * present.p[d - 1] : 0)) - fall * previous.p[d];
            next.w[d] =
                rise * (s * present.w[d] + (d ? d * present.w[d - 1] : 0)) - fall * previous.w[d];
        }
        next.w[0] += n == 0; /* W_1 = 1 does not follow from W_0 = 0 */
        previous = present;
        present = next;
    }
    return present;
}

/* The same functions at -s. */
static Legendre mirrored(Legendre at, int l)
{
    for (int d = 0; d < DERIVATIVES; d++) {
        at.p[d] *= (l + d) % 2 ? -1 : 1;
        at.w[d] *= (l + d) % 2 ? 1 : -1;
    }
    return at;
}

/* In this file a jet holds a function and its first two derivatives by m. This one is that of the
 * derivative by s of the given order. */
static Jet derivative_jet(const double derivatives[DERIVATIVES], int order)
{
    return (Jet){.d = {derivatives[order], -derivatives[order + 1], derivatives[order + 2]}};
}

/* x^power, where dx/dm is `slope`. */
static Jet power_jet(double x, double slope, int power)
{
    const double first = power == 0 ? 0 : slope * power * gsl_pow_int(x, power - 1);
    const double second =
        power == 0 || power == 1 ? 0 : power * (power - 1) * gsl_pow_int(x, power - 2);
    return (Jet){.d = {gsl_pow_int(x, power), first, second}};
}

/* H for G = P_l. */
static Jet regular_h(const Legendre *at, int p, double m)
{
    return jet_multiply(power_jet(m, 1, p), derivative_jet(at->p, p));
}

/* H for G = Q_l, by Leibniz's rule. The j-th derivative of the logarithm has a pole 1/m^j. That is
 * multiplied with m^p by hand, since a product of jets would cancel huge terms at small m. The
 * factors C(p, j) (j-1)!/2 are written out for p <= 2. */
static Jet singular_h(const Legendre *at, int p, double m, double n)
{
    const Jet m_power = power_jet(m, 1, p);
    const Jet logarithm = {.d = {log(fabs(n / m)), -1 / n - 1 / m, 1 / (m * m) - 1 / (n * n)}};
    Jet h =
        jet_combine(0.5, jet_multiply(jet_multiply(m_power, logarithm), derivative_jet(at->p, p)),
                    -1, jet_multiply(m_power, derivative_jet(at->w, p)));
    for (int j = 1; j <= p; j++) {
        const Jet poles = jet_combine(1, power_jet(m, 1, p - j), j == 1 ? 1 : -1,
                                      jet_multiply(m_power, power_jet(n, -1, -j)));
        h = jet_combine(1, h, j < p ? 1 : 0.5, jet_multiply(poles, derivative_jet(at->p, p - j)));
    }
    return h;
}

/* For the way 1, adds `factor` times F_2, F_3 and F_4. For the way -1 the caller has reflected
 * time, and this adds F_1 and F_0. */
static void add_half(const Mode *mode, int way, double factor, int p, double n, Jet h,
                     double psi[FIELDS])
{
    const double divisors[] = {1, mode->alpha0, mode->alpha0 * mode->alpha2};
    for (int d = way < 0; d <= 2 && d <= mode->l; d++)
        psi[2 + way * d] += factor * (gsl_pow_int(n, p + d) * h.d[d]) / divisors[d];
}

bool first_terms_exist(const FirstTerms *terms, int from, int below)
{
    bool exist = false;
    for (int p = from; p < below; p++)
        exist = exist || terms->regular[p] != 0 || terms->singular[p] != 0;
    return exist;
}

/* The singular parts are summed apart from the regular ones. On null infinity they are evaluated a
 * tiny way off it, and the sign of their sum is that of the infinity. */
typedef struct {
    double sum[FIELDS];
    bool infinite[FIELDS];
} SingularPart;

/* `gap` and `other` are m and n, swapped for the way -1. The term r^p makes the fields from
 * psi_(p+2) on infinite. */
static void add_singular(const Mode *mode, const Legendre *at, int way, double factor, int p,
                         double gap, double other, SingularPart *part)
{
    const double near = gap == 0 ? ON_SCRI : gap;
    const double far = other == 0 ? ON_SCRI : other;
    add_half(mode, way, way * factor, p, far, singular_h(at, p, near, far), part->sum);
    for (int d = p; d <= 2 && gap == 0; d++)
        part->infinite[2 + way * d] = true;
}

void first_terms_add(const FirstTerms *terms, int from, int below, double r, double m, double n,
                     double psi[FIELDS])
{
    if (!first_terms_exist(terms, from, below))
        return;
    const Mode *mode = &terms->mode;
    Legendre at = legendre_at(mode->l, (n - m) / 2);
    SingularPart singular = {{0}, {false}};
    for (int way = 1; way >= -1; way -= 2, at = mirrored(at, mode->l)) {
        const double gap = way > 0 ? m : n;
        const double other = way > 0 ? n : m;
        for (int p = from; p < below && (p == 0 || r != 0); p++) {
            const double factor = gsl_pow_int(r, p) * ((mode->l - p) % 2 ? way : 1);
            if (terms->regular[p] != 0 && r >= 0)
                add_half(mode, way, factor * terms->regular[p], p, other, regular_h(&at, p, gap),
                         psi);
            if (terms->singular[p] != 0)
                add_singular(mode, &at, way, factor * terms->singular[p], p, gap, other, &singular);
        }
    }
    for (int k = 0; k < FIELDS; k++)
        psi[k] += singular.infinite[k] ? copysign(INFINITY, singular.sum[k]) : singular.sum[k];
}

FirstTerms first_terms_of(const Cylinder *cylinder)
{
    const Mode *mode = &cylinder->mode;
    FirstTerms terms = {.mode = *mode};
    const Legendre at = legendre_at(mode->l, 0);
    for (int p = 0; p < FIRST_TERMS && p <= mode->l && p < cylinder->truncation; p++) {
        /* At s = 0, F_2 must be the coefficient `even`, and dF_2/dm must be -alpha0 times `odd`.
         * The regular part has the parity of l - p and the singular part the other, so each meets
         * one of the two conditions by itself. */
        const CylinderTerm term = cylinder_term(cylinder, p);
        const double wanted[] = {term.even, -mode->alpha0 * term.odd};
        const int odd = (mode->l - p) % 2;
        terms.regular[p] =
            wanted[odd] / jet_multiply(power_jet(1, -1, p), regular_h(&at, p, 1)).d[odd];
        terms.singular[p] =
            wanted[!odd] / jet_multiply(power_jet(1, -1, p), singular_h(&at, p, 1, 1)).d[!odd];
        double f[FIELDS] = {0};
        first_terms_add(&terms, p, p + 1, 1, 1, 1, f);
        terms.initial[p] = spin2_with_rates(mode, f, p * f[0], p * f[4]);
    }
    return terms;
}

void first_terms_subtract(const FirstTerms *terms, int below, double r, FieldPoint *point)
{
    for (int p = 0; p < below; p++) {
        const double power = gsl_pow_int(r, p);
        for (int k = 0; k < FIELDS; k++) {
            point->phi[k] -= power * terms->initial[p].phi[k];
            point->rate[k] -= power * terms->initial[p].rate[k];
        }
    }
}

double first_terms_size(const FirstTerms *terms, int below, double r)
{
    double size = 0;
    for (int p = below - 1; p >= 0; p--) {
        double largest = 0;
        for (int k = 0; k < FIELDS; k++)
            largest = fmax(largest, fabs(terms->initial[p].phi[k]));
        size = size * r + largest;
    }
    return size;
}
