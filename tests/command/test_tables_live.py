"""Live schedules from tables and flags: the clock, updates, pins, opening hours, grid, buffer."""

import shlex

import pytest


@pytest.fixture
def run(reslot, write):
    def play(rows, options="--length 30m", status=0, json=True):
        path = write(rows.replace(" / ", "\n") + "\n", "input")
        return reslot("run", path.name, *shlex.split(options), *["--json"] * json, status=status)

    return play


def final(result):
    """Where each task ends up, and the operations that were refused."""
    slots, refused = {}, []
    for reply in result.lines[:-1]:
        refused += [] if reply["ok"] else [f"{reply['op']} {reply.get('id', '')}".strip()]
        slots.update({entry["id"]: entry["slot"] for entry in [reply, *reply.get("moves", [])]
                      if "slot" in entry})
    return slots, refused


@pytest.mark.parametrize("rows, slots, refused", [
    (",a,9:00,12:00,9:00 / now,,9:05 / ,b,9:10,9:45", {"a": "9:00"}, ["insert b"]),
    (",a,9:00,11:00,10:30 / now,,,10:15 / ,b,10:15,11:00", {"a": "10:30"}, ["insert b"]),
    (",a,9:00,9:30 / ,b,10:00,10:30 / update,a,10:00,10:30", {"a": "9:00", "b": "10:00"},
     ["update a"]),
    (",a,9:00,9:30 / Update,a,10:00,10:30", {"a": "10:00"}, []),
    ("close,,12:00,12:45 / ,a,11:45,13:15", {"a": "12:45"}, []),
    (",a,9:00,10:00,9:00,yes / ,b,9:00,9:30", {"a": "9:00"}, ["insert b"]),
    (",a,9:00,10:00,9:00,no / ,b,9:00,9:30", {"a": "9:30", "b": "9:00"}, []),
    (",a,9:00,10:00,9:00,TRUE / unpin,a / ,b,9:00,9:30", {"a": "9:30", "b": "9:00"}, []),
    (",a,9:00,10:00,9:00 / pin,a / close,,9:00,9:15", {"a": "9:00"}, ["close"]),
])
def test_operations_in_a_table(run, rows, slots, refused):
    assert final(run(f"op,id,start,end,slot,pinned / {rows}")) == (slots, refused)


def test_a_saved_schedule_keeps_its_pins(run, reslot, tmp_path):
    run("id,start,end,slot,pinned / a,0,9,0,x / b,0,9,4,", "--csv first.csv")
    saved = (tmp_path / "first.csv").read_text()
    assert saved.endswith("pinned\na,0,9,1,0,0,yes\nb,0,9,1,4,0,no\n")
    reslot("run", "first.csv", "--csv", "second.csv")
    assert (tmp_path / "second.csv").read_text() == saved
    reslot("oracle", "first.csv", "--csv", "third.csv")
    assert "a,0,9,1,0,0,yes\n" in (tmp_path / "third.csv").read_text()


def test_an_update_follows_latest_start(run):
    table = run("op,id,start,latest start / ,a,0,0 / update,a,7,7", "--length 5")
    trace = run("length 9 / insert a 0 0 / now 0 / update a 7 7", "--length 5 --latest-start")
    assert final(table) == final(trace) == ({"a": "7"}, [])


@pytest.mark.parametrize("window, options, expected", [
    ("10:00,10:45", "--length 20m --buffer 5m", ["10:00", "10:25"]),
    ("10:00,11:00", "--length 30m --buffer 0", ["10:00", "10:30"]),
    ("9:07,9:50", "--length 30m --grid 15m", ["9:15"]),
    ("0,3", "--length 1 --buffer 0.5 --grid 2", ["0", "2"]),
    ("2026-03-04 09:01,2026-03-04 11:00", "--length 1h --grid 1h --zone Asia/Kathmandu",
     ["2026-03-04 10:00+05:45"]),
    ("2026-03-04 00:01,2026-03-04 00:14", "--length 7m --grid 7m", ["2026-03-04 00:07"]),
    ("11:00,14:00", "--length 1h --open 9:00-12:00,13:00-17:00", ["11:00", "13:00"]),
    ("0:00,24:00", "--length 1h --open '13-14, 9am - 10am'", ["9:00", "13:00"]),
    ("0:00,48:00", "--length 8h --open 22:00-06:00", ["22:00"]),
    ("0,100", "--length 10 --open 5.5-15.5,90-200", ["5.5", "90"]),
    ("2026-03-04,2026-03-06", "--length 8h --open 9:00-17:00",
     ["2026-03-04T09:00", "2026-03-05T09:00"]),
    ("2026-03-06,2026-03-10", "--length 8h --open 'Mon-Fri 9:00-17:00' --zone America/New_York",
     ["2026-03-06T09:00-05:00", "2026-03-09T09:00-04:00"]),
    ("Mon 0:00,Sun 24:00", "--length 1h --open 'Tue,Thu 9-10,Sat 14-15'",
     ["Tue 9:00", "Thu 9:00", "Sat 14:00"]),
])
def test_flags_leave_just_these_slots(run, window, options, expected):
    rows = " / ".join(f"{task},{window}" for task in range(len(expected) + 1))
    result = run(f"id,start,end / {rows}", options)
    assert len(result.lines) - 2 == result.lines[-1]["summary"]["accepted"] == len(expected)
    slots, refused = final(result)
    assert (sorted(slots.values()), refused) == (sorted(expected), [f"insert {len(expected)}"])


def test_flags_replace_a_traces_settings_in_every_episode(run):
    trace = "grid 7 / buffer 3 / length 2 / insert a 1 4 / insert b 1 11 / reset / insert c 0 4"
    slots, refused = final(run(trace, "--grid 1.5 --length 2 --open 1-8"))
    assert (slots, refused) == ({"a": "1.5", "c": "1.5"}, ["insert b"])
    assert final(run("grid 5 / buffer 9 / insert a 0 6 / insert b 0 6", "--buffer 0"))[1] == []


def test_flags_hold_on_a_stream(reslot):
    result = reslot("run", "-", "--json", "--open", "7-10", "--grid", "2", "--buffer", "1",
                    stdin="insert a 0 99\ninsert b 0 99\n")
    assert final(result) == ({"a": "8"}, ["insert b"])


@pytest.mark.parametrize("rows, options, phrase", [
    ("now,,10:00 / now,,9:00", "", ":3: time cannot go back"),
    ("update,a,9:00,10:00,9:00", "", "no slot"),
    (",a,9:00,10:00,,maybe", "", "--columns pinned="),
    (",a,9:00,10:00", "--grid 15", "--grid '15' has no unit"),
    (",a,9:00,10:00", "--grid 0m", "greater than zero"),
    (",a,9:00,10:00", "--open 9-5", "ambiguous"),
    (",a,9:00,10:00", "--open 1-5pm", "ambiguous"),
    (",a,9:00,10:00", "--open 9:00", "not a range"),
    (",a,9:00,10:00", "--open 'Mon 9-17'", "days of the week"),
    (",a,0,600", "--unit m --open 9:00-17:00", "like the file's"),
    (",a,2026-01-01,9999-12-31", "--open 9-17", "limit of 10000 days"),
])
def test_bad_input_is_named(run, rows, options, phrase):
    result = run(f"op,id,start,end,slot,pinned / {rows}", f"--length 30m {options}", status=2)
    assert phrase in result.stderr and result.stdout == ""
