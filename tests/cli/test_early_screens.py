"""The viewer and its pictures before t = 0."""

import re
import xml.etree.ElementTree as xml

from support import Case, main, said, settings

SMALL = settings("grid.n=40")
EARLY = [*SMALL, *settings("data.type=wave", "order=1", "time.start=-1")]


def status(screen):
    return screen.splitlines()[-3].split()[0] + " " + screen.splitlines()[-2]


class Keys(Case):
    def test_s_starts_on_past_null_infinity_and_goes_back(self):
        screen = self.screen("S", *SMALL)
        self.assert_has(screen, "t=-1.0000", "order 1st", "source exact", "needs 1st order", "playing -1 ●", "I⁻", "scri⁻")
        self.assertEqual(status(self.screen("SS", *SMALL)), status(self.screen("", *SMALL)))
        self.assert_has(status(self.screen("oSS", *SMALL)), "t=0.0000", "order 1st")
        self.screen("S:t=0.5<Enter>ea<Enter>", "-s", "data.type=wave", *SMALL)
        self.assertEqual(self.read("a.csv"), self.output("--headless", *EARLY, "--times", "0.5", "-o", "-"))

    def test_the_wave_system_starts_at_0_and_says_why(self):
        for keys in ("o", ":order=2<Enter>"):
            self.assert_has(said(self.screen(keys, *EARLY)), "t=0.0000", "order 2nd", "cannot start before t = 0")
        self.assertNotIn("cannot start", self.screen("ol", *EARLY))
        self.assert_has(self.screen("oo<Home>", *EARLY), "t=-1.0000")
        orders = self.screen(":t=-0.5<Enter><S-Tab><S-Tab>", *EARLY, size="160x40")
        self.assert_has(orders, "first order", "the wave system cannot start")
        self.assert_has(self.screen("<End><S-Tab><S-Tab>", *EARLY), "first order", "second order")

    def test_data_that_are_infinite_there_say_when_the_run_starts(self):
        self.assert_has(said(self.screen("S", "logarithmic")), "infinite on scri⁻, so the run starts at t=-0.9")

    def test_moving_in_time(self):
        for keys, t in [("", "-1.0000"), ("<Right>", "-0.9600"), (":t=-0.25<Enter>", "-0.2500"), ("<End>r", "-1.0000"),
                        ("<End><Home>", "-1.0000"), ("<End><Space>", "-1.0000"), ("<End><Click:22,22>", "-1.0000")]:
            self.assert_has(self.screen(keys, *EARLY), f"t={t} ")
        self.assert_has(self.screen(":t=-2<Enter>", *EARLY), "from -1 to 1")
        self.assertRegex(self.screen(".", *EARLY), r"t=-0\.9\d+ ")
        self.assert_has(self.screen("<End>:time.start=-0.5<Enter><Home>", *EARLY), "t=-0.5000")

    def test_a_picked_preset_begins_at_its_own_start(self):
        self.write(".config/scriscope/presets/zz.yaml", "order: 1\ntime: {start: -0.5}\ngrid: {n: 40}")
        self.assert_has(self.screen("p<End><Enter>", *SMALL), "t=-0.5000")
        self.assert_has(self.screen("p<Home><Enter>", *EARLY), "t=0.0000")

    def test_a_saved_preset_reproduces_the_state_bit_for_bit(self):
        for keys in ("", ":t=-0.3<Enter>", "g<Right>..", "<End>", "o<Right>"):
            with self.subTest(keys=keys):
                self.screen(keys + "wa<Enter>yea<Enter>y", *EARLY)
                self.assertEqual(self.output("--headless", "a.yaml", "-o", "-"), self.read("a.csv"))
        self.assert_refused(["--headless", "-s", "time.end=-0.5"], "time.end", "before the start")

    def test_i_comes_to_the_wave_last(self):
        self.assert_has(self.screen("i" * 5, *SMALL), " wave ", "exp(-4*(u+2)^2)", ":data.strain=")
        self.assert_has(self.screen("i" * 6, *SMALL), " bump ")


class Pictures(Case):
    def test_every_view(self):
        for picture in ("", "c"):
            for tabs in range(6):
                size, gauge = (("52x15", ""), ("80x24", "g"), ("120x40", ""))[(tabs + len(picture)) % 3]
                screen = self.screen(f"{picture}{gauge}{'<Tab>' * tabs}]u", *EARLY, "-s", "grid.n=16", size=size)
                self.assertEqual(len(screen.splitlines()), int(size[-2:]))
                self.assertNotRegex(screen, r"\bnan\b|working|[^\0-~]")
        self.assertNotIn("nan", self.screen("S", "logarithmic", *SMALL, "-s", "view.show=orders"))

    def test_the_characteristics_are_symmetric_in_time(self):
        lines = self.screen("g<Right><Esc>u", *EARLY, size="120x60").splitlines()
        top, bottom = (next(y for y, line in enumerate(lines) if name in line) for name in ("I+", "I-"))
        left = lines[top].index("I+")
        marks = {(x, y) for y in range(top + 1, bottom) for x, mark in enumerate(lines[y]) if x > left and mark not in " ="}
        near = {(x + dx, top + bottom - y) for x, y in marks for dx in range(-2, 3)}
        self.assertGreater(len(marks), 80)
        self.assertLess(len(marks - near), len(marks) / 20)

    def test_the_map_is_empty_before_the_start(self):
        lines = self.screen("<Tab><Tab>2", *EARLY, "-s", "data.type=regular", size="120x40").splitlines()
        row = next(y for y, line in enumerate(lines) if "I⁻" in line)
        self.assertRegex(lines[row - 2][10:100], "[.+x*%#]{20}")
        self.assertNotRegex(lines[row + 1][10:100], "[.+x*%#]")

    def test_a_click_below_the_middle_of_the_penrose_diagram(self):
        start = "c<Tab><Tab>:t=-0.6<Enter>"
        lines = self.screen(start, *EARLY, "--glyphs", "ascii", size="120x40").splitlines()
        row = max(range(len(lines) - 5), key=lambda y: lines[y][50:].count("="))
        screen = self.screen(f"{start}<Home><Click:{lines[row].index('===', 50) + 2},{row + 1}>", *EARLY, size="120x40")
        self.assertAlmostEqual(float(re.search(r"(?m)^t=(\S+)", screen)[1]), -0.6, delta=0.1)
        self.assert_has(screen, " T=-")
        self.assert_has(self.screen("cg]", *EARLY), "R=∞ v=1 R⁵Ψ4=", " RΨ0=")

    def test_the_figures_reach_past_null_infinity(self):
        for picture, words in (("conformal", ["I−", "ℐ−", "−0.5"]), ("physical", ["from t = −1 to 1"])):
            self.screen(f"P{picture}<Enter>", *EARLY, "-s", f"view.picture={picture}")
            self.run_program("--headless", *EARLY, "-s", f"view.picture={picture}", "--picture", "a.svg")
            self.assertTrue(self.read("a.svg") == self.read(f"{picture}.svg"))
            texts = ["".join(text.itertext()) for text in xml.parse("a.svg").iter("{http://www.w3.org/2000/svg}text")]
            self.assert_has("\n".join(texts).replace("\u200b", ""), *words)


if __name__ == "__main__":
    main()
