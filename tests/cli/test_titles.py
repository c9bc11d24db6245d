"""A preset's title is shown for as long as it is true."""

from support import Case, main, settings

BUMP = "The paper's bump"


class Titles(Case):
    def title(self, preset, *changes):
        return self.output("--print-config", preset, *settings(*changes)).splitlines()[0][len('title: "'):-1]

    def test_what_a_title_outlasts(self):
        for preset, changes in (("bump", "grid.n=40 order=1 gauge=0 boundary.source=exact time.end=0.5 grid.operator=diag4"),
                                ("bump", "data.type=bump l=2"), ("teukolsky", "gauge=0.5 boundary.source=zero"),
                                ("diagonal-norm", "grid.n=400 view.show=plot")):
            self.assertEqual(self.title(preset, *changes.split()), self.title(preset))
        self.assertEqual(self.title("bump", "title=Mine", "data.type=pulse"), "Mine")

    def test_what_it_does_not(self):
        for preset, change in (("bump", "data.type=pulse"), ("bump", "data.b=0.5"), ("teukolsky", "data.strain=0"),
                               ("table1", "l=3"), ("horizontal", "gauge=1"), ("diagonal-norm", "grid.operator=full4"),
                               ("reflection", "boundary.source=exact"), ("weighted", "grid.weight=0")):
            self.assertEqual(self.title(preset, change), "", change)

    def test_no_output_has_the_title_of_other_data(self):
        for data, kept in (("bump", True), ("pulse", False)):
            given = settings("grid.n=20", f"data.type={data}")
            texts = [self.output(*mode.split(), *given) for mode in
                     ("--headless -o a.svg -o a.dat --picture b.svg", "--exact", "--headless --json")]
            for text in texts + [self.read(name).replace("&#39;", "'") for name in ("a.svg", "a.dat", "b.svg")]:
                self.assertEqual(BUMP in text, kept, text[:300])
                self.assertTrue(kept or "a bump" not in text)

    def test_the_viewer(self):
        for number, (keys, title) in enumerate((("no", BUMP), (":data.type=pulse<Enter>", ""), ("l", ""), ("lL", BUMP),
                                                (":title=Mine<Enter>l", "Mine"))):
            self.screen(f"{keys}w{number}<Enter>", "-s", "grid.n=20")
            self.assertEqual(self.title(f"{number}.yaml"), title)


if __name__ == "__main__":
    main()
