"""Plants each known fault in a copy of the code, and times how soon its fuzz target catches it."""

import argparse
import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from catalogue import Mutant, MutantError, catalogue
from forge import forge
from hunt import hunt_mutant, replay, save_regression


def caught_by_regression(mutant: Mutant, program: Path) -> str | None:
    return next(filter(None, (replay(program, path).killer for path in mutant.regressions())), None)


def trial(mutant: Mutant, options: argparse.Namespace) -> tuple[bool, str]:
    """Whether the mutant died, and the rest of its line in the table."""
    with tempfile.TemporaryDirectory(prefix="reslot-mutant-") as scratch:
        try:
            program = forge(mutant, Path(scratch))
            if options.check:
                killer = caught_by_regression(mutant, program)
                return bool(killer), killer or "SURVIVED its regression: renew that with --save"
            result = hunt_mutant(mutant, program, {}, options.seed, options.time)
        except MutantError as error:
            return False, f"FAILED: {error}"
        if result.killer and options.save and not caught_by_regression(mutant, program):
            save_regression(mutant, program, program.with_name("artifact"))
        return bool(result.killer), f"{result.seconds:6.2f} s  {result.killer or 'SURVIVED'}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev mutants", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="a mutant, or how its name starts")
    parser.add_argument("--time", type=int, default=60, help="CPU seconds for each (default: 60)")
    parser.add_argument("--seed", type=int, default=1, help="libFuzzer's (default: 1)")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="default: every core")
    parser.add_argument("--check", action="store_true",
                        help="do not fuzz: check that each builds, and dies on its regression")
    parser.add_argument("--save", action="store_true",
                        help="write corpus/mutants/NAME.* where it is missing or has gone stale")
    options = parser.parse_args()
    known = catalogue()
    for name in options.names:
        if not any(candidate.startswith(name) for candidate in known):
            parser.error(f"no mutant is called {name}; they are: {', '.join(known)}")
    chosen = [mutant for name, mutant in known.items()
              if name.startswith(tuple(options.names or [""]))]

    dead = 0
    with ThreadPoolExecutor(options.jobs) as pool:
        results = pool.map(lambda mutant: trial(mutant, options), chosen)
        for mutant, (died, line) in zip(chosen, results):
            print(f"{mutant.name:32} {mutant.target:14} {line}", flush=True)
            dead += died
    print(f"{dead} of {len(chosen)} mutants died")
    return 0 if dead == len(chosen) else 1


if __name__ == "__main__":
    sys.exit(main())
