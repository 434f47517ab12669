"""Races guided fuzzing against uniform random operations, under the same checks.

The faults are VA's failure and each mutant that a target for operations catches. Prints one JSON
line for each, with the median CPU seconds of both. Uniform runs that reach the limit count as that.
"""

import argparse
import json
import os
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

from catalogue import Mutant, catalogue
from forge import BUILD, forge
from hunt import hunt, settings_for

SEEDS = (1, 2, 3)


def median_time(program: Path, settings: dict[str, str], limit: int) -> tuple[float, bool]:
    """With whether that is the time of a kill. Two runs without one settle the median."""
    results: list[tuple[float, bool]] = []
    for seed in SEEDS:
        result = hunt(program, settings, seed, limit)
        results.append((result.seconds, result.killer is not None))
        if sum(not killed for _, killed in results) > len(SEEDS) // 2:
            return float(limit), False
    return median(seconds for seconds, _ in results), True


def race(mutant: Mutant | None, limit: int) -> str:
    with tempfile.TemporaryDirectory(prefix="reslot-mutant-") as scratch:
        program = forge(mutant, Path(scratch)) if mutant else BUILD / "fuzzers/operations_fuzzer"
        settings = (settings_for(mutant) if mutant
                    else {"RESLOT_FUZZ_ALLOCATOR": "va", "RESLOT_FUZZ_REFUTE": "1"})
        guided, _ = median_time(program, settings, limit)
        uniform, killed = median_time(program, {**settings, "RESLOT_FUZZ_UNIFORM": "1"}, limit)
    return json.dumps({"fault": mutant.name if mutant else "va", "guided": guided,
                       "uniform": uniform, "uniform_killed": killed})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time", type=int, default=60, help="CPU seconds a run (default: 60)")
    limit = parser.parse_args().time
    mutants = [mutant for mutant in catalogue().values()
               if mutant.target in ("operations", "reduction")]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for line in pool.map(lambda mutant: race(mutant, limit), [None, *mutants]):
            print(line, flush=True)


if __name__ == "__main__":
    main()
