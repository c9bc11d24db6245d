"""The run of Table 1 in NumPy: the same scheme as the product, and the yardstick for its speed.

All five fields are one array, coefficients are computed once, the interior stencils are slices and
the boundary rows are matrix products. No Python loop runs over grid points or fields.

Usage: numpy_model.py ORDER N    prints the fields at t = 1 and the seconds taken, as JSON
"""

import json
import sys
import time

import numpy as np

CFL = 0.1
# full4; the sources are in src/numerics/sbp.c.
NORM = np.array([
    [0.26251663837362793, 0.04562017495550815, -0.013376010805042133, 0.00385030858701716],
    [0.04562017495550815, 1.706548284010775, -0.5003665222353152, 0.14403139660236527],
    [-0.013376010805042133, -0.5003665222353152, 1.345437172899664, -0.10252797319264],
    [0.00385030858701716, 0.14403139660236527, -0.10252797319264, 1.0310351568921465],
])
D1_ROWS = np.array([
    [-1.8333333333333333, 3.0, -1.5, 0.3333333333333333, 0.0, 0.0],
    [-0.3762836775133548, -0.3224849328821596, 0.719443173328853, 0.03941685243994666,
     -0.0658051057710398, 0.005713690397754591],
    [0.11344647038423929, -0.7912455927658653, 0.19718433388773493, 0.521455851089594,
     -0.0367146847001282, -0.004126377895574793],
    [-0.009325979850499882, 0.12193715322406413, -0.7278221477245911, 0.045103322334387165,
     0.6521410848612417, -0.08203343284460206],
])
D2_ROWS = np.array([
    [2.9567653049966856, -8.827061219986742, 9.740591829980113, -4.827061219986742,
     0.9567653049966854, 0.0],
    [0.8857634753500937, -1.5373402110026202, 0.29172609050954385, 0.49122824098615275,
     -0.13709128624092468, 0.005713690397754591],
    [-0.02020917311782903, 1.0767103145757413, -2.104749527124675, 1.0560784250978674,
     -0.0037036615355298596, -0.004126377895574793],
    [-0.01972518376035006, -0.003132697803201818, 1.2097826288163078, -2.413299862026212,
     1.3084085476180582, -0.08203343284460206],
])
S_ROW = np.array([1 / 4, -4 / 3, 3, -4, 25 / 12])
K = np.arange(5.0)
WEIGHT = np.array([1, 2, np.sqrt(6), 2, 1])
ALPHA0, ALPHA2 = np.sqrt(6), 2.0


def exact(t, r):
    """Equation (4.4) of the paper, a row for each field."""
    k = K[:, None]
    return WEIGHT[:, None] * r**2 * (1 + r - t) ** (4 - k) * (1 + r + t) ** k / (1 + r) ** 7


def robin_data(t):
    """phi + d phi/dr of that solution at r = 1, as the paper lists it."""
    return np.array([
        -((t - 2) ** 3) * (6 + t) / 256,
        (48 - 32 * t + t**4) / 128,
        -(1.5**0.5) * (t * t - 4) * (12 + t * t) / 128,
        (48 + 32 * t + t**4) / 128,
        -(t - 6) * (2 + t) ** 3 / 256,
    ])


