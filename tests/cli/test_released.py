"""Files that the first release shipped or saved."""

from support import SOURCE, Case, main

V1 = SOURCE / "tests" / "data" / "v1"


def bits(table):
    header, *rows = table.splitlines()
    return [header] + [[float(word).hex() for word in row.split(",")] for row in rows]


class FirstRelease(Case):
    def test_its_presets_pass_their_checks(self):
        presets = sorted((V1 / "presets").glob("*.yaml"))
        passed = sum(self.json("--test", str(path))["passed"] for path in presets)
        self.assertEqual((len(presets), passed), (14, 50))

    def test_saved_presets_open_whole(self):
        for name in ("saved.yaml", "saved-past-scri.yaml"):
            printed = self.output("--print-config", str(V1 / name)).replace("1.0e-10", "1e-10").splitlines()
            self.assertLessEqual(set((V1 / name).read_text(encoding="utf-8").splitlines()), set(printed))
        self.assertEqual(self.json("--headless", str(V1 / "saved-past-scri.yaml"))["t"], 1.99)

    def test_a_state_in_the_papers_setup_keeps_its_bits(self):
        self.assertEqual(bits(self.output("--headless", str(V1 / "saved.yaml"), "-o", "-")), bits((V1 / "saved.csv").read_text()))

    def test_the_summary_keeps_its_keys(self):
        keys = {"settings", "t", "steps", "cfl", "source", "fields", "residuals", "errors", "warnings"}
        self.assertLessEqual(keys, set(self.json("--headless", "-s", "grid.n=20")))


if __name__ == "__main__":
    main()
