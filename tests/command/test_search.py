"""`reslot search`: its results, limits, shards and complaints."""

import json
import shlex

import pytest

BOAST = ("--allocator", "aligned", "--horizon", 4, "--max-moves", 1)


def search(reslot, *arguments, status=0):
    (line,) = reslot("search", *arguments, "--json", status=status).lines
    return line


def test_va_is_sound_in_eight_cells(reslot):
    line = search(reslot, "--allocator", "va", "--horizon", 8, "--all")
    assert (line["states"], line["complete"], line["shortest"]) == (2424, True, None)


@pytest.mark.parametrize("arguments", [
    ("--allocator", "auto", "--horizon", 3),
    ("--allocator", "fa", "--horizon", 2, "--grid", 3),
    ("--allocator", "ordered", "--horizon", 3),
    ("--allocator", "auto", "--horizon", 2, "--processors", 2),
])
def test_other_allocators_keep_their_promises(reslot, arguments):
    line = search(reslot, *arguments, "--jobs", 1)
    assert line["complete"] and line["shortest"] is None and line["states"] > 10
    assert search(reslot, *arguments, "--jobs", 3) == line


def test_a_counterexample_is_saved_and_replays(reslot, tmp_path):
    line = search(reslot, *BOAST, "--out", "found", status=1)
    assert line["violation"] == "bound" and line["step"] == line["shortest"]
    assert not line["complete"]
    reslot("replay", line["trace"])
    assert "A shortest counterexample has" in reslot("search", *BOAST, status=1).stdout
    assert len(list(tmp_path.glob("*.trace"))) == 1


def test_an_outside_allocator_is_searched(reslot, build):
    command = shlex.quote(str(build / "reslot")) + " run - --allocator aligned --json"
    line = search(reslot, "--exec", command, "--like", "aligned", "--horizon", 2, "--jobs", 1)
    assert line["complete"] and line["states"] == 9


@pytest.mark.parametrize("limit, value", [("time", 0.05), ("memory", "100K")])
@pytest.mark.parametrize("allocator", ["va", "auto"])
def test_a_limit_is_undecided(reslot, allocator, limit, value):
    line = search(reslot, "--allocator", allocator, "--horizon", 16, f"--{limit}", value, status=3)
    assert (line["complete"], line["shortest"], line["limit"]) == (False, None, limit)


def merge(reslot, lines, status):
    text = "".join(json.dumps(line) + "\n" for line in lines)
    return reslot("search", "--merge", "-", "--json", stdin=text, status=status)


def test_shards_merge_only_when_whole(reslot):
    first, second = (search(reslot, *BOAST, "--shard", f"{index}/2", status=1) for index in (1, 2))
    (whole,) = merge(reslot, [second, first], 1).lines
    assert whole["shortest"] == search(reslot, *BOAST, status=1)["shortest"]
    assert "shard 2 of 2 is missing" in merge(reslot, [first], 2).stderr
    assert "-:2: shard 1 comes twice" in merge(reslot, [first, first], 2).stderr
    assert '"horizon" differs' in merge(reslot, [first, {**second, "horizon": 5}], 2).stderr
    assert "finer --state" in merge(reslot, [first, {**second, "state": "ages"}], 2).stderr
    assert "-:1: this is no line" in merge(reslot, [{"states": 1}], 2).stderr

    cut_short = {**second, "depth": 1, "found": None, "shortest": None}
    (whole,) = merge(reslot, [first, cut_short], 1).lines
    assert (whole["shortest"], whole["found"], whole["depth"]) == (None, first["found"], 1)


def test_a_guided_search_repeats_and_proves_nothing(reslot):
    hunt = ("--allocator", "va", "--horizon", 8, "--guided", "--steps", 2000)
    both = search(reslot, *hunt, "--jobs", 2, status=3)
    assert (both["complete"], both["found"], both["limit"]) == (False, None, "steps")
    shards = [search(reslot, *hunt, "--jobs", 1, "--shard", f"{index}/2", status=3)
              for index in (1, 2)]
    (whole,) = merge(reslot, shards, 3).lines
    assert [shard["seed"] for shard in shards] == [1, 2]
    assert (whole["steps"], whole["fullest"]) == (both["steps"], both["fullest"])


def test_a_guided_search_holds_an_outside_program_to_a_conjecture(reslot, build):
    command = shlex.quote(str(build / "reslot")) + " run - --allocator aligned --json --no-check"
    line = search(reslot, "--guided", "--exec", command, "--like", "aligned", "--max-moves", 1,
                  "--min-gamma", 2, "--horizon", 64, "--jobs", 1, "--steps", 100000,
                  "--patience", 500, status=1)
    assert (line["violation"], line["most_moves"]) == ("bound", 2)
    reslot("replay", line["trace"], "--exec", command)


def test_a_program_that_ends_at_once_is_a_finding(reslot):
    line = search(reslot, "--guided", "--exec", "true", "--like", "va", "--horizon", 64,
                  "--jobs", 1, "--patience", 20, status=1)
    assert (line["violation"], line["found"]) == ("protocol", 1)


@pytest.mark.parametrize("kind", [("--guided", "--horizon", 32, "--steps", 100000),
                                  ("--horizon", 4, "--grid", 2)])
def test_both_searches_honour_a_ratio(reslot, kind):
    line = search(reslot, "--allocator", "ordered", "--max-ratio", 1, "--jobs", 1, *kind, status=1)
    assert line["violation"] == "ratio"
    reslot("replay", line["trace"])


def test_the_worst_ratio_is_reported_and_merged(reslot):
    hunt = ("--allocator", "auto", "--max-ratio", 100, "--horizon", 16, "--processors", 2,
            "--guided", "--steps", 5000, "--jobs", 1)
    first, second = (search(reslot, *hunt, "--shard", f"{index}/2", status=3) for index in (1, 2))
    assert first["processors"] == 2 and first["worst_ratio"][0] >= first["worst_ratio"][1] >= 1
    (whole,) = merge(reslot, [first, {**second, "worst_ratio": [99, 1]}], 3).lines
    assert whole["worst_ratio"] == [99, 1]


@pytest.mark.parametrize("arguments, complaint", [
    ("", "needs --horizon"),
    ("--horizon 0", "--horizon"),
    ("--horizon 64 --grid 4", "at most 255"),
    ("--horizon 4 --memory lots", "no size"),
    ("--horizon 4 --shard 0/2", "not I/N"),
    ("--horizon 4 --shard 3/2", "not I/N"),
    ("--horizon 4 --state packed", "none of"),
    ("--horizon 4 --seed 1", "needs --guided"),
    ("--horizon 8 --guided --all", "drop --guided"),
    ("--horizon 99999 --guided", "--guided:"),
    ("--horizon 4 --guided --min-gamma 8", "less than its gamma"),
    ("--horizon 4 --guided --processors 0", "--processors"),
    ("--horizon 4 --out /dev/null/folder", "cannot write to the folder"),
    ("--horizon 4 stray", "only with --merge"),
    ("--merge", "needs the files"),
    ("--merge absent.json", "cannot read absent.json"),
    ("--merge --horizon 4 -", "no option but"),
])
def test_bad_usage(reslot, arguments, complaint):
    done = reslot("search", *arguments.split(), status=2)
    assert complaint in done.stderr and done.stdout == ""
