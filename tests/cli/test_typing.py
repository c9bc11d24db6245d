"""What terminals send besides plain keys: clicks, pastes, the keypad and Alt. In tmux and in xterm."""

import os
import re
import subprocess
import time

from support import PROGRAM, Case, main, needs
from terminal import PATIENCE, Terminal

VIEWER = [PROGRAM, "-s", "grid.n=50"]


def wait_for(look, condition):
    deadline = time.monotonic() + PATIENCE
    while not condition(seen := look()):
        if time.monotonic() > deadline:
            raise AssertionError(f"waited in vain; the last look gave:\n{seen}")
        time.sleep(0.02)
    return seen


class Tmux:
    """The viewer in a pane, and a client on a pseudo-terminal that plays the user's terminal."""

    def __init__(self, case, *arguments, size=(80, 24), variables=()):
        self.command = ["tmux", "-u", "-f", case.write("tmux.conf", "set -g status off\nset -s escape-time 10\n"),
                        "-S", str(case.home / f"socket{time.monotonic_ns()}")]
        self.client = Terminal([*self.command, "new-session", "env", "NO_COLOR=1", *variables, *VIEWER, *arguments],
                               size=size)
        case.addCleanup(self.client.__exit__)
        case.addCleanup(subprocess.run, [*self.command, "kill-server"], capture_output=True)
        self.client.expect("Presets" if "<End>p" in arguments else "quit")

    def screen(self):
        self.client.settle(0)
        return subprocess.check_output([*self.command, "capture-pane", "-p"], encoding="utf-8")

    def send(self, text):
        """Straight to the viewer, past tmux's own decoder."""
        subprocess.run([*self.command, "send-keys", "-H", *(f"{byte:x}" for byte in text.encode())], check=True)

    def expect(self, *parts):
        return wait_for(self.screen, lambda screen: all(part in screen for part in parts))


@needs("tmux")
class InTmux(Case):
    def test_playing_goes_on_after_any_button(self):
        for name in ("xterm-256color", "screen", "tmux-256color"):
            tmux = Tmux(self, "--keys", "+++", variables=[f"TERM={name}"])
            tmux.send("r" + "".join(f"\x1b[<{button};20;1M\x1b[<{button};20;1m" for button in (66, 65, 2, 1, 0)))
            tmux.expect("t=1.0000")

    def test_old_clicks_and_quick_taps_count(self):
        for report in ("\x1b[M q(\x1b[M#q(", "\x1b[<0;81;8M\x1b[<0;81;8m", "\x1b[32;81;8M\x1b[35;81;8M"):
            tmux = Tmux(self, "--keys", "<End><Tab>", size=(90, 24))
            tmux.send(report)
            tmux.expect(self.screen("<End><Tab><Click:81,8>", *VIEWER[1:], size="90x24"))

    def test_a_click_past_column_223_and_a_drag_on_the_timeline(self):
        tmux = Tmux(self, "--keys", "<End><Tab>", size=(300, 24))
        tmux.client.send("\x1b[<0;280;8M\x1b[<0;280;8m")
        self.assertRegex(tmux.expect("\nr="), r"\nr=0\.94 ")
        keys = "<End><Tab><Click:280,8>"
        # The hand may leave the row, and the bar.
        for report, click in [("\x1b[<0;30;22M", "<Click:30,22>"), ("\x1b[<32;220;20M", "<Click:220,22>"),
                              ("\x1b[<32;1;22M\x1b[<0;1;22m", "<Home>")]:
            tmux.client.send(report)
            tmux.expect(self.screen(keys + click, *VIEWER[1:], size="300x24").splitlines()[-3])
        tmux.client.send("\x1b[<0;100;8M\x1b[<32;100;22M\x1b[<0;100;22ml")  # from a plot, it does not scrub
        tmux.expect("t=0.0000", "mode 3")

    def test_a_paste_is_text_at_a_prompt_and_nothing_elsewhere(self):
        tmux = Tmux(self, "--keys", "<End>")
        paste = "\x1b[200~exp(-r^2)\r\x1b[201~"
        tmux.client.send(paste)
        tmux.expect("A paste is not run as keys", "t=1.0000")
        tmux.send(f":a={paste}+\x1b[200~1\r\n\t2\x1b[201~")
        tmux.expect(":a=exp(-r^2)+1  2\n")
        tmux.send("\x1b[200~" + "q" * 1100 + "\x1b[201~")
        tmux.expect("Not inserted", ":a=exp(-r^2)+1  2\n")
        self.assertEqual([name for name in self.files() if name.endswith(".csv")], [])

    def test_the_keypad_and_other_alphabets(self):
        tmux = Tmux(self, "--keys", "<End>")
        tmux.send(":t=")
        subprocess.run([*tmux.command, "send-keys", "KP0", "KP.", "KP2", "KP5", "KPEnter"], check=True)
        tmux.expect("t=0.2500")
        tmux.send("п")
        tmux.expect("keyboard layout")
        tmux.send(":title=пφ\x7f!\r")
        tmux.expect("п!")

    def test_editing_by_words(self):
        tmux = Tmux(self, "--keys", "<End>")
        for keys, line in [("\x1bb:l=3, grid.n=40\x1b\x7f", "l=3, grid.n="), ("\x1bb\x1bbX\x1bfY", "l=3, XgridY.n="),
                           ("\x05\x17Z", "l=3, Z"), ("\x01\x1bdm\x1bx", "m=3, Z"), ("\x1b[1;5C\x0b", "m=3")]:
            tmux.send(keys)
            tmux.expect(f"\n:{line}\n", "robin")

    def test_a_key_right_after_esc_leaves_an_overlay(self):
        tmux = Tmux(self, "--keys", "<End>p")
        tmux.send("\x1bl")
        tmux.expect("mode 3", "characteristics")

    def test_escdelay_lets_a_slow_sequence_stay_whole(self):
        tmux = Tmux(self, "--keys", "<End>", variables=["ESCDELAY=60000"])
        tmux.send(":ab\x1b")
        time.sleep(0.7)
        tmux.send("[Dc")
        tmux.expect(":acb\n")

    def test_the_tail_of_an_arrow_may_come_after_its_esc_has_acted(self):
        tmux = Tmux(self, "--keys", "<End>p")
        tmux.send("\x1b")
        wait_for(tmux.screen, lambda screen: "Presets" not in screen)
        tmux.send("OBl")
        tmux.expect("mode 3", "source first-order")

    def test_steady_typing_outlasts_what_began_like_a_reply(self):
        tmux = Tmux(self, "--keys", "<End>")
        tmux.send(":\x1bP")
        wait_for(lambda: tmux.send("1") or tmux.screen(), lambda screen: "\n:1" in screen)

    def test_the_keypad_is_left_to_send_characters(self):
        with Terminal(VIEWER) as terminal:
            terminal.expect("quit")
            self.assertEqual(re.findall(rb"\x1b[=>]", terminal.output), [b"\x1b>"])

    def test_the_cursor_rests_on_the_selection_or_the_edit_point(self):
        def from_cursor():
            x, y = subprocess.check_output([*tmux.command, "display", "-p", "#{cursor_x} #{cursor_y}"]).split()
            return tmux.screen().splitlines()[int(y)][int(x):]

        tmux = Tmux(self, "--keys", "<End>")
        second = self.output("--complete", "presets").split()[1]
        for keys, text in (("", "fields]"), ("\t", "plot]"), ("pj", second), ("p:order\x02\x02", "er"), ("\x01", "order")):
            tmux.send(keys)
            wait_for(from_cursor, lambda rest, text=text: rest.startswith(text))


