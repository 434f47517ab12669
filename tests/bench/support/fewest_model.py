"""The fewest moves of an insert state as a mixed-integer program, in CPLEX LP format.

The model is indexed by time, since one with big-M disjunctions has no useful relaxation. Each
processor is a path through the ticks, whose arcs wait, keep an old task, or open a slot. A task
that moves flows to a slot in its window through a segment tree, which keeps the model small.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(frozen=True)
class Task:
    start: int
    end: int
    place: tuple[int, int] | None = None  # slot and processor; the new task has none


@dataclass(frozen=True)
class State:
    length: int
    processors: int
    tasks: list[Task]

    def trace(self) -> str:
        lines = [f"length {self.length}", f"processors {self.processors}"]
        for number, task in enumerate(self.tasks):
            place = f" at {task.place[0]} on {task.place[1]}" if task.place else ""
            lines.append(f"insert t{number} {task.start} {task.end}{place}")
        return "\n".join(lines) + "\n"


def covering_nodes(low: int, high: int) -> Iterator[int]:
    """The nodes of a segment tree that cover its leaves from `low` up to, but without, `high`."""
    while low < high:
        if low % 2:
            yield low
        if high % 2:
            yield high - 1
        low, high = (low + 1) // 2, high // 2


def as_program(state: State) -> str:
    first = min(task.start for task in state.tasks)
    last = max(task.end for task in state.tasks)
    cuts = sorted({time for task in state.tasks
                   for time in (task.start, task.end - state.length + 1)})
    leaves = len(cuts)
    rows: dict[str, list[str]] = defaultdict(list)
    totals = {f"task{number}": 1 for number in range(len(state.tasks))}
    binaries = []

    def arc(name: str, tail: str, head: str) -> None:
        rows[tail].append(f"+ {name}")
        rows[head].append(f"- {name}")

    def tick(processor: int, time: int) -> str:
        return f"tick{processor}_{time - first}"

    for processor in range(state.processors):
        totals |= {tick(processor, first): 1, tick(processor, last): -1}
        for time in range(first, last):
            here = tick(processor, time)
            arc(f"wait_{here}", here, tick(processor, time + 1))
            if time + state.length <= last:
                arc(f"slot_{here}", here, tick(processor, time + state.length))
                rows[f"node{leaves + bisect_right(cuts, time) - 1}"].append(f"+ slot_{here}")
                binaries.append(f"slot_{here}")
    for node in range(2, 2 * leaves):
        arc(f"down{node}", f"node{node // 2}", f"node{node}")
    for number, task in enumerate(state.tasks):
        for node in covering_nodes(leaves + bisect_left(cuts, task.start),
                                   leaves + bisect_left(cuts, task.end - state.length + 1)):
            arc(f"goes{number}_{node}", f"task{number}", f"node{node}")
        if task.place:
            slot, processor = task.place
            arc(f"stays{number}", tick(processor, slot), tick(processor, slot + state.length))
            rows[f"task{number}"].append(f"+ stays{number}")
            rows["count"].append(f"+ stays{number}")
            binaries.append(f"stays{number}")
    totals["count"] = len(rows["count"])
    rows["count"].append("+ moves")
    lines = ["Minimize", " fewest: moves", "Subject To"]
    for name, terms in rows.items():
        lines += [f" {name}:", *(f"  {term}" for term in terms), f"  = {totals.get(name, 0)}"]
    return "\n".join([*lines, "Binary", *binaries, "General", "moves", "End", ""])
