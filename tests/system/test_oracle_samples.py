"""The oracle on public data."""

import csv
import re
from fractions import Fraction

import pytest


def approach_cases(samples):
    """Each case's ranges of start times, and its published answer, all in seconds."""
    numbers = iter(map(int, (samples / "careful-approach.in").read_text().split()))
    for answer in (samples / "careful-approach.ans").read_text().splitlines():
        minutes, seconds = map(int, answer.split()[-1].split(":"))
        count = next(numbers)
        ranges = [(60 * next(numbers), 60 * next(numbers)) for _ in range(count)]
        yield ranges, 60 * minutes + seconds


@pytest.mark.parametrize("method", ["fast", "lp", "exhaustive"])
def test_careful_approach_matches_the_published_answers(reslot, samples, method):
    cases = list(approach_cases(samples))
    assert len(cases) == 100
    for ranges, answer in cases:
        for length, status in (answer - Fraction(1, 2), 0), (answer + Fraction(501, 1000), 1):
            if length > 0:
                trace = f"length {length}\n" + "".join(
                    f"insert p{index} {first} {last + length}\n"
                    for index, (first, last) in enumerate(ranges))
                reslot("oracle", "-", "--method", method, stdin=trace, status=status)


@pytest.mark.parametrize("name, gamma", [("lga", "11/13"), ("ord", "22/25")])
def test_departures(reslot, samples, name, gamma):
    (line,) = reslot("oracle", samples / f"departures-{name}.trace", "--json", status=1).lines
    assert line["gamma"] == gamma


@pytest.mark.parametrize("length", [68, 135])
def test_airland_on_one_to_four_processors(reslot, samples, length):
    with open(samples / "airland13.csv", newline="") as file:
        windows = [(int(row["earliest"]), int(row["latest"]) + length)
                   for row in csv.DictReader(file)]

    def solve(tasks, processors):
        trace = f"processors {processors}\nlength {length}\n" + "".join(
            f"insert {task} {windows[task][0]} {windows[task][1]}\n" for task in tasks)
        status = 1 if (length, processors) == (135, 1) else 0
        return reslot("oracle", "-", "--json", stdin=trace, status=status).lines[0]

    gammas = []
    for processors in range(1, 5):
        line = solve(range(len(windows)), processors)
        gammas.append(Fraction(line["gamma"]))
        assert solve(map(int, line["tight"]), processors)["gamma"] == line["gamma"]
        assert len({entry["id"] for entry in line["schedule"]}) == 500
        free = [0] * processors
        for entry in line["schedule"]:
            start, end = windows[int(entry["id"])]
            assert Fraction(entry["slot"]) >= max(start, free[entry["processor"]])
            free[entry["processor"]] = Fraction(entry["slot"]) + gammas[-1] * length
            assert free[entry["processor"]] <= end
    assert gammas == sorted(set(gammas))


def test_hard_states_have_their_known_fewest_moves(reslot, samples):
    paths = sorted((samples / "hard-states").glob("*.trace"))
    assert paths
    for path in paths:
        found = reslot("oracle", path, "--fewest-moves", "--json").lines[0]
        known = re.search(r"the fewest is (\d+)", path.read_text())
        assert len(found["moves"]) == found["fewest_moves"]
        assert known is None or found["fewest_moves"] == int(known[1])
