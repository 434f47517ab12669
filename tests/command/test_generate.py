"""reslot generate."""

import shlex

import pytest


def statements(text):
    return [line.split() for line in text.splitlines() if not line.startswith("#")]


def windows(text):
    return [(int(words[2]), int(words[3])) for words in statements(text) if words[0] == "insert"]


def test_every_listed_default_is_the_trace_given_without_options(reslot):
    rows = reslot("generate", "--json").lines
    assert {"lower-bound", "multi-small-slack", "churn"} <= {row["name"] for row in rows}
    listing = reslot("generate").stdout
    for row in rows:
        assert row["summary"] in listing
        plain = reslot("generate", row["name"]).stdout
        assert windows(plain)
        assert statements(reslot(*shlex.split(row["defaults"])[1:]).stdout) == statements(plain)


def test_lower_bound_is_the_papers_state(reslot):
    text = reslot("generate", "lower-bound", "--eps", "0.5").stdout
    assert ["length", "2"] in statements(text)
    assert windows(text) == [(0, 6), (0, 6), (3, 9), (6, 12), (0, 6)]
    assert [words[5] for words in statements(text) if "at" in words] == ["0", "2", "4", "6"]


def test_small_slack_is_the_papers_sequence(reslot):
    text = reslot("generate", "variable-small-slack", "--gamma", "5/4", "--size", 2,
                  "--rounds", 1).stdout
    assert [(start // 5, end // 5) for start, end in windows(text)] == [
        (2, 5), (3, 4), (4, 7), (5, 6), (2, 3), (6, 7)]


@pytest.mark.parametrize("name", ["lower-bound", "variable-small-slack", "multi-small-slack",
                                  "non-genericity", "churn", "churn-planted", "churn-mixed"])
def test_traces_pipe_into_run_and_are_all_accepted(reslot, name):
    small = ["--size", 60, "--rounds", 20] if name.startswith("churn") else []
    summary = reslot("run", "-", "--json", stdin=reslot("generate", name, *small).stdout).lines[-1]
    assert summary["summary"]["refused"] == 0 < summary["summary"]["accepted"]


@pytest.mark.parametrize("name, least, most, median", [
    ("equal", 480, 480, 480), ("mixed", 60, 1920, 990), ("log", 30, 30000, 949),
    ("wide", 30, 30000, 8800), ("deadline", 30, 30000, 15000)])
def test_filling_workloads_have_their_sizes_of_window(reslot, name, least, most, median):
    drawn = windows(reslot("generate", name, "--size", 3000, "--processors", 3,
                           "--load", 120).stdout)
    assert len(drawn) == 3600
    assert all(0 <= start and end <= 30000 for start, end in drawn)
    assert ({start for start, _ in drawn} == {0}) == (name == "deadline")
    sizes = sorted(end - start for start, end in drawn)
    assert least <= sizes[0] and sizes[-1] <= most
    assert sizes[1800] == pytest.approx(median, rel=0.15)


def test_the_alignment_examples_have_the_gammas_on_record(reslot):
    for name, gamma in [("alignment-remark", "109/4"), ("alignment-loss", "28")]:
        trace = reslot("generate", name).stdout
        assert reslot("oracle", "-", "--json", stdin=trace).lines[0]["gamma"] == gamma


@pytest.mark.parametrize("arguments, moves", [
    ("reallocation-requirement --gamma 2", 1), ("underallocation-requirement --size 3", 3)])
def test_an_adversary_forces_its_moves_on_the_allocator_named(reslot, arguments, moves):
    trace = reslot("generate", *arguments.split(), "--allocator", "aligned").stdout
    played = reslot("run", "-", "--allocator", "aligned", "--json", stdin=trace)
    assert played.lines[-1]["summary"]["max_moves"] >= moves


def test_the_first_line_reproduces_a_seeded_trace(reslot, tmp_path):
    reslot("generate", "random", "--allocator", "aligned", "--seed", 7, "--out", "saved.trace")
    saved = (tmp_path / "saved.trace").read_text()
    assert reslot(*shlex.split(saved.splitlines()[0])[2:]).stdout == saved
    assert windows(reslot("generate", "random", "--allocator", "aligned").stdout) != windows(saved)


@pytest.mark.parametrize("arguments, cause", [
    ("lower-bond", "lower-bound"),
    ("--eps 1/2", "name what to generate"),
    ("lower-bound --eps 1", "between 0 and 1"),
    ("lower-bound --eps 0", "between 0 and 1"),
    ("lower-bound --eps=-1/2", "negative"),
    ("lower-bound --eps 1/0", "--eps"),
    ("lower-bound --eps 0.00000001", "too fine"),
    ("lower-bound --eps 1/1000000", "operations"),
    ("lower-bound --eps 1/4 --window 4.9", "1/eps + 1"),
    ("lower-bound --size 3", "takes no --size"),
    ("lower-bound --eps 1/2 --gamma 3/2", "not both"),
    ("lower-bound --json", "for the list"),
    ("lower-bound --out absent/state.trace", "absent/state.trace"),
    ("non-genericity --gamma 3", "power of two"),
    ("non-genericity --gamma 1/2", "below 1"),
    ("non-genericity --size 1000000", "operations"),
    ("multi-small-slack --processors 1", "at least 2"),
    ("multi-small-slack --processors 65536 --size 1000000 --rounds 1000000", "operations"),
    ("variable-small-slack --size 1000000 --group 1000000 --processors 65536", "operations"),
    ("variable-small-slack --size 0", "--size"),
    ("lengths-always-slack --gamma 2", "below 1"),
    ("lengths-always-slack --eps 0.999999 --size 1000000 --rounds 1000000", "operations"),
    ("alignment-loss --gamma 4", "no example"),
    ("underallocation-requirement --allocator fa", "does not promise"),
    ("churn --window 2.5", "whole number"),
    ("churn --window 1", "churn:"),
    ("wide --size 3 --processors 4", "at least the number of processors"),
    ("wide --load 0", "--load"),
    ("wide --size 1000000 --load 500", "operations"),
    ("random --allocator none", "none"),
])
def test_bad_requests_say_why(reslot, arguments, cause):
    result = reslot("generate", *arguments.split(), status=2)
    assert cause in result.stderr
    assert result.stdout == ""
