"""Races guided fuzzing against uniform random operations, under the same checks.

The faults are VA's failure and each mutant that a target for operations catches. Prints one JSON
line for each, with the median CPU seconds of both. A run that reaches its limit counts as that, so
a lead over one is a lower bound.
"""

import argparse
import json
import math
import os
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

from catalogue import Mutant, catalogue
from forge import BUILD, forge
from hunt import Hunt, hunt, hunt_mutant

REFUTE_VA = {"RESLOT_FUZZ_ALLOCATOR": "va", "RESLOT_FUZZ_REFUTE": "1"}
UNIFORM = {"RESLOT_FUZZ_UNIFORM": "1"}
LEAD_SOUGHT = 10  # uniform runs get at least this many times what the guided ones took


def median_time(mutant: Mutant | None, program: Path, settings: dict[str, str], seeds: int,
                limit: int) -> tuple[float, bool]:
    """With whether that is the time of a kill. Once most runs have none, the median is settled."""
    results: list[Hunt] = []
    for seed in range(1, seeds + 1):
        results.append(hunt_mutant(mutant, program, settings, seed, limit) if mutant
                       else hunt(program, {**REFUTE_VA, **settings}, seed, limit))
        if sum(result.killer is None for result in results) > seeds // 2:
            return float(limit), False
    return median(result.seconds for result in results), True


def race(mutant: Mutant | None, options: argparse.Namespace) -> str:
    with tempfile.TemporaryDirectory(prefix="reslot-mutant-") as scratch:
        program = forge(mutant, Path(scratch)) if mutant else BUILD / "fuzzers/operations_fuzzer"
        guided, found = median_time(mutant, program, {}, options.seeds, options.time)
        limit = max(options.time, math.ceil(LEAD_SOUGHT * guided) if found else 0)
        uniform, killed = median_time(mutant, program, UNIFORM, options.seeds, limit)
    return json.dumps({"fault": mutant.name if mutant else "va", "guided": guided,
                       "guided_killed": found, "uniform": uniform, "uniform_killed": killed})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME",
                        help="a mutant, or how its name starts (default: VA and all of them)")
    parser.add_argument("--time", type=int, default=60, help="CPU seconds a run (default: 60)")
    parser.add_argument("--seeds", type=int, default=3, choices=(1, 3, 5, 7, 9),
                        help="runs on each side (default: 3)")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="default: every core")
    options = parser.parse_args()
    mutants = [mutant for name, mutant in catalogue().items()
               if mutant.target in ("operations", "reduction")
               and name.startswith(tuple(options.names or [""]))]
    if not mutants:
        parser.error("no mutant of that name is for a target that plays operations")
    faults = [*([] if options.names else [None]), *mutants]
    with ThreadPoolExecutor(options.jobs) as pool:
        for line in pool.map(lambda fault: race(fault, options), faults):
            print(line, flush=True)


if __name__ == "__main__":
    main()
