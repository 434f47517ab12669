"""The outside allocator of tests/subjects/: sound as it is, and caught with each fault."""

import random
import runpy
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

CATALOGUE = runpy.run_path(Path(__file__).parent.parent / "subjects/faults.py")
FAULTS, operations = CATALOGUE["FAULTS"], CATALOGUE["operations"]


@pytest.fixture
def planner(build):
    """The options that choose the planner, with a fault or with none."""
    return lambda *fault: ("--exec", shlex.join([str(build / "tests/planner"), *fault]),
                           "--like", "auto", "--skip", "bound")


def test_the_catalogue_has_every_fault(build):
    refusal = subprocess.run([build / "tests/planner", "?"], capture_output=True, text=True)
    assert sorted(refusal.stderr.split("They are:")[1].split()) == sorted(FAULTS)


@pytest.mark.parametrize("name", FAULTS)
def test_a_witness_fails_at_its_last_step_and_only_with_its_fault(reslot, write, planner, name):
    fault = FAULTS[name]
    path = write(fault.witness)
    verdict = reslot("run", path, "--json", *planner(name), status=1).lines[-2]
    assert verdict["step"] == operations(fault.witness) == fault.minimum
    reslot("run", path, *planner())


def crowded_episode(dice):
    processors = dice.choice([1, 1, 2, 3, 8])
    length = dice.choice([1, 2, 5, 2**40 + 1])
    horizon = dice.choice([4, 12, 40]) * length
    origin = dice.choice([0, -horizon // 2, 1 - 2**62, 2**62 - 1 - 2 * horizon])
    yield f"processors {processors}\nlength {length}"
    for _ in range(150):
        name, start = dice.randrange(40 * processors), origin + dice.randrange(horizon)
        width = dice.randint(length - 1, dice.choice([2 * length, 4 * length, horizon]))
        yield f"delete {name}" if dice.random() < 0.25 else f"insert {name} {start} {start + width}"
    yield "reset"


@pytest.mark.parametrize("route", ["exec", "library"])
def test_the_planner_is_sound_in_crowded_schedules(reslot, write, planner, build, route):
    dice = random.Random(1)
    path = write("".join(f"{line}\n" for _ in range(60) for line in crowded_episode(dice)))
    subject = ((*planner(), "--takes", "schedule") if route == "exec" else
               ("--library", build / "tests/planner.so"))
    summary = reslot("run", path, "--json", *subject).lines[-1]["summary"]
    assert summary["moves"] > 1000 and summary["refused"] > 1000


def test_the_benchmark_finds_and_shrinks_a_few_faults(root, build):
    faults = ["no-backtracking", "stale-lookup", "refused-name-kept"]
    output = subprocess.check_output([sys.executable, "-B", root / "tests/bench/outside_faults.py",
                                      *faults], text=True)
    assert output.count(f"{len(faults)} of {len(faults)},") == 2, output


def test_skip_ids_keeps_the_fuzzer_from_sending_duplicates(reslot, planner):
    fuzz = ("fuzz", "--seed", 1, "--json", *planner("names-ascend")[:-2], "--skip")
    assert reslot(*fuzz, "bound", "--out", "with", status=1).lines[0]["violation"] == "ids"
    reslot(*fuzz, "bound,ids", "--out", "without", "--time", 2)
