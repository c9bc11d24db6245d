"""CONVENTIONS in scriscope(7), sentence by sentence.

Nothing here uses a formula of the program. Its output is held against finite differences of itself,
Teukolsky's metric, the identities that the package scri checks, and numbers that other codes wrote.
"""

import math
import re

from support import SOURCE, Case, main, settings

# Re Psi4 at T = 0, y = -0.0625 and z = 0, against x. From the Einstein Toolkit's own test of
# WeylScal4 (github.com/EinsteinToolkit/SpacetimeX, WeylScal4/test/teukolskyID/Psi4r.x.asc, the
# finest level). The wave is Teukolsky's, even with m = 2, from the thorn IDLinearWaves.
TOOLKIT = {-1.0625: -0.03055, -0.9375: -0.03331, -0.6875: -0.01857, 0.1875: 0.05202, 0.3125: 0.04278, 0.4375: 0.02183}

# R Psi4 of the mode (2, 0) at R = 36, against T. From a run of AthenaK (github.com/FoAKTEE/z4c-CMM,
# results/numerical/athenak_teuk_ana/gpu6/L3). The wave is Teukolsky's, even with m = 0.
ATHENAK = {50.7652: 9.705e-7, 52.4274: -8.021e-6, 54.0895: 2.2595e-5, 55.7517: -3.2000e-5, 57.4139: 2.2857e-5, 59.076: -6.922e-6}


def manual():
    page = (SOURCE / "man" / "scriscope.7").read_text(encoding="utf-8")
    return " ".join(page.split(".SH CONVENTIONS")[1].split(".SH")[0].replace("\\-", "-").replace("\\(aq", "'").split())


def gaussian(order, z):
    """That derivative of exp(-z^2)."""
    hermite, before = 1, 0
    for n in range(order):
        hermite, before = 2 * z * hermite - 2 * n * before, hermite
    return (-1) ** order * hermite * math.exp(-z * z)


def fourth_derivative(z):
    """That of exp(-z^2), as a formula."""
    return f"(16*{z}^4-48*{z}^2+12)*exp(-{z}^2)"


def wave(strain, l=2):
    return ["--exact", *settings("data.type=wave", f"data.strain={strain}", f"l={l}", "grid.n=8")]


def harmonic(spin, theta):
    """The harmonics with l = 2, m = 0 and the spin 0 or -2, normed by quadrature."""
    def shape(cosine):
        return 3 * cosine ** 2 - 1 if spin == 0 else 1 - cosine ** 2

    return shape(math.cos(theta)) / math.sqrt(over_the_sphere(lambda cosine: shape(cosine) ** 2))


def over_the_sphere(function):
    """The integral of a polynomial in cos(theta) of degree 5 at most, by Gauss's rule."""
    return 2 * math.pi * (5 * function(-math.sqrt(0.6)) + 8 * function(0) + 5 * function(math.sqrt(0.6))) / 9


def slope(values, step):
    """Differences of sixth order. They leave out three samples at each end."""
    return [sum(weight * (values[i + k] - values[i - k]) for k, weight in ((1, 45), (2, -9), (3, 1))) / (60 * step)
            for i in range(3, len(values) - 3)]


def scaled(factor, values):
    return [factor * value for value in values]


class Conventions(Case):
    def columns(self, *arguments):
        """The waveform, and on null infinity the strain too."""
        files = ["--waveform", "a.csv"] + ([] if "--radius" in arguments else ["--strain", "b.csv"])
        self.assertEqual(self.run_program(*arguments, *files).stderr, "")
        table = {}
        for name in files[1::2]:
            header, *rows = (line.split(",") for line in self.read(name).splitlines())
            table.update((key, list(map(float, column))) for key, column in zip(header, zip(*rows)))
        return table

    def asc(self, *arguments):
        self.run_program(*arguments, "--waveform", "a.asc")
        return list(zip(*(map(float, line.split()) for line in self.read("a.asc").splitlines())))

    def assert_close(self, found, expected, share):
        self.assertEqual(len(found), len(expected))
        self.assertLess(max(abs(a - b) for a, b in zip(found, expected)), share * max(map(abs, expected)))


class Teukolsky(Conventions):
    """His even wave with m = 0 (Phys. Rev. D 26, 745), for the profile F = exp(-u^2)."""

    WAVE = wave("sqrt(6*pi/5)*" + fourth_derivative("u"))
    THETA = 0.7

    def test_the_strain_is_that_of_his_metric_far_out(self):
        table = self.columns(*self.WAVE, "--retarded=-3,3,25")
        self.assert_close(scaled(harmonic(-2, self.THETA), table["strain"]),
                          [0.75 * math.sin(self.THETA) ** 2 * gaussian(4, u) for u in table["u"]], 1e-10)

    def test_the_flux_is_that_of_his_metric_by_isaacsons_formula(self):
        table = self.columns(*self.WAVE, "--retarded=-3,3,25")
        self.assert_close(table["flux"], [over_the_sphere(lambda cosine: (0.75 * (1 - cosine ** 2) * gaussian(5, u)) ** 2) / (16 * math.pi)
                                          for u in table["u"]], 1e-10)

    def test_a_mode_times_its_harmonic_is_the_curvature_of_his_metric(self):
        # In his gauge the tidal field is half the second time derivative of the metric. So that of
        # h_RR is 4 Psi2, and that of (h_thetatheta - h_phiphi)/2 is Psi4 + Psi0.
        radius = 1.5

        def acceleration(u, factors):
            """Of the sum of factors[n] F^(n)/R^(5-n), for the wave that leaves less the one that comes in."""
            return sum(factor * (gaussian(n + 2, u) - (-1) ** n * gaussian(n + 2, u + 2 * radius)) / radius ** (5 - n)
                       for n, factor in enumerate(factors))

        table = self.columns(*self.WAVE, "--radius", str(radius), "--retarded=-5,2,29")
        a = [3 * acceleration(u, (3, 3, 1)) for u in table["u"]]
        c = [acceleration(u, (21, 21, 9, 2, 1)) / 4 for u in table["u"]]
        sine = math.sin(self.THETA) ** 2
        self.assert_close(scaled(4 * harmonic(0, self.THETA) / radius ** 3, table["psi2"]), scaled(2 - 3 * sine, a), 1e-10)
        self.assert_close([(four / radius + zero / radius ** 5) * harmonic(-2, self.THETA) for four, zero in zip(table["psi4"], table["psi0"])],
                          [3 * sine * (c_value - a_value / 2) for a_value, c_value in zip(a, c)], 1e-10)


