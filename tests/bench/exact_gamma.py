"""Exact gamma beside glpsol on the exported model. Times are CPU times of whole processes."""

import json
import os
import random
import re
import statistics
import subprocess
import tempfile
from collections.abc import Iterable, Iterator
from fractions import Fraction
from pathlib import Path

from support.bench import BUILD, row, table

LENGTH = 100
MILP_SECONDS = 10
RESLOT = str(BUILD / "reslot")

Window = tuple[int, int]


def timed(command: list[str], output: Path) -> tuple[float, float]:
    """CPU seconds and peak megabytes of a command, which must exit with 0 or 1."""
    with open(output, "wb") as file, subprocess.Popen(command, stdout=file) as process:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        raise RuntimeError(f"{command} exited with {process.returncode}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def equal_windows(count: int) -> Iterator[Window]:
    dice = random.Random(1)
    for _ in range(count):
        start = int(dice.random() * count * LENGTH * 1.25)
        yield start, start + 16 * LENGTH


def nested_windows(count: int, processors: int = 1) -> Iterator[Window]:
    dice = random.Random(1)
    for _ in range(count):
        start = dice.randrange(count * LENGTH * 5 // 4 // processors)
        yield start, start + dice.randrange(2 * LENGTH, 32 * LENGTH)


def concentric_windows(count: int, processors: int = 1) -> Iterator[Window]:
    dice = random.Random(1)
    for index in range(count):
        reach = LENGTH + (index + 2) * 60 // processors
        yield -reach - dice.randrange(50), reach + dice.randrange(50)


def write_trace(path: Path, windows: Iterable[Window], processors: int = 1) -> str:
    with open(path, "w", encoding="ascii") as file:
        file.write(f"processors {processors}\nlength {LENGTH}\n")
        file.writelines(f"insert t{index} {start} {end}\n"
                        for index, (start, end) in enumerate(windows))
    return str(path)


def beside_glpsol(folder: Path, windows: Iterable[Window], limit: int) -> tuple[float, float, bool]:
    """Our seconds, glpsol's, and whether it finished. If it did, the two gammas must agree."""
    trace = write_trace(folder / "tasks.trace", windows)
    model, output, solution = folder / "model.lp", folder / "output", folder / "solution"
    timed([RESLOT, "oracle", trace, "--export-lp", str(model)], output)
    ours = statistics.median(
        timed([RESLOT, "oracle", trace, "--json"], output)[0] for _ in range(5))
    gamma = Fraction(json.loads(output.read_text())["gamma"])
    theirs, _ = timed(["glpsol", "--lp", str(model), "--tmlim", str(limit), "-o", str(solution)],
                      output)
    found = re.search(r"Status: +(?:INTEGER )?OPTIMAL\s+Objective: +stretch = (\S+)",
                      solution.read_text())
    if found and abs(float(found[1]) - gamma) > 1e-4:
        raise RuntimeError(f"glpsol found {found[1]}, and reslot {gamma}")
    return ours, theirs, found is not None


def measure(folder: Path, what: str, windows: Iterable[Window], processors: int = 1) -> None:
    trace = write_trace(folder / "tasks.trace", windows, processors)
    seconds, megabytes = timed([RESLOT, "oracle", trace], folder / "output")
    table("Exact gamma with checked evidence, whole process",
          {"tasks": what, "processors": processors, "CPU seconds": f"{seconds:.2f}",
           "peak MB": f"{megabytes:.0f}"})


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for what, peer, windows, limit, target in (
            ("10^4 equal windows, whole process", "glpsol on the same LP", equal_windows(10**4),
             120, 200),
            ("200 nested windows", "GLPK's MILP of the same instance", nested_windows(200),
             MILP_SECONDS, 100),
        ):
            ours, theirs, finished = beside_glpsol(folder, windows, limit)
            row(f"exact gamma, {what}", peer, theirs / ours,
                f"{ours * 1000:.1f} ms against {theirs:.1f} s"
                + ("" if finished else ", when glpsol was stopped with no optimum"),
                at_least=target)
        measure(folder, "10^4 nested windows", nested_windows(10**4))
        measure(folder, "10^4 concentric windows", concentric_windows(10**4))
        measure(folder, "3,000 nested windows", nested_windows(3000, 4), 4)
        measure(folder, "3,000 concentric windows", concentric_windows(3000, 4), 4)
        measure(folder, "10^7 equal windows", equal_windows(10**7))


if __name__ == "__main__":
    main()
