"""`reslot game`: its answers, its evidence files, and plays against allocators."""

import shlex
import sys

import pytest

# Takes the first free cell, and refuses when there is none.
FIRST_FIT = """
import json, sys
slots = {}
for line in sys.stdin:
    verb, *words = line.split() or [""]
    if verb == "insert":
        free = [cell for cell in range(int(words[1]), int(words[2])) if cell not in slots.values()]
        reply = {"ok": False, "reason": "infeasible"}
        if free:
            slots[words[0]] = free[0]
            reply = {"ok": True, "slot": str(free[0]), "processor": 0, "moves": []}
        print(json.dumps({"op": verb, "id": words[0], **reply}), flush=True)
    elif verb == "delete":
        del slots[words[0]]
        print(json.dumps({"op": verb, "id": words[0], "ok": True}), flush=True)
"""


def game(reslot, *arguments, status=0):
    return reslot("game", *arguments, "--json", status=status).lines


@pytest.fixture
def solved(reslot):
    (line,) = game(reslot, "--horizon", 8, "--gamma", 2, "--out", "evidence")
    return line


@pytest.mark.parametrize("horizon, gamma, moves",
                         [(4, "1", 2), (8, "4/3", 1), (4, "1.5", 0), (8, "3/2", 1), (8, "9", 0)])
def test_answers(reslot, horizon, gamma, moves):
    assert game(reslot, "--horizon", horizon, "--gamma", gamma)[0]["moves"] == moves


def test_evidence_is_checked_both_ways(reslot, solved, tmp_path, write):
    assert solved["moves"] == 1
    (lower,) = game(reslot, "--check", solved["lower"]["file"])
    (upper,) = game(reslot, "--check", solved["upper"]["file"])
    assert (lower["valid"], lower["evidence"], lower["moves"]) == (True, "strategy", 0)
    assert (upper["valid"], upper["evidence"], upper["moves"]) == (True, "safe", 1)

    text = (tmp_path / solved["upper"]["file"]).read_text()
    (false,) = game(reslot, "--check", write(text.replace("moves 1", "moves 0")), status=1)
    assert false["valid"] is False and false["line"] > 9
    assert "cut short" in reslot("game", "--check", write(text[:-4]), status=2).stderr
    assert "can be kept" in reslot("game", "--check", "-", stdin=text).stdout
    (limited,) = game(reslot, "--check", write(text), "--memory", "1K", status=3)
    assert limited == {"valid": None, "limit": "memory"}


def test_a_strategy_is_played(reslot, solved):
    play = game(reslot, "--check", solved["lower"]["file"], "--allocator", "va", "--out", ".")[-1]
    assert (play["play"], play["max_moves"]) == ("forced", 1)
    reslot("replay", play["trace"])
    done = reslot("game", "--check", solved["upper"]["file"], "--allocator", "va", status=2)
    assert "only a strategy" in done.stderr


def test_a_strategy_beats_an_outside_allocator(reslot, write):
    command = shlex.join([sys.executable, str(write(FIRST_FIT, "first_fit.py"))])
    play = game(reslot, "--horizon", 8, "--gamma", 2, "--exec", command, "--like", "aligned",
                status=1)[-1]
    assert (play["play"], play["violation"]) == ("broken", "accepts")


def test_a_limit_gives_the_bounds(reslot):
    (line,) = game(reslot, "--horizon", 16, "--gamma", "4/3", "--memory", "200K", status=3)
    assert (line["moves"], line["least"], line["most"], line["limit"]) == (None, 1, 3, "memory")
    done = reslot("game", "--horizon", 8, "--gamma", "4/3", "--grid", 3, "--time", 0.1, status=3)
    assert "undecided, from" in done.stdout and "--time" in done.stdout


def test_a_large_horizon_has_bounds_by_argument(reslot):
    assert game(reslot, "--horizon", 32, "--gamma", 2)[0]["moves"] == 1
    (line,) = game(reslot, "--horizon", 256, "--gamma", 2, status=3)
    assert (line["least"], line["most"], line["limit"]) == (1, 2, "solver")


@pytest.mark.parametrize("arguments, complaint", [
    ("--horizon 8", "needs --horizon H and --gamma G"),
    ("--horizon 8 --gamma 1/2", "--gamma"),
    ("--horizon 8 --gamma 1.00000001", "numerator"),
    ("--horizon 0 --gamma 2", "--horizon"),
    ("--horizon 4 --gamma 2 --grid 17", "--grid"),
    ("--check absent", "absent"),
    ("--check absent --gamma 2", "from its file"),
    ("--horizon 4 --gamma 2 --exec true", "--like"),
])
def test_bad_usage(reslot, arguments, complaint):
    done = reslot("game", *arguments.split(), status=2)
    assert complaint in done.stderr and done.stdout == ""
