"""The exact solution of the default wave in NumPy, as the yardstick for the product's.

The sum of plane waves, taken by parts as in wave.h, with one Gauss rule over the times at which the
strain counts. The nodes of all points are one array: no Python loop runs over points or nodes.
"""

from math import comb, factorial, sqrt

import numpy as np
from numpy.polynomial import Polynomial

NODES, WEIGHTS = np.polynomial.legendre.leggauss(27)  # the fewest that give 1e-10
EARLIEST, LATEST = -4.6, 0.6


def strain(w):
    """h, h' and h''."""
    z = w + 2
    h = np.exp(-4 * z * z)
    return h, -8 * z * h, (64 * z * z - 8) * h


def kernels(l):
    """The five k_j, each with three derivatives, as polynomials in 1 + x."""
    plus, minus = Polynomial([0, 1]), Polynomial([2, -1])
    found = []
    for j in range(5):
        jacobi = sum(comb(l - 2 + j, l - 2 - m) * comb(l + 2 - j, m) * (-minus / 2)**m * (plus / 2)**(l - 2 - m)
                     for m in range(l - 1))
        norm = sqrt(factorial(l + 2) * factorial(l - 2) / (factorial(l - 2 + j) * factorial(l + 2 - j)))
        found.append([((-1)**(l + 1) / 16 * norm * minus**j * plus**(4 - j) * jacobi).deriv(d) for d in range(4)])
    return found


class Wave:
    """What does not depend on the points is worked out once, as in the product."""

    def __init__(self, l):
        k = kernels(l)
        self.third = np.array([row[3].coef for row in k])
        self.at_u, self.at_v = (np.array([[row[d](end) for d in (2, 1, 0)] for row in k]) for end in (0, 2))

    def solution(self, n, t, r):
        """phi_k for r > 0, a row for each k."""
        mu = 1 / (1 + n * r)
        a, b = r * (1 - mu * t), r * (1 + mu * t)
        u, v = -1 / b, 1 / a
        radius = (v - u) / 2
        low, high = np.clip(u, EARLIEST, LATEST), np.clip(v, EARLIEST, LATEST)
        half = (high - low) / 2
        w = low[:, None] + half[:, None] * (1 + NODES)
        plus = (w - u[:, None]) / radius[:, None]
        term = np.exp(-4 * (w + 2)**2)
        moments = [term @ WEIGHTS]
        for _ in range(1, self.third.shape[1]):
            term = term * plus
            moments.append(term @ WEIGHTS)
        scales = np.array([np.ones_like(r), -radius, radius * radius])
        weyl = self.at_v @ (scales * strain(v)) - self.at_u @ (scales * strain(u)) - self.third @ moments * (half / radius)
        boost = -a / b
        return weyl[::-1] * [boost * boost, boost, np.ones_like(r), 1 / boost, 1 / (boost * boost)] * mu**3
