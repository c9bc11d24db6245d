"""--exact, and the waveform from it and from a run."""

import math
import xml.etree.ElementTree as xml

from support import SOURCE, Case, main, settings


def table(text):
    header, *rows = text.splitlines()
    return header, [[float(value) for value in row.split(",")] for row in rows]


def teukolsky(u):
    z = 6 * (u + 2)
    return math.sqrt(2 / 3) / 120 * math.exp(-z * z) * (64 * z**6 - 480 * z**4 + 720 * z**2 - 120)


class Exact(Case):
    def test_it_has_the_radii_and_times_of_the_run(self):
        for setup in (["grid.n=400"], ["grid.n=40", "grid.operator=lobatto", "data.type=regular"]):
            arguments = [*settings(*setup, "time.end=1.5", "boundary.source=exact"), "--frames", "4", "-o", "-"]
            (header, exact), (_, run) = (table(self.output(mode, *arguments)) for mode in ("--exact", "--headless"))
            self.assertEqual((header, [row[:2] for row in exact]), ("t,r,phi0,phi1,phi2,phi3,phi4", [row[:2] for row in run]))
            self.assertLess(max(abs(a - b) for pair in zip(exact, run) for a, b in zip(*pair)), 1e-4)

    def test_it_gives_independent_values(self):
        rows = [row.split(",") for row in (SOURCE / "tests/data/bump-values.csv").read_text().splitlines()]
        l, n, t, r, *known = next(row for row in rows if row[:4] == ["100", "0", "1", "0.8"])
        _, values = table(self.output("--exact", *settings(f"l={l}", f"gauge={n}", f"time.end={t}", "grid.n=10"), "-o", "-"))
        self.assertEqual(values[8][1], float(r))
        for value, expected in zip(values[8][2:], known):
            self.assertAlmostEqual(value, float(expected), delta=1e-12)

    def test_its_summary(self):
        report = self.json("--exact", "exact")
        self.assertEqual((report["t"], report["warnings"]), (1, []))
        self.assertAlmostEqual(report["fields"]["phi4"]["max"],
                               max(r * r * (2 + r) ** 4 / (1 + r) ** 7 for r in (i / 200 for i in range(201))), delta=1e-15)
        self.assert_has(self.output("--exact", *settings("grid.operator=diag6", "time.end=1.5")), "exact solution", "t=1.5")

    def test_it_says_where_it_falls_short(self):
        for formula, end, words in [("abs(r-0.3)*sin(pi*r)^8", 0.5, "kink or too fine a detail at r = 0.3"),
                                    ("exp(-((r-0.3135)/1e-8)^2)", 0.5, "r = 0.3135"),
                                    ("exp(-((r-0.3131)/1e-8)^2)", 0.5, "r = 0.3131"),
                                    ("exp(-1e16*cos(5*r)^2)", 0.5, "vanish wherever"),
                                    ("r^2", 0.5, "data.outside=formula"),
                                    ("r*(1-r)^8", 1.2, "phi3 and phi4 are infinite"),
                                    ("exp(-((r-0.5)/0.1)^2)", 1.2, "the term 1.43e-9 r^1 in phi2"),
                                    ("r^2.1/log(r/2)*(1-r)^8", 1.2, "cannot be told")]:
            report = self.json("--exact", *settings("data.type=formula", f"data.phi2={formula}", f"time.end={end}"))
            self.assert_has("\n".join(report["warnings"]), words)


class Waveform(Case):
    def test_teukolskys_wave_in_every_gauge(self):
        for gauge in (0, 1, 5):
            header, rows = table(self.output("--exact", "teukolsky", *settings(f"gauge={gauge}", "time.end=1"),
                                             "--waveform", "-", "--retarded", "-3,1,41"))
            self.assertEqual((header, [row[0] for row in rows]),
                             ("u,psi0,psi1,psi2,psi3,psi4,flux", [(i - 30) / 10 for i in range(41)]))
            for u, *_, psi3, psi4, flux in rows:
                self.assertAlmostEqual(psi4, teukolsky(u), delta=1e-10)
                self.assertAlmostEqual(flux, psi3**2 / (16 * math.pi), delta=1e-18)

    def test_a_run_gives_the_part_that_it_reaches(self):
        for setup, last in ((["time.end=1.3"], -1 / 0.6), (["gauge=0", "time.end=1", "grid.n=400"], -0.5)):
            _, rows = table(self.output("--headless", "teukolsky", *settings(*setup), "--waveform", "-"))
            self.assertAlmostEqual(rows[-1][0], last)
            self.assertEqual(rows, sorted(rows))
            self.assertLess(max(abs(row[5] - teukolsky(row[0])) for row in rows), 0.05)

    def test_the_default_samples_cover_the_signal(self):
        for setup in ([], ["data.type=pulse"], ["data.b=0.01"], ["l=12"]):
            _, rows = table(self.output("--exact", *settings(*setup), "--waveform", "-"))
            sizes = [abs(row[5]) for row in rows]
            self.assertLess(max(sizes[0], sizes[-1]), 1e-5 * max(sizes))
            self.assertGreater(sum(size > 1e-3 * max(sizes) for size in sizes), len(sizes) / 5)

    def test_what_is_not_determined_is_nan(self):
        result = self.run_program("--exact", "exact", "--waveform", "-", "--retarded", "-1,1,2")
        self.assertEqual(result.stdout.splitlines()[2], "1.0" + ",nan" * 6)
        self.assert_has(result.stderr, "do not determine the waveform at u = 1")

    def test_every_format(self):
        self.run_program("--exact", *(f"--waveform=w.{ending}" for ending in ("csv", "dat", "xg", "svg")))
        rows = [row.split(",") for row in self.read("w.csv").splitlines()]
        self.assertEqual([line.removeprefix("# # ").split() for line in self.read("w.dat").splitlines()[-len(rows):]], rows)
        self.assertEqual(self.read("w.psi4.xg").splitlines()[1:-1], [f"{row[0]} {row[5]}" for row in rows[1:]])
        self.assertEqual(len(xml.parse("w.svg").findall("{http://www.w3.org/2000/svg}polyline")), 6)

    def test_mistakes(self):
        for arguments, *words in [("--headless --waveform a.csv", "--waveform needs", "time.end above 1"),
                                  ("--exact --retarded 0,1,5", "give that too"),
                                  ("--headless --waveform a.csv --retarded 0,1,5 -s time.end=1.5", "this run ends at u = -1;"),
                                  ("--exact --waveform a.csv --retarded 0,1", "FROM,TO,COUNT"),
                                  ("--exact --waveform a.csv --retarded 1,0,5", "below TO"),
                                  ("--exact --waveform a.csv --retarded 0,x,5", "--retarded:1:3: "),
                                  ("--exact -s time.end=3", "The latest time is 1.99")]:
            self.assert_refused(arguments.split(), *words)
        self.assert_refused(["--test", self.write("a.yaml", "expect:\n- {quantity: waveform, below: 1, known: 2*r}")],
                            "a.yaml:2:43: ", 'unknown name "r"')


