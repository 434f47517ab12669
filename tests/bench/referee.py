"""What the referee adds to `reslot run`, and whether memory follows the live tasks."""

import os
import random
import subprocess
import tempfile
from pathlib import Path

from support.bench import BUILD, row

OPERATIONS = 10**6
LENGTH = 12


def write_churn(path: Path, live: int, operations: int) -> None:
    """Windows of 8 lengths at 60% load: some moves and refusals, but a cheap allocator."""
    dice = random.Random(1)
    horizon = live * LENGTH * 100 // 60
    with path.open("w") as trace:
        trace.write(f"length {LENGTH}\n")
        for task in range((operations + live) // 2):
            if task >= live:
                trace.write(f"delete t{task - live}\n")
            start = dice.randrange(horizon)
            trace.write(f"insert t{task} {start} {start + 8 * LENGTH}\n")


def measure(path: Path, *options: str) -> tuple[float, int]:
    """CPU seconds and peak kilobytes of one run."""
    command = [str(BUILD / "reslot"), "run", str(path), *options]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{' '.join(command)} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "churn.trace"
        for live in (10**3, 10**5):
            write_churn(path, live, OPERATIONS)
            checked, memory = measure(path)
            unchecked, _ = measure(path, "--no-check")
            row(f"`reslot run`, 10^6 operations, {live:,} live tasks", "`--no-check`",
                checked / unchecked, f"{checked:.2f} s against {unchecked:.2f} s", at_most=4)
        write_churn(path, 10**5, 4 * OPERATIONS)
        _, longer_memory = measure(path)
        row("peak memory of `reslot run`, 4·10^6 operations, 100,000 live tasks",
            "10^6 operations", longer_memory / memory,
            f"{longer_memory // 1024} MB against {memory // 1024} MB")


if __name__ == "__main__":
    main()
