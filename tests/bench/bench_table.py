"""The part of bench.py for reading and fitting a table. `report` is bench.py's function of that name."""

import json
import pathlib
import subprocess
import tempfile
import time
import timeit

import numpy as np

ROUNDS = 5
SIZES = (2000, 20000, 200000)


def chirp(u, cycles):
    return np.sin(np.pi * cycles * u * (1 + u)) * np.exp(-((u - 0.5) / 0.15) ** 2)


# The strain at the times u, and the format of the numbers.
TABLES = {
    "a chirp of 30 cycles": (lambda u: chirp(u, 30), "%.18e"),
    "the same with 7 digits": (lambda u: chirp(u, 30), "%.7g"),
    "the same with 1% of noise": (lambda u: chirp(u, 30) + np.random.default_rng(1).normal(0, 0.01, len(u)), "%.18e"),
    "a cycle for every 70 rows": (lambda u: chirp(u, len(u) / 70), "%.18e"),
}


def measure(time_table, path):
    """The product's seconds and KiB, and the seconds of numpy.loadtxt: the best of rounds in turn."""
    rounds = []
    for _ in range(ROUNDS):
        run = json.loads(subprocess.check_output([time_table, path]))
        rounds.append((run["seconds"], run["KiB"], timeit.timeit(lambda: np.loadtxt(path), timer=time.thread_time, number=1)))
    return [min(figures) for figures in zip(*rounds)]


def tables(time_table, report):
    print("Reading and fitting a table of " + ", ".join(map(str, SIZES)) + " rows")
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder, "table.txt")
        for name, (strain, form) in TABLES.items():
            runs = []
            for rows in SIZES:
                u = np.linspace(0, 1, rows)
                np.savetxt(path, np.column_stack([u, strain(u)]), fmt=form)
                runs.append(measure(time_table, path))
            seconds, memory, numpy_seconds = np.transpose(runs)
            ratios = seconds / numpy_seconds
            report(f"{name}, against loadtxt", " ".join(f"{ratio:.1f}x" for ratio in ratios), "within 5x", ratios.max() <= 5)
            for unit, costs in (("ns", 1e9 * seconds / SIZES), ("bytes", 1024 * memory / SIZES)):
                report(f"  {unit} a row", " ".join(f"{cost:.0f}" for cost in costs), "not growing", costs[-1] <= 1.3 * costs[0])
