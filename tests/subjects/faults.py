"""The faults that can be planted in planner/, each with a shortest trace that shows it.

usage: faults.py [FAULT]     lists the faults, or prints the witness of one

A fault's minimum is the number of insertions and deletions in its witness. No shorter trace shows
it over the line protocol, without loads and without `schedule`: each text says what must happen
first.
"""

import sys
from collections.abc import Iterable
from dataclasses import dataclass

PROMISES = ("--like", "auto", "--skip", "bound")


@dataclass(frozen=True)
class Fault:
    minimum: int
    text: str
    statements: list[str]

    @property
    def witness(self) -> str:
        return "".join(f"{line}\n" for line in self.statements)


def operations(trace: str) -> int:
    return sum(line.startswith(("insert ", "delete ")) for line in trace.splitlines())


def insert(name: object, start: int, end: int) -> str:
    return f"insert {name} {start} {end}"


def row(count: int, width: int = 1, step: int = 1) -> list[str]:
    """Windows that start `step` apart. The planner puts each task at the start of its own."""
    return [insert(f"t{index}", index * step, index * step + width) for index in range(count)]


def deletions(indices: Iterable[int]) -> list[str]:
    return [f"delete t{index}" for index in indices]


def churn(count: int) -> list[str]:
    return [insert("c", -9, -8), "delete c"] * count


def chain(moves: int) -> list[str]:
    return [*row(moves, width=2), insert("x", 0, 1)]


def crowd(count: int) -> list[str]:
    return [f"processors {count}", *row(count, step=0)]


def pair(first: object, second: object) -> list[str]:
    return [insert(first, 0, 9), insert(second, 0, 9)]


def refusals(count: int) -> list[str]:
    """They leave `a` at 0, from where it can move by half its length."""
    return ["length 2", insert("a", 0, 3), *[insert("r", 0, 3)] * count]


NUMBERS = {
    "time-int32": Fault(1, "times are kept in 32 bits", [insert("a", 2**31, 2**31 + 1)]),
    "time-float": Fault(1, "times pass through a float", [insert("a", 2**24 + 1, 2**24 + 2)]),
    "time-double": Fault(1, "times pass through a double", [insert("a", 2**53 + 1, 2**53 + 2)]),
    "time-unsigned": Fault(1, "a window's ends are compared unsigned", [insert("a", -1, 1)]),
    "length-uint16": Fault(1, "the length is kept in 16 bits", ["length 65537", insert("a", 0, 1)]),
    "width-int32": Fault(1, "a window's width is kept in 32 bits", [insert("a", -2**30, 2**30)]),
    "capacity-overflow": Fault(1, "width times processors overflows 64 bits",
                               ["processors 4", insert("a", 0, 2**61)]),
    "distance-float": Fault(2, "the room before another task is compared as a float",
                            [f"length {2**25}", insert("a", 2**25 - 1, 2**26),
                             insert("b", 0, 2**25)]),
    "compare-int": Fault(2, "a repair sorts by a difference cut to an int",
                         [f"length {2**32}", insert("a", 0, 2**33),
                          insert("b", -2**31 - 1, 2**31)]),
    "slot-minus-one": Fault(1, "the slot -1 is taken for an error", [insert("a", -1, 0)]),
    "lookback-zero": Fault(2, "the search for a gap misses a task that runs across time 0",
                           ["length 2", insert("a", -1, 1), insert("b", 0, 9)]),
    "processor-uint8": Fault(257, "the processor is given in 8 bits, and the lowest are used first",
                             crowd(257)),
    "move-count-uint8": Fault(257, "the moves are counted in 8 bits", chain(256)),
    "stamp-uint8": Fault(257, "the stamp that marks a task as moved wraps at the 256th search",
                         [*refusals(255), insert("x", -1, 1)]),
    "task-count-int16": Fault(32768, "the tasks are counted in 16 signed bits", row(32768)),
}

BUFFERS = {
    "slot-buffer": Fault(1, "a slot is printed into 16 bytes", [insert("a", 10**15, 10**15 + 1)]),
    "line-buffer": Fault(1, "a statement is read into 1,024 bytes", [insert("n" * 1020, 0, 1)]),
    # Among names of up to 1,024 bytes as sent, which is all that the fuzzer may send.
    "reply-buffer": Fault(4, "a reply is printed into 4,096 bytes, which takes four names to fill",
                          [insert(letter * 1024, start, start + 2)
                           for start, letter in enumerate("abc")] + [insert("x" * 1024, 0, 1)]),
    "move-buffer": Fault(66, "only 64 moves are listed", chain(65)),
    "task-array": Fault(1025, "there is room for 1,024 tasks", row(1025)),
    "task-pool": Fault(10001, "a pool of 10,000 tasks is never refilled", row(10001)),
    "journal-full": Fault(50001, "nothing is accepted once a journal has 50,000 operations",
                          [*churn(25000), insert("x", 0, 1)]),
    "width-classes": Fault(49, "there is room for 48 different widths",
                           [insert(f"t{width}", 0, width) for width in range(1, 50)]),
    "processor-mask": Fault(65, "a mask of 64 bits holds the processors", crowd(65)),
    "processor-ring": Fault(130, "a repair, which needs a task on each processor, sees only 128",
                            ["processors 129", "length 2", *row(129, 3, 0), insert("x", -1, 1)]),
}

