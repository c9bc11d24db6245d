"""--cylinder, waves with a given strain, and runs that start before t = 0."""

import math

from support import Case, main, settings

FORMULA = ["data.type=formula", "data.outside=formula", "boundary.source=exact"]


def wave(strain):
    return ["data.type=wave", f"data.strain={strain}"]


def rows(text):
    return [[float(word) for word in line.split(",")] for line in text.splitlines()[1:]]


class Cylinder(Case):
    def report(self, *setup):
        return self.json("--cylinder", *settings(*setup))

    def test_json_has_each_term_and_both_ends(self):
        report = self.report(*FORMULA, "gauge=0", "data.phi2=1+2*r^3", "data.odd=4*r^3")
        self.assertEqual([list(term.values()) for term in report["terms"]], [[0, 1, 0, 0], [1, 0, 0, 0], [2, 0, 0, 0], [3, 2, 4, 0]])
        self.assertEqual(list(report["terms"][0]), ["power", "even", "odd", "singular"])
        for end, sign in (("past", 1), ("future", -1)):
            self.assertAlmostEqual(report[end].pop("newman_penrose"), 10 * math.sqrt(6) / 64 + sign, delta=1e-15)
            self.assertEqual(report[end], {"smooth": True, "power": None, "charge": -2})
        self.assertEqual((report["warnings"], report["other_terms"], report["settings"]["l"]), ([], [], 2))

    def test_what_does_not_exist_or_cannot_be_told_is_null(self):
        report = self.report(*FORMULA, "gauge=0", "data.phi2=cos(r)", "l=41")
        self.assertEqual(report["future"], {"smooth": False, "power": 0, "charge": None, "newman_penrose": None})
        report = self.report(*FORMULA, "gauge=0", "data.phi2=cos(r)", "l=40")
        self.assertEqual((report["future"]["smooth"], report["terms"][41]["even"], report["terms"][2]["even"]), (None, None, -0.5))
        report = self.report(*FORMULA, "gauge=0", "data.phi2=3*r^2.5")
        self.assertEqual((report["past"]["power"], report["other_terms"]), (2.5, [{"power": 2.5, "even": 3, "odd": 0, "logs": 0}]))

    def test_every_kind_of_data_has_a_verdict(self):
        for setup, power in ((["l=16"], None), (["l=17"], 16), (["l=18"], 17), (["l=1000"], 17), (["data.type=pulse"], None),
                             (["data.type=regular", "l=1000"], None), (["data.type=regular", "l=0"], None),
                             (["data.type=logarithmic", "l=7"], 7),
                             (wave("1/(1+u^2)^2+sin(5*u)*exp(-u^2)"), None), (["data.type=wave", "l=100"], None)):
            future = self.report(*setup)["future"]
            self.assertEqual((future["smooth"], future["power"]), (power is None, power), setup)
        self.assertEqual(self.report("data.type=regular", "l=0")["past"]["charge"], 1)

    def test_each_end_of_a_wave_has_its_own_verdict(self):
        text = self.output("--cylinder", *settings(*wave("(1-tanh(u))/2/(1+u^2)")))
        self.assert_has(text, "not smooth on scri-: the strain's early tail 1 |u|^-2", "Psi4 falls like R^-5 ln R", "is smooth on scri+.",
                        "r^2 ln(1/r)")

    def test_a_verdict_does_not_depend_on_the_width_of_the_data(self):
        for width in ("1e-12", "1e-6", "1", "1e20"):
            report = self.report(*FORMULA, "gauge=0", f"data.phi2=exp(-(r/{width})^2)")
            self.assertEqual((report["future"]["charge"], report["future"]["smooth"], report["warnings"]), (-2, True, []), width)
            self.assertEqual(self.report(*FORMULA, "gauge=0", f"data.phi2=1/(1+r/{width})")["future"]["power"], 1, width)

    def test_a_wave_has_the_same_verdict_in_every_placement(self):
        for place in ([], ["time.origin=fit", "grid.radius=fit"], ["time.origin=-300", "grid.radius=0.07"]):
            for strain, charge, constant in (("(u+1e4)/(1+(u+1e4)^2)^2", 0, -15 / 8), ("(u/1e5)/(1+(u/1e5)^2)^2", 0, -15 / 8 * 1e15),
                                             ("tanh(u-1e3)+u/(1+u^2)^2", -math.sqrt(6), -15 / 8)):
                for end in map(self.report(*wave(strain), *place).get, ("past", "future")):
                    self.assertTrue(end["smooth"], (strain, place))
                    self.assertAlmostEqual(end["charge"], charge, delta=1e-14)
                    self.assertAlmostEqual(end["newman_penrose"] / constant, 1, delta=1e-13)
        for place in ([], ["time.origin=fit", "grid.radius=fit"]):
            for strain, tail in (("1/(1+(u*1e8)^2)", "1e-16"), ("1/(1+(u/1e8)^2)", "1e16")):
                self.assert_has(self.output("--cylinder", *settings(*wave(strain), *place)), f"late tail {tail} |u|^-2 is singular")

    def test_a_kink_is_not_smooth(self):
        for setup, kink in ((wave("max(0,1-(u+2)^2)^3"), {"derivative": 3, "u": -3}), (wave("max(0,1-(u/1e3)^2)^8.5"), {"derivative": 9, "u": -1000}),
                            ([*wave("abs(u-7)^5*exp(-u^2)"), "time.origin=3", "grid.radius=2"], {"derivative": 5, "u": 7}),
                            ([*FORMULA, "data.phi2=mu^3*max(0,1-4*r^2)^8"], {"derivative": 8, "r": 0.5})):
            report = self.report(*setup)
            self.assertEqual((report["past"]["smooth"], report["future"]["smooth"], report["future"]["power"]), (False, False, None), setup)
            for key, value in kink.items():
                self.assertAlmostEqual(report["kink"][key], value, delta=1e-11)
        self.assert_has(self.output("--cylinder", *settings(*wave("max(0,1-(u+2)^2)^3"))), "derivative 3 of the strain is not continuous at u = -3.")
        for strain in ("exp(-1/max(0,1-u^2))", "abs(u-1)^2*exp(-u^2)", "sin(5*u)/u*exp(-u^2)"):
            self.assertTrue(self.report(*wave(strain))["future"]["smooth"], strain)

    def test_a_table_is_smooth_by_construction(self):
        self.assert_has(self.output("--cylinder", "gw150914"), "smooth on scri+ by construction, since a table has no tails")

    def test_the_text_names_the_singular_coefficient(self):
        self.assertRegex(self.output("--cylinder", "regularity", "-s", "l=3"), r"(?m)^r\^2 +-1 +0   even is singular$")
        self.assert_has(self.output("--cylinder", "-s", "l=40"), "The other terms up to r^41 are 0.")

    def test_the_papers_setup_is_told_its_cure(self):
        setup = [*FORMULA, "data.phi2=exp(-r^2)", "order=1"]
        self.assert_has(self.json("--headless", *settings(*setup))["warnings"][0], "grid.weight=2")
        self.assertEqual(self.json("--headless", *settings(*setup, "grid.weight=2"))["warnings"], [])

    def test_coefficients_below_the_rounding_of_the_data_are_owned_up_to(self):
        self.assertEqual(self.report(*FORMULA, "gauge=0", "data.phi2=r*exp(40*r)")["neglected"], 800)
        self.assertEqual(self.report(*FORMULA, "gauge=0", "data.phi2=r*exp(r)")["neglected"], 0)

    def test_data_keep_their_digits_beside_large_first_terms(self):
        text = self.output("--exact", *settings(*FORMULA, "gauge=0", "data.phi2=1/(1+1e6*r)", "grid.n=8"), "--times", "0", "-o", "-")
        for row in rows(text):
            self.assertAlmostEqual(row[4] * (1 + 1e6 * row[1]), 1, delta=1e-11)

    def test_smooth_data_have_no_kink(self):
        for phi2 in ("mu^3*tanh(1/r)", "mu^3*acos(1/(1+r^2))^2", "r^3*atan(ln(r))", "r^4*exp(sin(ln(r)))"):
            report = self.json("--headless", *settings(*FORMULA, f"data.phi2={phi2}", "time.end=1.2"))
            self.assertEqual((report["warnings"], report["weight"]), ([], 2), phi2)

    def test_what_no_grid_cures_is_named(self):
        for setup, words in ((wave("(1-tanh(u))/2/(1+u^2)"), "no grid copes with the term -3.674 r^2 ln(1/r)"),
                             ([*FORMULA, "data.phi2=r^2*atan(ln(r))"], "the limit of phi4 on null infinity cannot be told"),
                             ([*FORMULA, "data.phi2=r^2.5", "time.start=-1"], "rough on scri-, by the term 1 r^2.5"),
                             ([*wave("(1-tanh(u))/2/(1+u^2)"), "time.start=-1"], "phi0 is infinite on past null infinity")):
            report = self.json("--headless", *settings(*setup, "gauge=0", "time.end=1", "order=1", "grid.n=50"))
            self.assert_has(" ".join(report["warnings"]), words)

    def test_a_capital_r_is_r_and_says_so(self):
        small, capital = (self.json("--exact", *settings("data.type=formula", f"data.phi2=sin(pi*{r})^8")) for r in "rR")
        self.assertEqual((small["fields"], small["warnings"]), (capital["fields"], []))
        self.assert_has(capital["warnings"][0], "R in a formula is read as r", "(1/r)")


