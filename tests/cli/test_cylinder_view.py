"""The cylinder on the screen."""

import re

from support import Case, main, said, settings

FORMULA = settings("data.type=formula", "data.outside=formula", "boundary.source=exact", "grid.n=20", "view.show=cylinder")
GAUSSIAN = [*FORMULA, "-s", "data.phi2=mu^3*exp(-r^2)"]


class CylinderView(Case):
    def test_each_size_in_both_glyph_sets(self):
        for size in ("80x24", "120x40", "250x70"):
            self.assert_has(self.screen("", *GAUSSIAN, size=size), "[cylinder]", "leading term r⁰", "I⁻", "I⁺",
                            *(f"F{k}" for k in range(5)), "smooth on scri⁻ and scri⁺")
            plain = self.screen("l", *GAUSSIAN, "--glyphs", "ascii", size=size)
            self.assert_has(said(plain), "leading term r^0", "I-", "I+", "not smooth")
            self.assertNotRegex(plain.replace("? help", ""), r"[^\0-~]|\?")
        for size in ("52x15", "71x16", "112x31", "300x15"):
            for keys in ("l]]y", "0123", "iiLL"):
                self.assertEqual(len(self.screen(keys, *GAUSSIAN, size=size).splitlines()), int(size[-2:]))

    def test_the_leading_term_has_its_closed_form(self):
        # F2 = 1 - 3 s^2, which is highest in the middle and -2 at both ends.
        screen = self.screen("0134", *GAUSSIAN, "--glyphs", "ascii")
        lines = screen.splitlines()[3:16]
        left = lines[0].index("+") + 1
        width = screen.splitlines()[16].rindex("+", 0, 37) - left
        self.assertEqual([line[1:left - 1].strip() for line in (lines[0], lines[-1])], ["1", "-2"])
        for column in range(0, width + 1, 3):
            rows = [y for y, line in enumerate(lines) if line[left + column:][:1].strip(" :")]
            expected = (2 * column / width - 1) ** 2 * (len(lines) - 1)
            self.assertLess(min(abs(row - expected) for row in rows), 1.1)
        self.assertRegex(screen, r"charge +-2 +-2")

    def test_it_follows_the_mode_the_gauge_and_the_data(self):
        singular = self.screen("l", *GAUSSIAN)
        self.assert_has(said(singular), "not smooth", "1 r⁰ in φ2/μ³ is singular", "Ψ0 falls like R⁻³")
        self.assertEqual(singular.count("∞"), 6)  # F0 to F2 at I-, and F2 to F4 at I+
        self.assertNotIn("∞", self.screen("ll", *GAUSSIAN))
        plain = [*FORMULA, "-s", "data.phi2=1"]  # mu^-3 = (1 + r)^3 has the singular term 3 r
        self.assertRegex(self.screen("", *plain), r"r¹ +3 +0 singular")
        self.assert_has(self.screen("g", *plain), "is smooth")
        self.assertRegex(self.screen(":data.odd=mu^3*r^2/4<Enter>", *GAUSSIAN), r"r² +-1 +0.25 singular")

    def test_stepping_through_the_powers(self):
        def chosen(keys):
            return re.search(r"term (r\S+) along", self.screen(keys, *GAUSSIAN))[1]

        self.assertEqual([chosen(keys) for keys in ("]", "]]<Up>", "<Down>]l", "<Click:60,7>", "]" * 12, "[")],
                         ["r²", "r²", "r⁰", "r⁶", "r²⁴", "r⁰"])
        self.assert_has(self.screen("]" * 12, *GAUSSIAN), "▶r²⁴")
        self.assert_has(self.screen("Ii]"), "last term")
        self.assert_has(self.screen("I]", "radiation"), "faster than every power", "no term to step through")

    def test_it_goes_to_the_term_that_is_to_blame(self):
        data = [*FORMULA, "-s", "data.phi2=mu^3*(1+r^2)"]
        self.assert_has(self.screen("", *data), "▶r⁰", "is smooth")
        self.assert_has(self.screen(":data.odd=mu^3*r^2<Enter>", *data), "▶r²", "not smooth")
        self.assert_has(self.screen(":data.odd=mu^3*r^2<Enter>[", *data), "▶r⁰")
        self.assertRegex(self.screen("I", "peeling"), "▶.* sing")

    def test_i_goes_there_and_back_and_tab_keeps_its_order(self):
        for keys, view in (("I", "cylinder"), ("<Tab>II", "plot"), ("I<Tab>", "fields"), ("I<S-Tab>", "infinity"),
                           ("<S-Tab>", "infinity"), ("<S-Tab><Tab>", "fields"), ("Ic", "cylinder")):
            self.assert_has(self.screen(keys, "-s", "grid.n=20"), f"[{view}]")


if __name__ == "__main__":
    main()