SEARCHES = {
    "chain-depth": Fault(34, "the search gives up on a chain of over 32 moves", chain(33)),
    "chain-stack": Fault(202, "a chain of over 200 moves ends the program", chain(201)),
    "gap-probes": Fault(101, "a gap behind 100 tasks is not seen",
                        [*row(100, 200, 0), insert("x", 0, 101)]),
    "repair-size": Fault(514, "a repair gives up on over 512 neighbours",
                         ["length 2", *row(513, 3, 2), insert("x", -1, 1)]),
    "no-backtracking": Fault(2, "a repair never leaves a processor idle for an urgent task",
                             ["length 2", insert("a", 0, 5), insert("b", 1, 3)]),
}

UPKEEP = {
    "growth-stale-bucket": Fault(514, "the 513th name, which grows the table, may be misfiled",
                                 [*row(512), insert("x", -1, 0), "delete x"]),
    "shrink-drops-half": Fault(771, "names are lost when a table of 513 is down to 256 and shrinks",
                               [*row(512), insert("x", -1, 0), *deletions(range(257)), "delete x"]),
    "compaction-drops": Fault(2002, "the 1,000th deletion loses another task's name",
                              [insert("x", 0, 1), *churn(1000), "delete x"]),
    "compaction-slides": Fault(514, "the 256th deletion moves another task and does not say so",
                               [*churn(255), *pair("a", "b"), "delete a", insert("x", 1, 2)]),
    "deletion-slides": Fault(4, "a deletion moves the next task and does not say so",
                             [*pair("a", "b"), "delete a", insert("x", 1, 2)]),
    "refusal-leak": Fault(502, "memory runs out after 500 refusals for want of room",
                          [*refusals(500), insert("x", 8, 10)]),
}

CACHES = {
    "stale-refusal": Fault(4, "a window that had no room is refused after a deletion too",
                           [*row(2, step=0), "delete t0", insert("x", 0, 1)]),
    "stale-lookup": Fault(3, "the last name inserted stays known after its deletion", churn(2)[:3]),
    "stale-seat": Fault(4, "a task that has moved keeps its slot when it is deleted",
                        [*chain(1), "delete t0", insert("y", 1, 2)]),
    "stale-processors": Fault(2, "`reset` keeps the number of processors",
                              ["processors 2", "length 1", "reset", *row(2, step=0)]),
    "refused-name-kept": Fault(3, "a task for which there was no room leaves its name behind",
                               [*row(2, step=0), "delete t1"]),
}

NAMES = {
    "name-buffer": Fault(1, "a name is echoed from 256 bytes", [insert("n" * 256, 0, 1)]),
    "name-31-bytes": Fault(2, "names are compared by 31 bytes", pair("n" * 31, "n" * 32)),
    "name-case": Fault(2, "names are compared without case", pair("a", "A")),
    "name-prefix": Fault(2, "a name matches any that it begins", pair("ab", "a")),
    "name-number": Fault(2, "names of digits are compared as numbers", pair("7", "007")),
    "name-hash-only": Fault(2, "names are compared by Java's hash of them", pair("Aa", "BB")),
    "name-keyword": Fault(1, "a name is taken for a keyword", [insert("length", 0, 1)]),
    "name-percent": Fault(1, "a name is echoed as a format", [insert('"Flight 12"', 0, 1)]),
    "names-ascend": Fault(3, "a name above the last one is taken to be new",
                          [*pair("b", "a"), insert("b", 0, 9)]),
    "id-uint32": Fault(2, "numeric ids are kept in 32 bits", pair(1, 2**32 + 1)),
    "id-double": Fault(2, "numeric ids pass through a double", pair(2**53, 2**53 + 1)),
    "id-all-ones": Fault(2, "the id 2^64 - 1 marks an empty entry", pair(2**64 - 1, 2**64 - 1)),
}

FAULTS = NUMBERS | BUFFERS | SEARCHES | UPKEEP | CACHES | NAMES


def main(names: list[str]) -> int:
    if not names:
        for name, fault in FAULTS.items():
            print(f"{name:20} {fault.minimum:6}  {fault.text}")
    elif len(names) == 1 and names[0] in FAULTS:
        print(FAULTS[names[0]].witness, end="")
    else:
        print(f"usage: faults.py [FAULT], which is one of: {' '.join(FAULTS)}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
