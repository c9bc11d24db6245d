"""The file formats, and what happens when writing goes wrong."""

import os
import re
import resource
import signal
import subprocess
import sys
import time
import xml.etree.ElementTree as xml

from support import PROGRAM, SOURCE, Case, main, needs

SMALL = ["--headless", "exact", "-s", "grid.n=20", "--times", "0,0.5,1"]
SVG = "{http://www.w3.org/2000/svg}"


class Formats(Case):
    def test_all_formats_hold_the_same_numbers(self):
        self.run_program(*SMALL, "-o", "a.csv", "-o", "a.dat", "-o", "a.xg")
        rows = [row.split(",") for row in self.read("a.csv").splitlines()[1:]]
        frames = [rows[:21], rows[21:42], rows[42:]]
        data = "".join(line for line in self.read("a.dat").splitlines(True) if line[0] != "#")
        self.assertEqual(data, "\n\n".join("".join(" ".join(row) + "\n" for row in frame) for frame in frames))
        for k in range(5):
            self.assertEqual(self.read(f"a.phi{k}.xg"), "".join(
                f'"Time = {t}\n' + "".join(f"{row[1]} {row[2 + k]}\n" for row in frame) + "\n"
                for t, frame in zip(("0", "0.5", "1"), frames)))

    def test_the_header_of_a_dat_file_is_its_preset(self):
        self.run_program(*SMALL, "-o", "a.dat")
        preset = "".join(line[2:] for line in self.read("a.dat").splitlines(True) if line[0] == "#")
        self.assertEqual(self.output("--headless", "-", input=preset), self.output(*SMALL))

    def test_every_output_with_room_for_it_names_the_version(self):
        name, version = self.output("--version").split()
        self.assert_has((SOURCE / "configure.ac").read_text(encoding="utf-8"), f"[{version}]")
        for mode in ("--headless", "--exact", "--cylinder", "--converge=20", "--test"):
            self.assertEqual(self.json(mode, "spectral")["version"], version)
        self.run_program(*SMALL, "-o", "a.dat", "-o", "a.svg", "--picture", "b.svg")
        self.assert_has(self.read("a.dat"), f"\n# ## written by {name} {version}\n# # t r phi0 ")
        for figure in ("a.svg", "b.svg"):
            self.assertEqual(xml.parse(figure).find(SVG + "metadata").text, f"written by {name} {version}")

    def test_even_times_are_the_decimals_that_they_look_like(self):
        for end, frames, times in [("0.7", "8", "0.0 0.1 0.2 0.3 0.4 0.5 0.6 0.7"), ("0.9", "4", "0.0 0.3 0.6 0.9"),
                                   ("1", "4", f"0.0 {1 / 3} {2 / 3} 1.0")]:
            rows = self.output(*SMALL[:4], "-s", f"time.end={end}", "--frames", frames, "-o", "-").splitlines()
            self.assertEqual([row.split(",")[0] for row in rows[1::21]], times.split())

    def test_no_number_looks_like_an_integer_or_is_subnormal(self):
        faint = ["formula", "-s", "data.phi2=1e-300*sin(pi*r)^16", "-s", "data.odd=0", "-s", "grid.n=50"]
        self.run_program("--headless", *faint, "-s", "time.end=1.1", "--times", "0,1.1", "-o", "a.csv", "--radiation", "b.csv")
        self.run_program("--exact", "exact", "--waveform", "c.csv", "--retarded=-3,-1,3")
        for name in ("a.csv", "b.csv", "c.csv"):
            for word in ",".join(self.read(name).splitlines()[1:]).split(","):
                self.assertRegex(word, "[.e]")
                self.assertFalse(0 < abs(float(word)) < sys.float_info.min, word)
        phi2 = [float(row.split(",")[4]) for row in self.read("a.csv").splitlines()[1:52]]
        self.assertEqual([value > 0 for value in phi2[:8]], [False] * 6 + [True] * 2)  # it is 7e-309 at r = 0.1

    def test_json_has_integers_only_for_counts(self):
        def integers(value, key=None):
            items = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
            return {key} if type(value) is int else set().union(*(integers(item, name) for name, item in items))

        self.assertEqual(integers(self.json("--headless", "-s", "grid.n=20", "-s", "time.end=0", "-s", "gauge=2")),
                         {"l", "order", "n", "fps", "steps", "weight"})
        self.assertEqual(integers(self.json("--test", "spectral")), {"passed", "failed"})

    @needs("gnuplot")
    def test_gnuplot_reads_a_dat_file_by_index(self):
        self.run_program(*SMALL, "-o", "a.dat")
        script = "set print '-'; stats 'a.dat' index 1 using 2:3 nooutput; print STATS_records, STATS_max_y"
        count, peak = subprocess.check_output(["gnuplot", "-e", script], text=True).split()
        self.assertEqual(count, "21")
        self.assertAlmostEqual(float(peak), 1.5**4 / 2**7, delta=1e-5)

    @needs("gnuplot")
    def test_the_gnuplot_lines_of_the_manual(self):
        manual = (SOURCE / "man" / "scriscope.5").read_text(encoding="utf-8")
        for escape, plain in (("\\-", "-"), ("\\(dq", '"'), ("\\(aq", "'"), ("\\(ha", "^")):
            manual = manual.replace(escape, plain)
        self.run_program(*re.search("^scriscope (.*)\ngnuplot>", manual, re.M)[1].split(), "-s", "grid.n=20")
        rows = [[float(word) for word in row.split(",")] for row in self.read("run.csv").splitlines()[1:]]
        view, heat, *curves = re.findall("^gnuplot> (.*)", manual, re.M)
        drawing = subprocess.check_output(["gnuplot", "-e", f"set terminal svg; unset colorbox; unset key; {view}; {heat}"], text=True)
        self.assertEqual(len(re.findall("<polygon fill = 'rgb", drawing)), 40 * 20)
        table = subprocess.check_output(["gnuplot", "-e", "; ".join(["set table", *curves])], text=True)
        plotted = [row.split()[:2] for row in table.splitlines() if row.endswith(" i")]
        for point, row in zip(plotted, [row for row in rows if row[0] == 0.5] + rows, strict=True):
            self.assertEqual(point, [f"{row[1]:g}", f"{row[6]:g}"])

    def test_svg_has_a_curve_for_each_field_and_time_and_no_foreign_markup(self):
        title = '<script>&"x"</script>]]>'
        self.run_program(*SMALL, "-o", "a.svg", "-s", f"title={title}\x1b", "-s", f"description={title}")
        root = xml.parse("a.svg").getroot()
        self.assertEqual(len(root.findall(SVG + "polyline")), 15)
        self.assertEqual((root.find(SVG + "title").text, root.find(SVG + "desc").text), (title + "?", title))
        self.assertIsNone(root.find(f".//{SVG}script"))
        self.run_program("--headless", "--frames", "50", "-o", "b.svg")
        self.assertEqual(len(xml.parse("b.svg").findall(SVG + "polyline")), 55)
        self.assert_has(self.read("b.svg"), "11 of 50 times", "= 0<", "= 1<")