class Model:
    def __init__(self, n):
        self.n = n
        self.r = r = np.linspace(0, 1, n + 1)
        self.mu = mu = 1 / (1 + r)
        self.kappa, self.dkappa = kappa, dkappa = r * mu, mu**2
        r_dmu, kappa_ddkappa = -r * mu**2, -2 * r * mu**4
        self.penalty = n * np.linalg.solve(NORM, [1, 0, 0, 0])[::-1]
        self.d1_ends = n * D1_ROWS.T, -n * D1_ROWS[::-1, ::-1].T
        self.d2_ends = n * n * D2_ROWS.T, n * n * D2_ROWS[::-1, ::-1].T

        self.boost, self.mu_alpha2 = 3 * dkappa - mu, mu * ALPHA2
        self.inner = np.array([
            [ALPHA2 / 2, -1, -ALPHA0 / 2, 0, 0],
            [0, ALPHA0 / 2, 0, -ALPHA0 / 2, 0],
            [0, 0, ALPHA0 / 2, 1, -ALPHA2 / 2],
        ])

        k = K[:, None]
        c = np.sqrt(6 - (2 - K) * (1 - K))
        self.kappa2, self.dkappa2, self.mixed = kappa**2, dkappa**2, 2 * kappa * dkappa
        self.damping = 2 * (2 - k) * dkappa
        self.damping_t = 2 * (dkappa**2 + r_dmu * dkappa - kappa_ddkappa / 2)
        self.drift, self.coupling = 2 * kappa * r_dmu, mu * r_dmu
        self.potential = ((2 - k) * (kappa_ddkappa + (1 - k) * dkappa**2)
                          + k * (5 - k) * r_dmu**2 + (mu * c[:, None]) ** 2)
        self.neighbours = np.diag(((4 - K) * c)[:-1], 1) + np.diag(K[1:] * c[:-1], -1)
        self.wave_penalty = self.kappa2[-4:] * self.penalty

    def d1(self, u):
        out = np.empty_like(u)
        out[:, 2:-2] = ((2 * self.n / 3) * (u[:, 3:-1] - u[:, 1:-3])
                        - (self.n / 12) * (u[:, 4:] - u[:, :-4]))
        out[:, :4] = u[:, :6] @ self.d1_ends[0]
        out[:, -4:] = u[:, -6:] @ self.d1_ends[1]
        return out

    def d2(self, u):
        out = np.empty_like(u)
        out[:, 2:-2] = (self.n**2 / 12) * (
            16 * (u[:, 3:-1] + u[:, 1:-3]) - (u[:, 4:] + u[:, :-4]) - 30 * u[:, 2:-2])
        out[:, :4] = u[:, :6] @ self.d2_ends[0]
        out[:, -4:] = u[:, -6:] @ self.d2_ends[1]
        return out

    def first_order(self, t, phi):
        slope = self.kappa * self.d1(phi[::4])
        tilt = t * self.dkappa
        leading = 1 - tilt
        leading[0] = leading[0] or np.inf  # 0/0 at I+
        rate = np.empty_like(phi)
        rate[0] = (slope[0] - self.boost * phi[0] - self.mu_alpha2 * phi[1]) / (1 + tilt)
        rate[1:4] = self.mu * (self.inner @ phi)
        rate[4] = (self.boost * phi[4] + self.mu_alpha2 * phi[3] - slope[1]) / leading
        rate[0, -4:] -= self.penalty * ((phi[0, -1] - (2 - t) ** 4 / 128) / (2 + t / 2))
        return rate

    def second_order(self, t, y):
        phi, phi_t = y[:5], y[5:]
        slope = self.d1(y)
        right = (self.kappa2 * self.d2(phi) - t * self.mixed * slope[5:]
                 - (self.damping - t * self.damping_t) * phi_t - self.drift * slope[:5]
                 - self.potential * phi - self.coupling * (self.neighbours @ phi))
        mismatch = phi[:, -1] + self.n * (phi[:, -5:] @ S_ROW) - robin_data(t)
        right[:, -4:] -= mismatch[:, None] * self.wave_penalty
        leading = 1 - t * t * self.dkappa2
        leading[0] = leading[0] or np.inf
        return np.concatenate((phi_t, right / leading))

    def solve(self, order):
        y, f = exact(0, self.r), self.first_order
        if order == 2:
            y, f = np.concatenate((y, y * (2 * K[:, None] - 4) * self.mu)), self.second_order
        steps = round(self.n / CFL)
        h = 1 / steps
        for i in range(steps):
            k1 = f(i / steps, y)
            k2 = f((i + 0.5) / steps, y + h / 2 * k1)
            k3 = f((i + 0.5) / steps, y + h / 2 * k2)
            k4 = f((i + 1) / steps, y + h * k3)
            y = y + h / 6 * (k1 + 2 * (k2 + k3) + k4)
        return y[:5]


if __name__ == "__main__":
    start = time.perf_counter()
    fields = Model(int(sys.argv[2])).solve(int(sys.argv[1]))
    print(json.dumps({"seconds": time.perf_counter() - start, "fields": fields.tolist()}))
