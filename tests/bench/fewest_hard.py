"""The oracle's fewest moves on nearly full schedules, and the same question put to CBC.

The states are those in which `auto` moves many tasks while it fills a horizon. Times are CPU times
of whole processes, and so the oracle's include finding gamma.
"""

import json
import random
import re
import resource
import statistics
import subprocess
import tempfile
from itertools import product
from pathlib import Path

from support.bench import BUILD, row, table
from support.fewest_model import State, Task, as_program

RESLOT = str(BUILD / "reslot")
WORKLOADS = ("equal", "mixed", "log", "wide", "deadline")
LENGTH = 30
OUR_SECONDS = 5
CBC_SECONDS = 10


def timed(command: list[str], seconds: int) -> tuple[float, str]:
    """The CPU seconds and the output of a command, which is stopped at the limit."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(
        command, stdout=subprocess.PIPE, text=True, check=False,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds)))
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, done.stdout


def states(workload: str, size: int, processors: int, least_moves: int, most: int) -> list[State]:
    """At most `most` random states in which `auto` makes at least `least_moves` moves."""
    trace = subprocess.check_output([RESLOT, "generate", workload, "--size", str(size), "--load",
                                     "100", "--processors", str(processors)], text=True)
    replies = subprocess.check_output([RESLOT, "run", "-", "--json", "--no-check"], input=trace,
                                      text=True)
    offers = [line.split() for line in trace.splitlines() if line.startswith("insert")]
    held: dict[str, Task] = {}
    found = []
    for (_, name, start, end), reply in zip(offers, map(json.loads, replies.splitlines())):
        if reply["ok"]:
            held[name] = Task(int(start), int(end))
            if len(reply["moves"]) >= least_moves:
                found.append(State(LENGTH, processors, list(held.values())))
            for placed in [reply, *reply["moves"]]:
                task = held[placed["id"]]
                held[placed["id"]] = Task(task.start, task.end,
                                          (int(placed["slot"]), placed["processor"]))
    return random.Random(1).sample(found, min(most, len(found)))


def ask_oracle(folder: Path, state: State) -> tuple[float, int | None]:
    path = folder / "state.trace"
    path.write_text(state.trace())
    seconds, output = timed([RESLOT, "oracle", str(path), "--fewest-moves", "--json"], OUR_SECONDS)
    return seconds, json.loads(output)["fewest_moves"] if output.endswith("\n") else None


def ask_cbc(folder: Path, state: State) -> tuple[float, int | None]:
    path = folder / "state.lp"
    path.write_text(as_program(state))
    seconds, output = timed(["cbc", str(path), "solve"], CBC_SECONDS)
    found = re.search(r"Optimal solution found\s+Objective value: +(\S+)", output)
    if not found and seconds < CBC_SECONDS - 1:
        raise RuntimeError(f"CBC gave no answer:\n{output}")
    return seconds, round(float(found[1])) if found else None


def alone(folder: Path) -> None:
    decided = asked = 0
    for workload in WORKLOADS:
        answers = [ask_oracle(folder, state)
                   for size, processors in product((200, 1000, 3000), (1, 2, 4, 8))
                   for state in states(workload, size, processors, 15, 2)]
        fewest = [moves for _, moves in answers if moves is not None]
        times = [seconds for seconds, _ in answers] or [0]
        table("The oracle's fewest moves where `auto` makes 15 or more, whole process",
              {"workload": workload, "states": len(answers), "decided": len(fewest),
               "most moves": max(fewest, default=0),
               "median CPU seconds": f"{statistics.median(times):.3f}",
               "slowest": f"{max(times):.2f}"})
        decided += len(fewest)
        asked += len(answers)
    row(f"fewest moves decided in {OUR_SECONDS} s, 200 to 3,000 tasks on 1 to 8 processors", "",
        100 * decided / asked, f"{decided} of {asked} hard states", unit="%", at_least=90)


def beside_cbc(folder: Path) -> None:
    our_total = their_total = 0.0
    stopped = 0
    for workload, processors in product(WORKLOADS, (1, 4)):
        for state in states(workload, 200, processors, 3, 1):
            ours, fewest = ask_oracle(folder, state)
            theirs, optimum = ask_cbc(folder, state)
            if fewest is None or optimum not in (None, fewest):
                raise RuntimeError(f"CBC found {optimum}, and reslot {fewest}:\n{state.trace()}")
            table("Fewest moves beside CBC, in CPU seconds",
                  {"workload": workload, "tasks": len(state.tasks), "processors": processors,
                   "fewest": fewest, "oracle": f"{ours:.3f}",
                   "CBC": "stopped" if optimum is None else f"{theirs:.1f}"})
            our_total += ours
            their_total += theirs
            stopped += optimum is None
    row("fewest moves, nearly full schedules with room for 200 tasks",
        "CBC on a time-indexed model", their_total / our_total,
        f"{our_total:.2f} s against {their_total:.0f} s in all" +
        (f"; CBC was stopped after {CBC_SECONDS} s on {stopped} of them" if stopped else ""))


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        alone(Path(name))
        beside_cbc(Path(name))


if __name__ == "__main__":
    main()
