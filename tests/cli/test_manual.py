"""The tour and the examples of the manual, run as they are printed; and the shell completions."""

import json
import os
import re
import shutil
import subprocess

from support import PROGRAM, SOURCE, Case, main, needs
from terminal import Terminal

COMPLETION = SOURCE / "src" / "cli" / "completion"


def page(section):
    text = (SOURCE / "man" / f"scriscope.{section}").read_text()
    for escape, character in (("\\-", "-"), ("\\(aq", "'"), ("\\(dq", '"'), ("\\(ha", "^"), ("\\e", "\\")):
        text = text.replace(escape, character)
    return text


def examples(section):
    return re.findall(r"(?s)\.EX\n(.*?)\.EE", page(section))


class Manual(Case):
    def setUp(self):
        super().setUp()
        os.mkdir("bin")
        os.symlink(PROGRAM, "bin/scriscope")
        self.environment = {**os.environ, "PATH": f"{self.home}/bin:{os.environ['PATH']}"}

    def shell(self, script, shell="sh", **variables):
        result = subprocess.run([shell, "-ec", script], env={**self.environment, **variables},
                                capture_output=True, text=True, stdin=subprocess.DEVNULL)
        self.assertEqual(result.returncode, 0, f"{script}\n{result.stderr}")
        return result.stdout

    def test_the_guided_tour(self):
        tour = page(1).split(".SH GUIDED TOUR")[1].split(".SH")[0]
        steps = re.findall(r'\.TP\n\.B (.*)\n((?:\.\\" shows: .*\n)+)', tour)
        self.assertEqual(len(steps), tour.count(".TP"))
        keys, views = "", set()
        for step, comments in steps:
            keys += step
            screen = " ".join(self.screen(keys).split())
            self.assert_has(screen, *re.findall("shows: (.*)", comments))
            views.add(re.search(r"\[(.*?)\]", screen)[1])
        self.assertEqual(len(views), 6)
        self.assertEqual(self.json("--headless", "mine.yaml")["t"], 1)

    def test_the_commands_in_the_examples(self):
        scripts = [text for text in examples(1) + examples(7) if text.startswith("scriscope ")]
        scripts += re.findall(r"(?m)^    (scriscope .*)", (SOURCE / "README").read_text(encoding="utf-8"))
        self.assertGreaterEqual(len(scripts), 10)
        for script in scripts:
            self.assertNotEqual(self.shell(script), "")

    def test_the_readme_shows_a_real_screen(self):
        self.assert_has((SOURCE / "README").read_text(encoding="utf-8"), self.screen("", "-s", "view.picture=physical", "--times", "0.6", size="80x20"))

    def test_the_example_preset_and_theme(self):
        preset, _, theme, *_ = examples(5)
        self.assert_has(self.output("--test", self.write("a.yaml", preset), "--theme", self.write("t.yaml", theme)),
                        "1 passed")

    @needs("parallel")
    def test_the_sweep_with_gnu_parallel(self):
        self.shell(next(text for text in examples(1) if text.startswith("parallel")))
        settings = [json.loads(line)["settings"] for line in self.read("sweep.jsonl").splitlines()]
        self.assertEqual(sorted((each["l"], each["order"]) for each in settings),
                         [(l, order) for l in (2, 4, 8) for order in (1, 2)])

    def test_one_task_of_the_slurm_array(self):
        script = next(text for text in examples(1) if "SBATCH" in text)
        self.assertEqual(json.loads(self.shell(script, SLURM_ARRAY_TASK_ID="5"))["settings"]["l"], 5)

    def check_completion(self, shell, setup):
        """Types each line at a real prompt, and compares the words that the shell then has."""
        self.write("my runs/it's new.yaml", "")
        with Terminal(shell, env={"TERM": "dumb"}, size=(400, 24)) as terminal:
            terminal.send(f"{setup}; echo ready$((6*7))\n")
            terminal.expect("ready42")
            for typed, words in [
                ("--head\tspec\t", "--headless|spectral"),
                ("-s boundary.ty\tso\t--theme col\t", "-s|boundary.type=sommerfeld|--theme|colorblind"),
                ("--set=gauge=h\t", "--set=gauge=horizontal"),
                ("-s 'boundary.type=so\t", "-s|boundary.type=sommerfeld"),
                ('"spec\t', "spectral"),
                ("my\tit\t", "my runs/it's new.yaml"),
                ('-o "my r\ti\t', "-o|my runs/it's new.yaml"),
                ("--waveform ~/my\\ \ti\t", f"--waveform|{self.home}/my runs/it's new.yaml"),
                ("--retarded my\t", "--retarded|my"),
            ]:
                terminal.send(f"~/bin/scriscope {typed}\x01printf '%s|' \x05; echo done$((6*7))\n")
                terminal.expect("done42")
                self.assert_has(terminal.output.decode(), f"scriscope|{words}|done42")

    @needs("bash")
    def test_bash_completion(self):
        for builtins in (":", "enable -n compopt mapfile"):  # the second as in bash 3.2
            self.check_completion(["bash", "--norc"], f"{builtins}; . '{COMPLETION}/scriscope'")

    @needs("zsh")
    def test_zsh_completion(self):
        shutil.copy(COMPLETION / "_scriscope", "bin")
        self.check_completion(["zsh", "-f"], "bindkey -e; fpath=($PWD/bin $fpath); autoload compinit; compinit -uD")


if __name__ == "__main__":
    main()
