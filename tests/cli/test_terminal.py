"""The viewer on a real pseudo-terminal, and in tmux."""

import os
import random
import re
import signal
import subprocess
import termios
import time

from support import PROGRAM, SANITIZED, Case, main, needs
from terminal import PATIENCE, Terminal

# Modes of xterm: the alternate screen, the mouse, bracketed paste, Alt as Esc; and the hidden cursor.
MODES = [(b"\x1b[?1049h", b"\x1b[?1049l"), (b";1000h", b";1000l"),
         (b"\x1b[?1002h", b"\x1b[?1002l"), (b"\x1b[?1015h", b"\x1b[?1015l"),
         (b"\x1b[?2004h", b"\x1b[?2004l"), (b"\x1b[?1036h", b"\x1b[?1036r"),
         (b"\x1b[?25l", b"\x1b[?25h")]
COLOUR = re.compile(rb"\x1b\[[34][0-8][;m]")


class Live(Case):
    def start(self, *arguments, **options):
        terminal = Terminal([PROGRAM, "-s", "grid.n=50", *arguments], **options)
        self.addCleanup(terminal.__exit__)
        terminal.expect("quit")
        return terminal

    def assert_restored(self, terminal):
        self.assertEqual(terminal.modes(), terminal.first_modes)
        for on, off in MODES:
            self.assertGreater(terminal.output.rfind(off), terminal.output.rfind(on), off)

    def assert_quits(self, terminal):
        terminal.send("q")
        self.assertEqual(terminal.finish(), 0)
        self.assertEqual(terminal.modes(), terminal.first_modes)

    def assert_rests(self, terminal):
        terminal.settle(0.5)
        wakes = terminal.status("voluntary_ctxt_switches"), terminal.cpu_seconds()
        self.assertFalse(terminal.read(0.4))
        self.assertEqual((terminal.status("voluntary_ctxt_switches"), terminal.cpu_seconds()), wakes)

    def test_it_plays_to_the_end_rests_and_restores_the_terminal(self):
        terminal = self.start()
        self.assertNotEqual(terminal.modes(), terminal.first_modes)
        for on, _ in MODES:
            self.assertIn(on, terminal.output)
        terminal.send("++++")
        terminal.expect("end")
        self.assert_rests(terminal)
        terminal.send("\x0c")
        terminal.expect("t=1.0000")
        self.assert_quits(terminal)
        self.assert_restored(terminal)

    def test_fatal_signals_restore_the_terminal(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT):
            terminal = self.start()
            if number == signal.SIGINT:
                terminal.send("\x03")
            else:
                terminal.process.send_signal(number)
            self.assertEqual(terminal.finish(), -number)
            self.assert_restored(terminal)

    def test_suspend_and_continue(self):
        # Only a job of a shell can be stopped from the keyboard.
        with Terminal(["sh", "-i"], env={"PS1": "ready> ", "ENV": None}) as terminal:
            terminal.expect("ready>")
            terminal.first_modes = terminal.modes()
            terminal.send(f"'{PROGRAM}' --keys '<End>'\n")
            terminal.expect("quit")
            for _ in range(2):
                terminal.send("\x1a")
                terminal.expect("ready>")
                self.assert_restored(terminal)
                terminal.send("fg\n")
                terminal.expect("t=1.0000")
                for on, _ in MODES:
                    terminal.expect(on.decode())
                self.assertFalse(terminal.modes()[3] & termios.ICANON)
            terminal.send("q")
            terminal.expect("ready>")
            self.assert_restored(terminal)

    def test_a_terminal_lost_without_sighup(self):
        for keys in ("", "<End>", ":grid.n=20000<Enter>r"):
            terminal = self.start("--keys", keys, controlling=False)
            terminal.hang_up()
            self.assertEqual(terminal.finish(), 1)

    def test_a_resize_storm(self):
        terminal = self.start()
        chance = random.Random(1)
        for _ in range(300):
            terminal.resize(chance.randint(1, 200), chance.randint(1, 60))
            terminal.read(0.002)
        terminal.send(" ")
        terminal.resize(30, 8)
        terminal.expect("too small")
        terminal.send("")
        terminal.resize(120, 40)  # while paused
        terminal.expect("Coulomb")
        self.assert_rests(terminal)
        terminal.send(":")
        terminal.resize(1, 1)
        terminal.settle()
        self.assert_quits(terminal)

    def test_random_keys(self):
        chance = random.Random(2)
        # Left out: quitting, signals, flow control, finer grids, and paths beyond this directory.
        keys = [bytes([code]) for code in range(256) if code not in b"qn/\x03\x1a\x1c\x11\x13"]
        keys += [b"\x1b" + tail for tail in (b"[A", b"OB", b"[C", b"[D", b"[Z", b"[F", b"[15~", b"[<0;30;10M",
                                              b"[<64;20;8M", b"[<0;999;999M", b"[1;5C", b"[200~a\x1b[201~", b"")] * 5
        terminal = self.start()
        for _ in range(60):
            terminal.send(b"".join(chance.choices(keys, k=20)))
            terminal.read_for(0.02)
        self.assertIsNone(terminal.process.poll())
        terminal.send("\x1b[I\x1b\x1b\x1bq")  # out of whatever is open
        self.assertEqual(terminal.finish(), 0)
        self.assert_restored(terminal)

    def test_keys_are_answered_during_a_long_catch_up(self):
        terminal = self.start("-s", "grid.n=100000")  # it would take many minutes
        terminal.send("\x1b[F")
        terminal.expect("Catching")
        terminal.send("?")
        terminal.expect("Keys")
        self.assert_quits(terminal)

    def test_the_mouse_and_unknown_sequences(self):
        terminal = self.start("--keys", "<End><Tab>")
        terminal.send("\x1b[1;9B\x1b[<0;78;10M")  # the B must not act as a key
        terminal.expect("r=1")
        terminal.send("\x0c")
        terminal.expect("first-order")

    def test_a_preset_from_standard_input(self):
        with open(self.write("a.yaml", "l: 7")) as preset:
            terminal = self.start("-", stdin=preset)
        self.assertIn(b"mode 7", re.sub(rb"\x1b(\[[0-9;]*m|\(B)", b"", terminal.output))
        self.assert_quits(terminal)

    @needs("cc")
    def test_a_system_whose_poll_refuses_terminals(self):
        # As macOS does with /dev/tty, which is opened when standard input holds the preset.
        if SANITIZED:
            self.skipTest("the sanitizers must be loaded first")
        self.write("poll.c", """#include <poll.h>
            int poll(struct pollfd *sources, nfds_t count, int limit)
            {
                for (nfds_t i = 0; i < count; i++)
                    sources[i].revents = POLLNVAL;
                return (int)count;
            }""")
        subprocess.run(["cc", "-shared", "-fPIC", "-o", "poll.so", "poll.c"], check=True)
        with open(self.write("a.yaml", "l: 7")) as preset:
            terminal = self.start("-", "--keys", "<End>", stdin=preset, env={"LD_PRELOAD": str(self.home / "poll.so")})
        self.assert_rests(terminal)
        self.assert_quits(terminal)

    def test_terminal_types(self):
        for name, colour, dots in [("xterm", True, True), ("screen", True, True), ("linux", True, False),
                                   ("xterm-direct", True, True), ("vt100", False, False), (None, False, True),
                                   ("vte-256color", True, True), ("no-such-terminal", False, True)]:
            if name in ("xterm-direct", "vte-256color") and subprocess.run(["infocmp", name], capture_output=True).returncode:
                continue
            with self.subTest(name=name):
                terminal = self.start("--theme", "dark", env={"TERM": name})
                self.assertEqual(bool(re.search(rb"\x1b\[3[1-8][;:m]", terminal.output)), colour)
                self.assertEqual(terminal.output.isascii(), not dots)
                terminal.send("\t\t\x1b[F")
                terminal.expect("over space-time")
                self.assert_quits(terminal)
        with Terminal([PROGRAM], env={"TERM": "dumb"}) as terminal:
            self.assertEqual(terminal.finish(), 2)
            self.assertIn(b"--headless", terminal.output)
            self.assertEqual(terminal.modes(), terminal.first_modes)

    def test_black_and_blue_with_direct_colour(self):
        self.write("t.yaml", 'background: "#000000"\naccent: "#0000ff"')
        for name in ("xterm-direct", "xterm-direct16", "xterm-direct256"):
            if subprocess.run(["infocmp", name], capture_output=True).returncode:
                self.skipTest(f"no description of {name}")
            terminal = self.start("--theme", "t.yaml", env={"TERM": name})
            self.assert_has(terminal.output, b"[48:2::0:1:0m", b"[38:2::0:1:255m")

    def test_no_color(self):
        self.assertIsNone(COLOUR.search(self.start("--theme", "dark", env={"NO_COLOR": "1"}).output))
        self.assertIsNotNone(COLOUR.search(self.start(env={"NO_COLOR": ""}).output))

    def test_locales_without_utf8_fall_back_to_ascii(self):
        for environment in ({"LC_ALL": "C"}, {"LC_ALL": "no_SUCH.locale"}, self.comma_locale("ISO-8859-1")):
            terminal = self.start("--glyphs", "braille", "--keys", ":t=0.5<Enter>u", env=environment)
            self.assertTrue(terminal.output.isascii())
            self.assert_has(terminal.output, b"t=0.5000", b"UTF-8")
            self.assert_quits(terminal)

    def test_long_headless_runs_show_progress(self):
        with Terminal([PROGRAM, "--headless", "-s", "grid.n=50000"]) as terminal:
            terminal.expect("of 1, step")
            terminal.expect("s left")
        for mode in (["--converge", "100,50000"], ["--test", "exact", "-s", "grid.n=50000"]):
            with Terminal([PROGRAM, *mode]) as terminal:
                terminal.expect("runs done; N=")

    @needs("tmux")
    def test_tmux_shows_what_screenshot_prints(self):
        tmux = ["tmux", "-u", "-f", "/dev/null", "-S", str(self.home / "socket")]
        subprocess.run(tmux + ["new-session", "-d", "-x", "120", "-y", "40", "env", "NO_COLOR=1", PROGRAM,
                               "--keys", "<End>"], check=True)
        self.addCleanup(subprocess.run, tmux + ["kill-server"])
        typed = "<End>"
        for name, key in (("", ""), ("g", "g"), ("Left", "<Left>"), ("Tab", "<Tab>"), ("Escape", "<Esc>")):
            typed += key
            subprocess.run(tmux + ["send-keys", name], check=True)
            expected = self.screen(typed, size="120x40")
            deadline = time.monotonic() + PATIENCE
            while (seen := subprocess.check_output(tmux + ["capture-pane", "-p"], encoding="utf-8")) != expected:
                self.assertLess(time.monotonic(), deadline, f"after {typed}:\n{seen}\n{expected}")
                time.sleep(0.05)


if __name__ == "__main__":
    main()