class Waves(Case):
    def at_radius(self, strain, radius):
        return rows(self.output("--exact", *settings(*wave(strain)), "--radius", str(radius), "--retarded", "0,0,1", "--waveform", "-"))[0]

    def test_tails_spoil_peeling_as_they_should(self):
        self.assertAlmostEqual(self.at_radius("u/(1+u^2)", 1e6)[1] / 1e6, 3 / 4, delta=1e-4)
        self.assertAlmostEqual(self.at_radius("1/(1+u^2)", 1e6)[1] - self.at_radius("1/(1+u^2)", 1e5)[1], 1.5 * math.log(10), delta=1e-4)

    def test_a_narrow_burst_is_found(self):
        for strain, u, curvature in (("exp(-(u^2-10000)^2/100)", -100, -800), ("exp(-(u*1e8)^2)", 0, -2e16),
                                     ("exp(-(u+150)^2)+exp(-u/3)*(1+tanh(3*u))", -150, -2), ("exp(-(u+3e3)^2)+exp(-u)*(1+erf(u))", -3e3, -2)):
            text = self.output("--exact", *settings(*wave(strain)), "--retarded", f"{u},{u},1", "--waveform", "-")
            self.assertAlmostEqual(rows(text)[0][5] / curvature, 1, delta=1e-9)

    def test_ringdowns_and_modulated_bursts_are_taken(self):
        for strain, h in (("exp(-u/10)*cos(u)*(1+tanh(u))/2", lambda u: math.exp(-u / 10) * math.cos(u) * (1 + math.tanh(u)) / 2),
                          ("exp(-u/10)*cos(u)*(1+erf(u))", lambda u: math.exp(-u / 10) * math.cos(u) * math.erfc(-u)),
                          ("max(u,0)^4*exp(-u)", lambda u: max(u, 0) ** 4 * math.exp(-u)),
                          ("exp(-u^2/100)*sin(3*u+sin(u))", lambda u: math.exp(-u * u / 100) * math.sin(3 * u + math.sin(u))),
                          ("exp(-u^2/9)/(1+0.3*cos(u))", lambda u: math.exp(-u * u / 9) / (1 + 0.3 * math.cos(u)))):
            report = self.json("--cylinder", *settings(*wave(strain)))
            self.assertEqual((report["past"]["power"], report["future"]["power"], "kink" in report), (None, None, "max" in strain), strain)
            for row in rows(self.output("--exact", *settings(*wave(strain)), "--retarded", "-7,20,4", "--strain", "-")):
                self.assertAlmostEqual(row[1], h(row[0]), delta=1e-11, msg=strain)

    def test_a_strain_of_any_place_length_and_size_is_taken(self):
        """Each has its closed form for h'' at one time, in the unit placement and in the fitted one."""
        bend = -2 * math.tanh(1) / math.cosh(1) ** 2
        for strain, u, curvature in (("1e-21*cos(2*pi*100*u)*exp(-((u-5)/0.01)^2)", 5, -1e-21 * ((200 * math.pi) ** 2 + 2e4)),
                                     ("tanh(u/1e7)", 1e7, bend / 1e14), ("exp(-u^2)+tanh(u/1e4)", 0, -2),
                                     ("ln(cosh(u+1))-ln(cosh(u-1))", 1, 1 / math.cosh(2) ** 2 - 1),
                                     ("(u-5)^4*exp(-((u-5)*1e3)^2)", 5.001, -2e-6 / math.e),
                                     ("sin(5e3*(u-7))/(u-7)*exp(-(1e3*(u-7))^2)", 7, -5e3 ** 3 / 3 - 1e10),
                                     ("(1-cos(u-3e3))/(u-3e3)^2/cosh(u-3e3)", 3e3, -7 / 12), ("max(0,1-(u-1000.3)^2)^3", 1000.3, -6),
                                     ("max(0,1-u^2)^4*sin(3*u)/u", 0, -33), ("sin(3*u)/u*exp(-u^2)+tanh(u-50)", 0, -15),
                                     ("sech(u-40)+erfc(u+40)", 40, -1)):
            for place in ([], ["time.origin=fit", "grid.radius=fit"]):
                text = self.output("--exact", *settings(*wave(strain), *place), "--retarded", f"{u},{u},1", "--waveform", "-")
                self.assertAlmostEqual(rows(text)[0][5] / curvature, 1, delta=1e-9, msg=(strain, place))

    def test_a_strain_out_of_the_grids_reach_is_pointed_to_fit(self):
        for strain, u, curvature, cause in (("exp(-((u-1e9)/0.1)^2)", 1e9, -200, "so far from time.origin"),
                                            ("exp(-(u*1e20)^2)", 0, -2e40, "too short beside grid.radius"),
                                            ("exp(-(u/1e15)^2)", 0, -2e-30, "too long beside grid.radius")):
            self.assert_refused(["--cylinder", *settings(*wave(strain))], cause, "--wave", "fit")
            text = self.output("--exact", "--wave", strain, "--retarded", f"{u},{u},1", "--waveform", "-")
            self.assertAlmostEqual(rows(text)[0][5] / curvature, 1, delta=1e-9, msg=strain)

    def test_a_refusal_gives_the_true_reason_in_the_users_units(self):
        for strain, cause in (("exp(-1/(1-u^2))", "1; to make it 0 there, use max(0, ...)"),
                              ("exp(-abs(u-0.3))", "kink or too fine a detail at u = 0.3;"), ("1/(u-1.5)", "not finite at u = 1.5;"),
                              ("sin(1e9*u)*exp(-u^2)", "too many cycles; the limit is about 50000"),
                              ("exp(-u^2)+exp(-(u-1e9)^2)", "in so long a signal")):
            for place in ([], ["time.origin=20", "grid.radius=3"]):
                self.assert_refused(["--cylinder", *settings(*wave(strain), *place)], cause)

    def test_the_faded_flank_of_a_burst_keeps_its_digits(self):
        """The fields weigh it by v^4."""
        for row in rows(self.output("--exact", *settings(*wave("sin(100*u)*exp(-u^2)")), "--retarded", "4,7,301", "--waveform", "-")):
            u = row[0]
            known = ((4 * u * u - 10002) * math.sin(100 * u) - 400 * u * math.cos(100 * u)) * math.exp(-u * u)
            self.assertAlmostEqual(row[5], known, delta=2e-13, msg=u)

    def test_a_ringdown_with_memory_has_its_terms(self):
        ringdown, step = "3*exp(-u/42)/(1+exp(-u/4))*sin(u/2)", "1+tanh(u)"
        terms = [self.json("--cylinder", *settings(*wave(strain), "l=3"))["terms"][2]["odd"] for strain in (ringdown, step, f"{ringdown}+{step}")]
        self.assertAlmostEqual(terms[0] + terms[1], terms[2], delta=1e-7)

    def test_what_only_seems_to_settle_is_refused(self):
        for strain, cause in (("exp(-3*u)*(1+tanh(u))", "no limit as u goes to -infinity"), ("sin(u)-sin(2*u)", "no limit"),
                              ("tan(u)*exp(-u^2)", "not finite at u = -1.5708"), ("exp(-u)*(1+tanh(u))", "loses its digits")):
            self.assert_refused(["--cylinder", *settings(*wave(strain))], cause)

    def test_a_detector_sees_nothing_infinite(self):
        self.assertEqual(self.json("--exact", "logarithmic", "--radius", "50", "--waveform", "w.csv")["warnings"], [])

    def test_a_bad_strain_is_refused_where_it_was_given(self):
        self.assert_refused(["--headless", *settings(*wave("1/(u-1)"))], "--set:2:13: data.strain: ", "not finite at u = 1")
        self.assert_refused(["--headless", *settings(*wave("exp(-r^2)"))], "--set:2:18: ", 'unknown name "r"')
        self.assert_refused(["--headless", *settings("data.type=wave", "l=101")], "from 2 to 100")