class Digits(Case):
    FORMULA = settings("data.type=formula", "data.outside=formula", "boundary.source=exact")

    def test_a_strain_that_grows_like_a_logarithm_is_finite(self):
        data = [*self.FORMULA, *settings("l=3", "data.phi2=mu^3*exp(-r^2)"), "--strain", "-"]
        for u in (-1, 1):
            _, (before, here, after) = table(self.output("--exact", *data, "--retarded", f"{u - 1e-4},{u + 1e-4},3"))
            self.assertAlmostEqual((after[1] - before[1]) / 2e-4, here[2], delta=1e-8)
        _, ((u, strain, news), _) = table(self.output("--exact", *data, "--retarded", "-1e6,-1,2"))
        self.assertAlmostEqual(strain, u * news * math.log(-u), delta=1e-9)
        self.assert_has(self.run_program("--headless", *data, *settings("time.end=1.1", "grid.n=50")).stderr, "--exact gives the strain")

    def test_an_undetermined_row_has_no_numbers(self):
        for output in ("--waveform", "--strain"):
            _, rows = table(self.output("--exact", *settings("data.type=regular", "l=1"), output, "-", "--retarded", "-1,1,2"))
            self.assertEqual([{math.isnan(value) for value in row[1:]} for row in rows], [{False}, {True}])

    def test_rounding_is_held_against_the_signal_at_that_radius(self):
        wave = settings("data.type=wave", "data.strain=exp(-u^2)")
        for setup, radius, samples, lost in (([*wave, "-s", "l=30"], "3", "-1.3,0.4,5", True),
                                             ([*self.FORMULA, "-s", "data.phi2=mu^3*r^2/(1+r^2)^2.5"], "0.001", "0.5,2,5", True),
                                             (wave, "0.05", "-1.3,0.4,5", False), (wave, "3", "30,40,5", False),
                                             (settings("data.type=logarithmic"), "1", "-2,0,5", False)):
            result = self.run_program("--exact", *setup, "--radius", radius, "--retarded", samples, "--waveform", "-")
            self.assertEqual("rounding error" in result.stderr, lost, result.stderr)


class Repeats(Case):
    def test_a_repeated_list_adds_up(self):
        small = settings("grid.n=20", "time.end=1.2")
        self.run_program("--headless", *small, "--radiation", "a.csv", "--radiation", "b.csv")
        self.assertEqual(self.read("a.csv"), self.read("b.csv"))
        for once, twice in [("--headless -o - --times 0.5,0.2", "--headless -o - --times 0.5 --times 0.2"),
                            ("--converge 20,40", "--converge 20 --converge 40"),
                            ("--converge 20 --reference order=1,grid.n=80", "--converge 20 --reference order=1 --reference grid.n=80"),
                            ("--screenshot 80x24 --keys lo", "--screenshot 80x24 --keys l --keys o")]:
            self.assertEqual(self.output(*twice.split(), *small), self.output(*once.split(), *small))
        self.assert_refused(["--headless", "--times", "0.5", "--times", "0,7"], "--times:2:3: ")

    def test_two_outputs_cannot_share_a_file(self):
        (self.home / "link.csv").symlink_to("r.csv")
        for names in (["r.csv", "./r.csv"], ["link.csv", "r.csv"], ["r.xg", "r.xg"], ["-", "-"]):
            self.assert_refused(["--headless", "radiation", "-o", names[0], "--radiation", names[1]], "two outputs")


if __name__ == "__main__":
    main()
