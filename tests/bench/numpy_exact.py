"""The exact solution of the bump in NumPy, as the yardstick for the product's.

Riemann's integral on Gauss panels that halve towards its lower end and stop with the data. The nodes
of all panels of all points are one array: no Python loop runs over points or nodes.
"""

import numpy as np

NODES, WEIGHTS = np.polynomial.legendre.leggauss(14)  # the fewest that give 1e-10


def bump(x, l, n):
    """The five psi_k at t = 0, from the derivatives of log(psi_2) with respect to log(x)."""
    a0, a2 = np.sqrt(l * (l + 1)), np.sqrt(l * (l + 1) - 2)
    x = np.clip(x, 1e-30, 1 - 1e-15)
    inner, outer = x / (1 - x), n * x / (1 + n * x)
    power = 4 * x * (1 - x)
    for _ in range(4):
        power = power * power
    psi2 = power * (1 + n * x) ** 3
    slope = 16 - 16 * inner + 3 * outer
    psi1 = psi2 * slope / a0
    psi0 = psi2 * (2 * (slope * slope - 16 * inner * (1 + inner) + 3 * outer * (1 - outer)) / a0 - a0) / a2
    return psi0, psi1, psi2, psi1, psi0


def jacobi(degree, beta, z):
    """P^(0,beta) and its derivative."""
    value, slope, older, older_slope = 1.0, 0.0, 0.0, 0.0
    for n in range(1, degree + 1):
        s = 2 * n + beta
        d = 2 * n * (n + beta) * (s - 2)
        a, b, c = (s / 2, -beta / 2, 0) if n == 1 else (
            (s - 1) * s * (s - 2) / d, -(s - 1) * beta**2 / d, 2 * (n - 1) * (n + beta - 1) * s / d)
        factor = a * z + b
        value, slope, older, older_slope = (factor * value - c * older,
                                            factor * slope + a * value - c * older_slope, value, slope)
    return value, slope


def solution(l, n, t, r):
    """phi_k for r > 0, a row for each k."""
    mu = 1 / (1 + n * r)
    a, b = r * (1 - mu * t), r * (1 + mu * t)
    top = np.minimum(b, 1)
    counts = np.ceil(np.log2(top / a)).astype(int)
    point = np.repeat(np.arange(len(r)), counts)
    level = np.arange(len(point)) - np.repeat(np.cumsum(counts) - counts, counts)
    high = top[point] / 2.0**level
    low = np.maximum(high / 2, a[point])
    half = ((high - low) / 2)[:, None]
    x = low[:, None] + half * (1 + NODES)
    weight = half * WEIGHTS / x
    pa, pb, scale = a[point, None], b[point, None], 1 / (4 * r[point, None] * x)

    f, at_a, at_b = bump(x, l, n), bump(a, l, n), bump(b, l, n)
    z = 2 * (x * x + pa * pb) * scale
    psi = np.empty((5, len(r)))
    for s in (2, 1, 0):
        value, slope = jacobi(l - s, 2 * s, z)
        c = np.sqrt(l * (l + 1) - s * (s - 1))
        sides = [(2 - s, 1, pa, pb, b, at_b), (2 + s, -1, pb, pa, a, at_a)]
        for k, step, near, far, end, at_end in sides[:2 if s else 1]:
            y = near + x
            integrand = (y * y * scale) ** s * (
                c / 2 * value * f[k + step] + (x - near) * (s * value / y + (x + far) * slope * scale) * f[k])
            psi[k] = (r / end) ** s * at_end[k] - step * np.bincount(point, (integrand * weight).sum(1), len(r))
    return psi * mu**3