class EarlyStart(Case):
    def test_the_wave_system_is_refused_with_the_reason(self):
        for mode in (["--headless"], ["--converge", "20,40"]):
            self.assert_refused([*mode, "-s", "time.start=-0.5"], "--set:1:12: ", "cannot start before t = 0", "order=1")
        self.assertEqual(rows(self.output("--exact", "-s", "time.start=-1", "--times", "-1", "-o", "-"))[0][0], -1)

    def test_auto_means_exact_and_weighted(self):
        report = self.json("--headless", *settings("order=1", "time.start=-1", "time.end=0"))
        self.assertEqual((report["source"], report["weight"], report["start"]), ("exact", 2, -1))
        self.assertLess(report["errors"]["phi2"]["max"], 1e-4)

    def test_frames_and_times_cover_negative_t(self):
        arguments = ["--headless", "crossing", "-s", "grid.n=400", "-s", "time.end=1", "-o", "-"]
        self.assertEqual(sorted({row[0] for row in rows(self.output(*arguments, "--frames", "5"))}), [-1, -0.5, 0, 0.5, 1])
        self.assertEqual({row[0] for row in rows(self.output(*arguments, "--times", "-0.25"))}, {-0.25})
        self.assert_refused(["--headless", "--times", "-0.25"], "time.start")

    def test_data_that_are_infinite_there_start_as_early_as_they_can(self):
        for gauge, start in ((0, -0.9999), (1, -0.98)):
            arguments = ["--headless", *settings("data.type=logarithmic", "order=1", "time.start=-1", "time.end=0", f"gauge={gauge}")]
            self.assert_has(self.output(*arguments), f"start     t={start}, since the data are infinite on scri-")
            self.assertLess(self.json(*arguments)["errors"]["phi0"]["max"], 1e-3)


if __name__ == "__main__":
    main()