@needs("Xvfb", "xterm", "xdotool")
class InXterm(Case):
    def start(self, command, **options):
        process = subprocess.Popen(command, stderr=subprocess.DEVNULL, **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.terminate)
        return process

    def test_the_mouse_the_keypad_and_alt(self):
        display = self.start(["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "800x600x24"],
                             stdout=subprocess.PIPE, text=True).stdout.readline().strip()
        environment = {**os.environ, "DISPLAY": f":{display}"}

        def xdotool(words):
            return subprocess.check_output(["xdotool", *words.split()], env=environment, text=True, timeout=PATIENCE)

        def saved(name):
            wait_for(self.files, lambda files: name in files)
            return self.read(name)

        # The first file shows that the viewer has taken over the terminal.
        xterm = self.start(["xterm", "-geometry", "80x24+0+0", "-b", "0", "-bw", "0", "-e", *VIEWER,
                            "--keys", "<End>wready<Enter>"], env=environment)
        saved("ready.yaml")
        geometry = xdotool("search --sync --onlyvisible --class xterm getwindowgeometry")
        width, height = map(int, re.search(r"(\d+)x(\d+)", geometry).groups())

        def move(column, row):
            return f"mousemove {(2 * column - 1) * width // 160} {(2 * row - 1) * height // 48} "

        xdotool(move(20, 22) + "click 3 click 2 mousedown 1 " + move(30, 21) + "mouseup 1")
        xdotool("key w a period x y alt+BackSpace BackSpace alt+b KP_7 KP_Enter")
        self.screen("<End><Click:30,22>wb<Enter>", *VIEWER[1:])
        self.assertEqual(saved("7a.yaml"), self.read("b.yaml"))
        self.assertNotEqual(self.read("b.yaml"), self.read("ready.yaml"))
        xdotool("key q")
        self.assertEqual(xterm.wait(PATIENCE), 0)


if __name__ == "__main__":
    main()
