/* The solution for any data and l >= 2, by Riemann's method.
 *
 * With T = kappa t, a = r - T and b = r + T, the fields psi_k = phi_k/mu^3 obey in every gauge
 *
 *     2r d(psi_k)/da = s psi_k + c psi_{k+1},     2r d(psi_{k+1})/db = (1 - s) psi_{k+1} + c psi_k,
 *
 * where s = 2 - k and c^2 = l(l+1) - s(s-1). For data f_k, and k = 0, 1 and 2,
 *
 *     psi_k = (r/b)^s f_k(b) - Int_a^b ((a+x)^2/(4rx))^s [ (c/2) J f_{k+1}
 *                                        + (x-a) (s J/(a+x) + (x+b) J'/(4rx)) f_k ] dx/x,
 *
 * with the Jacobi polynomial J = P_{l-s}^(0,2s) at (x^2 + ab)/(2rx). Time reflection, which swaps
 * a with b and k with 4 - k, gives the other fields.
 *
 * Inside the light cone of the centre, a is negative and the integral starts at -a. The reflected
 * formula would there be a difference of terms that are l^4 times larger than the field. Instead,
 * psi_4 and psi_3 are (-1)^(l+1) times psi_0 and psi_1 at the point's mirror image in the centre,
 * where a and b have become -b and -a. */
#pragma once

#include "exact/data_table.h"
#include "exact/integrand.h"

typedef struct {
    Mode mode;
    KernelTable kernel;
    GaussRule gauss;
    const Integrand *integrand;
} Riemann;

/* With `all_angles` the kernel is tabulated for negative arguments too, which occur only inside the
 * light cone of the centre. False when memory is short; call riemann_free() in either case. */
bool riemann_init(Riemann *riemann, const Mode *mode, bool all_angles);
void riemann_free(Riemann *riemann);

/* J for each s, then J', at the argument 1 - depth. */
void riemann_kernel_at(const Riemann *riemann, double depth, double value[FIT_CHANNELS]);

/* The Weyl amplitudes of physical space obey the same equations in T and R, with a = -u, b = v and
 * the data (-1)^k f_{4-k}(1/R). There a is negative inside the light cone of the centre. */
typedef enum { SPACE_CONFORMAL, SPACE_PHYSICAL } Space;

/* The five fields at a point with a + b > 0, off the lines a = 0 and b = 0. */
void riemann_at(const Riemann *riemann, const DataTable *table, Space space, double a, double b,
                double psi[FIELDS]);
