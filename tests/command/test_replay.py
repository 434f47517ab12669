"""`reslot replay` on traces. The files that need a fuzz target are in system/test_corpus.py."""

import pytest

ONE_MOVE = "insert a 0 2\ninsert b 0 1\n"


def case(*header, body=ONE_MOVE):
    return "".join(f"# {line}\n" for line in ("guards: a test", *header)) + body


def test_every_trace_in_the_corpus(reslot, root):
    traces = sorted((root / "corpus").rglob("*.trace"))
    summary = reslot("replay", "--json", *traces).lines[-1]["summary"]
    assert summary["ok"] == len(traces) > 0


@pytest.mark.parametrize("header, status, words", [
    (["allocator: auto", "expect: kept"], 0, "1 as recorded"),
    (["allocator: auto", "max-moves: 0", "expect: broken bound at step 2"], 0, "1 as recorded"),
    (["allocator: auto", "max-moves: 0", "min-gamma: 2", "expect: kept"], 0, "1 as recorded"),
    (["expect: gamma 1.0"], 0, "1 as recorded"),
    (["allocator: auto", "expect: broken bound"], 1, "no longer fails"),
    (["allocator: auto", "max-moves: 0", "expect: kept"], 1, "found broken bound at step 2"),
    (["allocator: auto", "max-moves: 0", "expect: broken valid"], 1, "found broken bound"),
    (["allocator: auto", "max-moves: 0", "expect: broken bound at step 1"], 1, "at step 2"),
    (["expect: gamma 2"], 1, "but found 1"),
    (["like: ordered", "expect: kept"], 3, "give --exec"),
])
def test_outcomes(reslot, write, header, status, words):
    assert words in reslot("replay", write(case(*header)), status=status).stdout


@pytest.mark.parametrize("encoding, newline", [("utf-16", "\r\n"), ("utf-8-sig", "\r")])
def test_a_file_saved_another_way_is_read_the_same(reslot, tmp_path, encoding, newline):
    text = case("allocator: auto", "max-moves: 0", "expect: broken bound at step 2")
    (tmp_path / "saved.trace").write_bytes(text.replace("\n", newline).encode(encoding))
    assert "1 as recorded" in reslot("replay", "saved.trace").stdout


def test_an_outside_program_plays_the_files_that_ask_for_one(reslot, write, root):
    path = write(case("like: ordered", "expect: kept", body="insert a 1 3\ninsert b 0 2\n"))
    reslot("replay", path, "--exec", f"python3 {root}/fuzz/examples/leftmost.py")
    assert "protocol" in reslot("replay", path, "--exec", "cat", status=1).stdout


def test_a_missing_target_is_undecided(reslot, write):
    path = write(case("target: absent", "expect: kept", body="00\n"), "case.input")
    assert "absent_fuzzer is missing" in reslot("replay", path, status=3).stdout


def test_a_bad_file_is_reported_and_the_others_are_still_checked(reslot, write, tmp_path):
    (tmp_path / "deep").mkdir()
    (tmp_path / "deep" / "loop").symlink_to(tmp_path)
    write(case("allocator: auto", "expect: kept", body="insert a 0\n"), "bad.trace")
    write(case("allocator: auto", "expect: kept"), "deep/good.trace")
    write("not a corpus file", "notes.txt")
    result = reslot("replay", ".", "--json", status=2)
    assert "bad.trace: line 4" in result.stderr
    assert result.lines[-1] == {"summary": {"ok": 1, "failed": 0, "undecided": 0, "unreadable": 1}}


def test_nothing_to_replay_is_no_success(reslot, write):
    assert "nothing to replay" in reslot("replay", ".", status=2).stderr
    assert "absent.trace" in reslot("replay", "absent.trace", status=2).stderr
    assert "# guards" in reslot("replay", write(ONE_MOVE), status=2).stderr