class Derivatives(Conventions):
    STEP = 0.01
    SAMPLES = "--retarded=-4,-1,301"
    SIGNALS = [(2, wave("exp(-4*(u+2)^2)")), (3, wave("tanh(2*(u+2))+sin(3*u)*exp(-4*(u+3)^2)", 3)),
               (6, ["--exact", *settings("l=6", "data.type=formula", "data.phi2=sin(pi*r)^16", "data.odd=r*sin(pi*r)^16")])]

    def assert_slope(self, values, expected):
        self.assert_close(slope(values, self.STEP), expected[3:-3], 1e-6)

    def test_the_news_the_waveform_and_the_flux_follow_from_the_strain(self):
        for _, signal in self.SIGNALS:
            table = self.columns(*signal, self.SAMPLES)
            self.assert_slope(table["strain"], table["news"])
            self.assert_slope(table["news"], table["psi4"])
            self.assert_close([news ** 2 / (16 * math.pi) for news in slope(table["strain"], self.STEP)], table["flux"][3:-3], 1e-6)

    def test_the_recipe_for_spec_and_scri_meets_the_five_bondi_identities(self):
        # They are those of scri/asymptotic_bondi_data/constraints.py, to first order. The last is
        # SpEC's R Psi4 = -h'', and scri's reader converts from SpEC by the factors of the manual.
        self.assert_has(manual(), "SpEC and sxs have R Psi4 = -h''", "change the signs of all five")
        words = re.search(r"multiply Psi0 to Psi4 by (.*?); the shear is h/2", manual())[1]
        factors = [eval(word, {"sqrt": math.sqrt}) for word in re.split(", | and ", words)]
        for l, signal in self.SIGNALS:
            def eth(spin, values):
                return scaled(math.sqrt((l - spin) * (l + spin + 1) / 2), values)

            table = self.columns(*signal, self.SAMPLES)
            psi = [scaled(-factor, table[f"psi{j}"]) for j, factor in enumerate(factors)]
            shear = scaled(1 / 2, table["strain"])
            for j in range(3):
                self.assert_slope(psi[j], eth(1 - j, psi[j + 1]))
            self.assert_slope(scaled(-1, eth(-2, shear)), psi[3])
            self.assert_slope(scaled(-1, slope(shear, self.STEP)), psi[4][3:-3])


class OtherCodes(Conventions):
    def test_athenak_has_our_sign(self):
        # Its profile is F = 1e-5 exp(-((u - 20)/2)^2). The run's own error is 0.2% of the signal.
        signal = wave("sqrt(6*pi/5)*1e-5/16*" + fourth_derivative("((u-20)/2)"))
        found = [self.columns(*signal, "--radius", "36", f"--retarded={time - 36},40,2")["psi4"][0] for time in ATHENAK]
        self.assert_close(found, list(ATHENAK.values()), 0.005)

    def test_an_asc_file_has_the_psi4_of_the_einstein_toolkit(self):
        # Its profile is F = 1e-3 u exp(-u^2), and it takes the wave that comes in less the one that leaves. So far
        # out, h+ = -(1 + cos(theta)^2) cos(2 phi) F''''/(4 R), and the harmonic of unit norm is sqrt(5/(32 pi))
        # times those angles. The grid of the Toolkit's test has an error of 7% of the peak.
        signal = wave("-sqrt(2*pi/5)*1e-3*u*(16*u^4-80*u^2+60)*exp(-u^2)")
        found = []
        for x in TOOLKIT:
            radius, phi = math.hypot(x, -0.0625), math.atan2(-0.0625, x)
            time, real, imaginary = self.asc(*signal, "--radius", str(radius), f"--retarded={-radius},9,2")
            self.assertAlmostEqual(time[0], 0, delta=1e-10)
            self.assertEqual(imaginary, (0, 0))
            found.append(real[0] * math.sqrt(5 / (32 * math.pi)) * math.cos(2 * phi))
        self.assert_close(found, list(TOOLKIT.values()), 0.08)

    def test_kuibit_would_find_the_negative_strain_in_an_asc_file(self):
        # Its get_strain_lm() is R times the file's Psi4, integrated twice.
        radius, step = 1e6, 0.005
        time, real, _ = self.asc(*wave("exp(-4*(u+2)^2)"), "--radius", str(radius), "--retarded=-5,1,1201")
        strain = [0, 0]
        for value in real[1:-1]:
            strain.append(2 * strain[-1] - strain[-2] + step ** 2 * radius * value)
        self.assert_close(strain, [-math.exp(-4 * (t - radius + 2) ** 2) for t in time], 1e-4)


if __name__ == "__main__":
    main()
