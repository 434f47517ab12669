"""reslot run, as programs and people see it."""

import json
import subprocess

import pytest

SQUEEZE = "length 10\ninsert a 0 30 at 0\ninsert b 5 15\ninsert x 5 15\ndelete a\ndelete a\n"


def test_json_replies(reslot, write):
    lines = reslot("run", write(SQUEEZE.replace("0 30", "0 25")), "--json").lines
    assert lines == [
        {"op": "insert", "id": "a", "ok": True, "slot": "0", "processor": 0, "moves": []},
        {"op": "insert", "id": "b", "ok": True, "slot": "5", "processor": 0,
         "moves": [{"id": "a", "slot": "15", "processor": 0}]},
        {"op": "insert", "id": "x", "ok": False, "reason": "infeasible", "in_the_way": ["b"]},
        {"op": "delete", "id": "a", "ok": True},
        {"op": "delete", "id": "a", "ok": False, "reason": "unknown"},
        {"summary": {"accepted": 2, "refused": 1, "moves": 1, "max_moves": 1}},
    ]


def test_plain_replies(reslot, write):
    text = reslot("run", write(SQUEEZE)).stdout
    assert "insert b at 5, moving a to " in text
    assert "insert x: refused (infeasible)" in text
    assert "2 accepted, 1 refused, 1 deleted; 1 move," in text
    assert "every promise kept" in text
    assert "Nothing was checked" in reslot("run", write(SQUEEZE), "--no-check").stdout


def test_a_name_is_free_again_only_when_its_task_is_gone(reslot, write):
    trace = "insert a 0 9\ninsert a 0 9\ninsert a 0 9\ndelete a\ninsert a 0 9\nreset\ninsert a 0 9"
    reasons = [line.get("reason") for line in reslot("run", write(trace), "--json").lines[:-1]]
    assert reasons == [None, "duplicate", "duplicate", None, None, None]


@pytest.mark.parametrize("length, slot", [("0.5", "0.5"), ("1/3", "1/3")])
def test_numbers_come_back_as_written(reslot, write, length, slot):
    trace = f"length {length}\ninsert a 0 1 at {slot}"
    assert reslot("run", write(trace), "--json").lines[0]["slot"] == slot


@pytest.mark.parametrize("line, reason, words", [
    ("insert c 0 600 length 30", "domain", "c has a length of its own, 30"),
    ("insert c 0 89", "infeasible", "shorter than the task"),
    ("insert c 0 500", "domain", "windows of one length"),
    ("insert c 0 600 at 89", "slot", "overlaps"),
])
def test_refusals_say_why(reslot, write, line, reason, words):
    path = write(f"length 90\ninsert a 0 600 at 0\n{line}")
    assert reslot("run", path, "--allocator", "fa", "--json").lines[1]["reason"] == reason
    assert words in reslot("run", path, "--allocator=fa").stdout


def test_a_broken_promise_stops_the_run(reslot, write, tmp_path):
    done = reslot("run", write(SQUEEZE), "--max-moves", "0", "--json", "--csv", "out.csv", status=1)
    assert len(done.lines) == 4
    assert (done.lines[2]["violation"], done.lines[2]["step"]) == ("bound", 2)
    assert not (tmp_path / "out.csv").exists()


def test_bad_input_is_found_before_any_reply(reslot, write):
    done = reslot("run", write("insert a 0 9\n\ninsert b 0 nine"), "--json", status=2)
    assert done.stdout == ""
    assert "input.trace:3" in done.stderr and "'nine' is not a number" in done.stderr


def test_standard_input_is_answered_line_by_line(build):
    with subprocess.Popen([build / "reslot", "run", "-", "--json"], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, text=True) as process:
        for statements, ok in [("length 5\ninsert a 0 5\n", True), ("insert b 0 5\r\n", False),
                               ("reset\ninsert b 0 5\n", True)]:
            process.stdin.write(statements)
            process.stdin.flush()
            assert json.loads(process.stdout.readline())["ok"] is ok
        process.stdin.close()
        assert json.loads(process.stdout.readline())["summary"]["accepted"] == 2
    assert process.returncode == 0


def test_names_cannot_drive_the_terminal(reslot, write):
    path = write('insert "\\x1b[2J\u202e" 0 9')
    assert reslot("run", path).stdout.startswith("insert \\x1b[2J\\xe2\\x80\\xae at 0")
    assert reslot("run", path, "--json").lines[0]["id"] == "\x1b[2J\u202e"
