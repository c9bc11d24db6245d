"""The exact solution of the default wave and its metric in NumPy, as the yardstick for the product's.

The sum of plane waves, taken by parts as in wave.h, with one Gauss rule over the times at which the
strain counts. The nodes of all points are one array: no Python loop runs over points or nodes.
"""

from math import comb, factorial, pi, sqrt

import numpy as np
from numpy.polynomial import Polynomial

NODES, WEIGHTS = np.polynomial.legendre.leggauss(27)  # the fewest that give 1e-10
METRIC_NODES, METRIC_WEIGHTS = np.polynomial.legendre.leggauss(29)  # likewise, with h'' too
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


class Metric:
    """The even wave with l = m = 2, by the integral in metric.h, taken once by parts."""

    BATCH = 4096  # rows at once; more would leave the cache

    def __init__(self):
        k = kernels(2)
        self.first = np.array([row[1].coef for row in k])
        self.at_u, self.at_v = (np.array([row[0](end) for row in k]) for end in (0, 2))

    def integrals(self, t, radius):
        """G_j and its first two time derivatives."""
        u, v = t - radius, t + radius
        low, high = np.clip(u, EARLIEST, LATEST), np.clip(v, EARLIEST, LATEST)
        half = (high - low) / 2
        w = low[:, None] + half[:, None] * (1 + METRIC_NODES)
        plus = (w - u[:, None]) / radius[:, None]
        for term, at_u, at_v in zip(strain(w), strain(u), strain(v)):
            moments = [term @ METRIC_WEIGHTS]
            for _ in range(1, self.first.shape[1]):
                term = term * plus
                moments.append(term @ METRIC_WEIGHTS)
            yield (np.outer(self.at_v, at_v) - np.outer(self.at_u, at_u) - self.first @ moments * (half / radius)) / radius

    def batch(self, events):
        t, x, y, z = events.T
        off_axis = np.hypot(x, y)
        radius = np.hypot(off_axis, z)
        sin, cos, sin_phi, cos_phi = off_axis / radius, z / radius, y / off_axis, x / off_axis
        norm = sqrt(15 / (16 * pi))
        even, odd = norm * (cos_phi * cos_phi - sin_phi * sin_phi), norm * 2 * sin_phi * cos_phi
        plus, cross = (1 + cos * cos) * even / sqrt(6), -2 * cos * odd / sqrt(6)
        radial, theta, phi = np.array([[sin * cos_phi, sin * sin_phi, cos], [cos * cos_phi, cos * sin_phi, -sin],
                                       [-sin_phi, cos_phi, 0 * sin]])
        i, j = np.triu_indices(3)
        gradient = 2 * sin * (cos * even * theta - odd * phi) / sqrt(6)
        a = sin * sin * even * (6 * radial[i] * radial[j] - 2 * (i == j)[:, None])
        b = 2 * (radial[i] * gradient[j] + radial[j] * gradient[i])
        c = plus * (theta[i] * theta[j] - phi[i] * phi[j]) + cross * (theta[i] * phi[j] + theta[j] * phi[i])
        g, rate, weyl = self.integrals(t, radius)
        h, change = (a * f[2] + b * (f[3] + f[1]) + c * (f[4] + f[0]) for f in (g, rate))
        return np.vstack([events.T, h, -change / 2, weyl[4] * plus, -weyl[4] * cross]).T

    def table(self, events):
        """The rows of --metric, for events off the axis."""
        return np.vstack([self.batch(events[i:i + self.BATCH]) for i in range(0, len(events), self.BATCH)])
