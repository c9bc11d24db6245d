"""What the tests of the whole program share."""

import json
import math
import os
import pathlib
import shutil
import subprocess
import tempfile
import unittest

SOURCE = pathlib.Path(os.environ.get("SOURCE_DIR", pathlib.Path(__file__).parents[2])).resolve()
PROGRAM = str(pathlib.Path(os.environ.get("SCRISCOPE", SOURCE / "build" / "scriscope")).resolve())
SANITIZED = b"__asan_init" in pathlib.Path(PROGRAM).read_bytes()


def needs(*tools):
    missing = [tool for tool in tools if not shutil.which(tool)]
    return unittest.skipIf(missing, f"{missing} not installed")


def settings(*assignments):
    return [word for assignment in assignments for word in ("-s", assignment)]


def said(screen):
    return " ".join(screen.split())


def teukolsky(order, u):
    """That derivative of the F whose sixth is the waveform of the preset teukolsky."""
    z = 6 * (u + 2)
    hermite, before = 1, 0
    for n in range(order):
        hermite, before = 2 * z * hermite - 2 * n * before, hermite
    return math.sqrt(2 / 3) / 120 * (-6) ** (order - 6) * hermite * math.exp(-z * z)


class Case(unittest.TestCase):
    """Each test runs in an empty directory, which is also its home."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(scratch.name)
        self.home = pathlib.Path(scratch.name)
        os.environ.update(HOME=scratch.name, LC_ALL="C.UTF-8", XDG_CONFIG_DIRS="/nonexistent", XDG_DATA_DIRS="/nonexistent")
        for name in ("XDG_CONFIG_HOME", "XDG_DATA_HOME", "NO_COLOR", "LINES", "COLUMNS", "TMUX"):
            os.environ.pop(name, None)

    def write(self, name, content):
        path = self.home / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def read(self, name):
        return (self.home / name).read_text(encoding="utf-8")

    def files(self):
        return sorted(path.name for path in self.home.iterdir())

    def run_program(self, *arguments, status=0, env=None, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        result = subprocess.run([PROGRAM, *arguments], encoding="utf-8", timeout=300,
                                env={**os.environ, **(env or {})}, **options)
        self.assertEqual(result.returncode, status, f"{arguments}\n{result.stderr}")
        return result

    def output(self, *arguments, **options):
        return self.run_program(*arguments, **options).stdout

    def json(self, *arguments):
        text = self.output("--json", *arguments)
        self.assertEqual(text.count("\n"), 1)
        return json.loads(text, parse_constant=self.fail)

    def screen(self, keys="", *arguments, size="80x24", **options):
        return self.output("--screenshot", size, "--keys", keys, *arguments, **options)

    def assert_has(self, text, *parts):
        for part in parts:
            self.assertTrue(part in text, f"{part!r} is not in:\n{text}")

    def assert_refused(self, arguments, *parts, status=2, **options):
        result = self.run_program(*arguments, status=status, **options)
        self.assert_has(result.stderr, *parts)
        return result

    def comma_locale(self, charset="UTF-8"):
        """The environment for a German locale, which writes 0,5."""
        if not shutil.which("localedef") or subprocess.run(
                ["localedef", "-i", "de_DE", "-f", charset, self.home / "comma"]).returncode:
            self.skipTest("cannot build a locale")
        environment = {"LOCPATH": str(self.home), "LC_ALL": "comma"}
        self.assertEqual(subprocess.check_output(["locale", "decimal_point"], env=environment), b",\n")
        return environment


def main():
    unittest.main(verbosity=2)
