"""How soon `reslot fuzz` finds each fault of an outside allocator, and how far it shrinks it.

usage: outside_faults.py [--time SECONDS] [--seed N] [--library] [FAULT...]

The allocator and its faults are in tests/subjects/. Nothing but the promises, the time and the
seed is said to the fuzzer, and each fault starts from an empty corpus.
"""

import argparse
import json
import os
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from support.bench import BUILD, ROOT, row, table

CATALOGUE = ROOT / "tests/subjects/faults.py"
PROMISES = ("--like", "auto", "--skip", "bound")
TARGET_SECONDS = 30


@dataclass
class Hunt:
    minimum: int
    seconds: float
    shrunk: int | None  # None when the fault survived

    @property
    def is_small(self) -> bool:
        return self.shrunk is not None and self.shrunk <= self.minimum + max(2, self.minimum // 10)


def minima() -> dict[str, int]:
    listing = subprocess.check_output([sys.executable, CATALOGUE], text=True)
    return {words[0]: int(words[1]) for words in map(str.split, listing.splitlines())}


def children_seconds() -> float:
    return os.times().children_user + os.times().children_system


def hunt(fault: str, minimum: int, options: argparse.Namespace) -> Hunt:
    subject = (["--library", str(BUILD / "tests/planner.so")] if options.library else
               ["--exec", shlex.join([str(BUILD / "tests/planner"), fault]), *PROMISES])
    before = children_seconds()
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run([BUILD / "reslot", "fuzz", *subject, "--time", str(options.time),
                               "--seed", str(options.seed), "--json", "--out", folder],
                              env={**os.environ, "PLANNER_FAULT": fault}, capture_output=True,
                              text=True, check=False)
        if done.returncode not in (0, 1, 3) or not done.stdout:
            sys.exit(f"{fault}: reslot fuzz exited with {done.returncode}\n{done.stderr}")
        lines = [json.loads(line) for line in done.stdout.splitlines()]
        found = next((line for line in lines if "violation" in line), None)
        shrunk = found and sum(line.startswith(("insert ", "delete "))
                               for line in Path(found["trace"]).read_text().splitlines())
    result = Hunt(minimum, lines[-1]["summary"]["milliseconds"] / 1000, shrunk)
    table("Fuzzing: faults planted in an outside allocator",
          {"fault": fault, "found as": found["violation"] if found else "SURVIVED",
           "seconds to find": f"{result.seconds:.1f}",
           "CPU seconds, with shrinking": f"{children_seconds() - before:.1f}",
           "operations": shrunk or "", "minimum": minimum,
           "near it": "yes" if result.is_small else "NO"})
    return result


def main() -> None:
    known = minima()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("faults", nargs="*", metavar="FAULT")
    parser.add_argument("--time", type=float, default=TARGET_SECONDS, metavar="SECONDS")
    parser.add_argument("--seed", type=int, default=1, metavar="N")
    parser.add_argument("--library", action="store_true",
                        help="load the shared object, which has no faults of text or of `reset`")
    options = parser.parse_args()
    for fault in options.faults:
        if fault not in known:
            parser.error(f"no fault is named '{fault}'. They are: {', '.join(known)}")
    hunts = [hunt(fault, known[fault], options) for fault in options.faults or known]
    found = sum(each.shrunk is not None and each.seconds <= TARGET_SECONDS for each in hunts)
    small = sum(each.is_small for each in hunts)
    for what, count in ((f"found within {TARGET_SECONDS} s", found),
                        ("shrunk to within 10% or 2 operations of the minimum", small)):
        row(f"fuzzing: outside faults {what}", "", 100 * count / len(hunts),
            f"{count} of {len(hunts)}, with seed {options.seed}", unit="%", at_least=100)


if __name__ == "__main__":
    main()
