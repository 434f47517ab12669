"""The exhaustive search of VA in [0, 16], on one thread and on two."""

import json
import resource
import subprocess
import sys
import tempfile
import time
from typing import Any

from support.bench import BUILD, row


def search(jobs: int) -> tuple[dict[str, Any], float]:
    """The result and the seconds on the wall. VA is refuted there, so the command exits with 1."""
    print(f"search: every state of va in [0, 16], --jobs {jobs}", file=sys.stderr)
    with tempfile.TemporaryDirectory() as folder:
        started = time.monotonic()
        done = subprocess.run([BUILD / "reslot", "search", "--allocator", "va", "--horizon", "16",
                               "--all", "--jobs", str(jobs), "--json"],
                              cwd=folder, stdout=subprocess.PIPE, check=False)
        seconds = time.monotonic() - started
    if done.returncode != 1:
        sys.exit(f"search: the command exited with {done.returncode}")
    return json.loads(done.stdout), seconds


def main() -> None:
    result, alone = search(1)
    same, paired = search(2)
    if same != result or not result["complete"]:
        sys.exit(f"search: one thread gave {result}, and two gave {same}")
    what = "`reslot search` on VA in [0,16]"
    row(f"{what}, two threads", "one thread", alone / paired,
        f"{paired:.1f} s against {alone:.1f} s", at_least=1.7)
    row(f"{what}, one thread", "", result["states"] / alone / 1e6,
        f"all {result['states']:,} states; the shortest counterexample has {result['shortest']} "
        "operations", unit="million states a second", at_least=2.6)
    kilobytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    row(f"{what}, memory", "", kilobytes * 1024 / 1e9, "the peak resident set", unit="GB",
        at_most=4)


if __name__ == "__main__":
    main()