class Failures(Case):
    def setUp(self):
        super().setUp()
        self.write("a.csv", "precious")

    def assert_untouched(self):
        self.assertEqual((self.files(), self.read("a.csv")), (["a.csv"], "precious"))

    def test_a_full_disk(self):
        def small_disk():
            resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

        for name in ("a.csv", "a.dat", "a.xg", "a.svg"):
            self.assert_refused(["--headless", "-o", name], "cannot write a.", status=1, preexec_fn=small_disk)
            self.assert_untouched()
        self.assert_has(self.screen("ea<Enter>y", preexec_fn=small_disk), "cannot write a.csv")
        self.assert_untouched()

    def test_a_full_standard_output(self):
        with open("/dev/full", "w") as full:
            for mode in ("--headless", "--headless -o -", "--list", "--help", "--print-config",
                         "--test exact", "--converge 20", "--screenshot 80x24"):
                self.assert_refused(mode.split(), "cannot write", status=1, stdout=full)

    def test_a_missing_directory(self):
        self.assert_refused(["--headless", "-o", "a.csv", "-o", "no/b.csv"], "no/b.csv", "No such file", status=1)
        self.assert_has(self.screen("wno/b<Enter>"), "cannot write no/b.yaml")
        self.assert_untouched()

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.assert_refused(["--headless", "-o", "-", "-o", "a.csv"], "Broken pipe", status=1, stdout=writer)
        os.close(writer)
        self.assert_untouched()

    def test_an_interrupt(self):
        def prepare():
            signal.signal(number, signal.SIG_DFL)
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGXCPU, signal.SIGUSR1,
                       signal.SIGUSR2, signal.SIGALRM):
            with subprocess.Popen([PROGRAM, "--headless", "-s", "grid.n=50000", "--frames", "999", "-o", "a.csv"],
                                  preexec_fn=prepare) as process:
                while len(self.files()) == 1 and process.poll() is None:
                    time.sleep(0.01)
                process.send_signal(number)
                self.assertEqual(process.wait(60), -number)
            self.assert_untouched()

    def test_a_replaced_file_keeps_its_mode_and_its_links(self):
        os.chmod("a.csv", 0o640)
        os.symlink("a.csv", "link.csv")
        self.run_program(*SMALL, "-o", "link.csv")
        self.assertTrue(os.path.islink("link.csv") and self.read("a.csv").startswith("t,r,"))
        self.assertEqual(os.stat("a.csv").st_mode & 0o777, 0o640)

    def test_a_replaced_file_keeps_its_group(self):
        owner, groups = (1234, {5678}) if os.geteuid() == 0 else (os.geteuid(), set(os.getgroups()) - {os.getegid()})
        if not groups:
            self.skipTest("this user has one group")
        os.chown("a.csv", owner, min(groups))
        self.run_program(*SMALL, "-o", "a.csv")
        self.assertEqual((os.stat("a.csv").st_uid, os.stat("a.csv").st_gid), (owner, min(groups)))


if __name__ == "__main__":
    main()
