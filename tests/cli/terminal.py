"""The program on a real pseudo-terminal, for the tests and the benchmark."""

import fcntl
import os
import select
import signal
import struct
import subprocess
import termios
import time

PATIENCE = 30  # seconds before a wait counts as a hang; no test measures time


class Terminal:
    def __init__(self, command, size=(80, 24), env=None, controlling=True, **options):
        self.master, self.slave = os.openpty()
        self.output = b""
        self.resize(*size)
        self.first_modes = self.modes()
        environment = {**os.environ, "TERM": "xterm-256color", "LC_ALL": "C.UTF-8", **(env or {})}

        def take_terminal():
            for number in (signal.SIGINT, signal.SIGQUIT, signal.SIGTSTP, signal.SIGHUP):
                signal.signal(number, signal.SIG_DFL)  # make may have been started in the background
            if controlling:
                fcntl.ioctl(1, termios.TIOCSCTTY, 0)

        self.process = subprocess.Popen(
            command, **{"stdin": self.slave, "stdout": self.slave, "stderr": self.slave, **options},
            env={name: value for name, value in environment.items() if value is not None},
            start_new_session=True, preexec_fn=take_terminal)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.hang_up()
        os.close(self.slave)

    def modes(self):
        return termios.tcgetattr(self.slave)

    def resize(self, columns, rows):
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))

    def hang_up(self):
        if self.master is not None:
            os.close(self.master)
        self.master = None

    def read(self, seconds):
        """Takes in what comes within the time, and says whether anything did."""
        if self.master is None:
            time.sleep(seconds)
            return False
        ready = select.select([self.master], [], [], seconds)[0]
        if ready:
            self.output += os.read(self.master, 1 << 16)
        return bool(ready)

    def read_for(self, seconds):
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            self.read(0.01)

    def send(self, keys):
        """Types the keys, and forgets the output so far."""
        self.output = b""
        os.write(self.master, keys if isinstance(keys, bytes) else keys.encode())

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            if time.monotonic() > deadline:
                raise AssertionError(f"waited in vain; the last output was {self.output[-600:]!r}")
            self.read(0.01)

    def expect(self, text):
        self.until(lambda: text.encode() in self.output)

    def settle(self, quiet=0.3):
        """Waits until the output pauses, and returns when the last of it came."""
        last = time.perf_counter()
        while self.read(quiet):
            last = time.perf_counter()
        return last

    def finish(self):
        self.until(lambda: self.process.poll() is not None)
        self.settle(0.02)
        return self.process.returncode

    def status(self, name):
        """A number from the process's status, such as VmHWM."""
        with open(f"/proc/{self.process.pid}/status") as lines:
            return next(int(line.split()[1]) for line in lines if line.startswith(name + ":"))

    def cpu_seconds(self):
        with open(f"/proc/{self.process.pid}/stat") as stat:
            fields = stat.read().rsplit(")", 1)[1].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")
