"""Live schedules, through reslot run and reslot oracle. Times are minutes after midnight."""

import pytest

RUNNING = "length 30\ninsert a 540 720 at 540\nnow 545\ninsert b 550 585\n"
PINS = ("processors 2\nlength 10\ninsert p 0 10 at 0\ninsert q 10 20 at 10 on 1\npin p\npin q\n"
        "insert x 5 15\n")


@pytest.fixture
def play(reslot):
    """The replies to a trace, and the slots at its end."""

    def run(trace):
        *replies, schedule, _ = reslot("run", "-", "--json", stdin=trace + "schedule\n").lines
        assert schedule["op"] == "schedule"
        return replies, {task["id"]: int(task["slot"]) for task in schedule["tasks"]}

    return run


def test_a_running_task_stays(play):
    replies, slots = play(RUNNING)
    assert replies[1] == {"op": "insert", "id": "b", "ok": False, "reason": "infeasible",
                          "in_the_way": ["a"]}
    assert slots == {"a": 540}


def test_no_task_goes_into_the_past(play):
    trace = "length 30\ninsert a 540 660 at 630\nnow 615\ninsert b 615 660\n"
    replies, slots = play(trace)
    assert not replies[1]["ok"] and slots == {"a": 630}
    assert play(trace.replace("now 615", "now 600"))[0][1]["ok"]


def test_a_refused_update_keeps_the_booking(play):
    replies, slots = play("length 30\ninsert a 540 570\ninsert b 600 630\nupdate a 600 630\n")
    assert replies[2] == {"op": "update", "id": "a", "ok": False, "reason": "infeasible",
                          "in_the_way": ["b"]}
    assert slots == {"a": 540, "b": 600}


def test_nothing_is_booked_over_a_break(play):
    _, slots = play("length 30\nclose 720 765\ninsert a 705 840\ninsert b 705 840\n")
    assert len(slots) == 2 and min(slots.values()) >= 765


def test_a_buffer_may_lie_outside_the_window(play):
    _, slots = play("length 20\nbuffer 5\ninsert a 600 645\ninsert b 600 645\n")
    assert sorted(slots.values()) == [600, 625]


def test_slots_start_on_the_grid(play):
    assert play("length 20\ngrid 15\ninsert a 547 600\n")[1]["a"] in (555, 570)


def test_a_pin_holds_the_processor(play):
    assert play(PINS)[0][-1]["in_the_way"] == ["p", "q"]


def test_the_form_of_each_reply(play):
    replies, _ = play("insert a 0 2 at 0\nclose 0 1\nupdate a 0 5\npin a\nunpin a\npin b\n")
    assert replies[1:] == [
        {"op": "close", "ok": True, "moves": [{"id": "a", "slot": "1", "processor": 0}]},
        {"op": "update", "id": "a", "ok": True, "slot": "1", "processor": 0, "moves": []},
        {"op": "pin", "id": "a", "ok": True},
        {"op": "unpin", "id": "a", "ok": True},
        {"op": "pin", "id": "b", "ok": False, "reason": "unknown"},
    ]


@pytest.mark.parametrize("trace, words", [
    (RUNNING, "insert b: refused (infeasible): a (started) is in the way"),
    (PINS, "p (pinned) and q (pinned) are in the way"),
    (RUNNING + "update a 600 720", "a is fixed (started), and its slot is not in that window"),
    (RUNNING + "close 560 600", "close 560 to 600: refused (infeasible): a (started)"),
    (RUNNING + "insert c 0 560", "no start in the window is still to come"),
    ("".join(f"insert t{task} 0 20\n" for task in range(21)), "and 8 more are in the way"),
])
def test_refusals_say_why(reslot, write, trace, words):
    assert words in reslot("run", write(trace)).stdout


def test_other_allocators_decline(reslot, write):
    text = reslot("run", write(RUNNING.replace("550 585", "600 780")), "--allocator", "fa").stdout
    assert "insert b: refused (domain): this allocator does not take live schedules" in text


def test_compare_leaves_out_those_that_decline(reslot, write):
    lines = reslot("compare", write("insert a 0 16\npin a\n"), "--json").lines
    assert [line["allocator"] for line in lines if "skipped" not in line] == ["auto"]


def test_a_program_is_sent_only_what_it_is_declared_to_take(reslot, write, build):
    trace = write("grid 5\nbuffer 5\n" + RUNNING + "insert c 600 700\nclose 600 640\npin c\n"
                  "schedule\nupdate c 0 999\nunpin c\n")
    program = ["--exec", f"{build}/reslot run - --json --no-check", "--like", "auto"]
    assert (reslot("run", trace, "--json", *program, "--takes", "live,schedule").lines
            == reslot("run", trace, "--json").lines)
    done = reslot("run", trace, *program, "--takes", "grid,buffer", status=2)
    assert ":5: the program is not declared to take 'now'" in done.stderr
    assert "--takes now" in done.stderr


def test_the_schedule_is_shown_without_the_referee_too(reslot):
    done = reslot("run", "-", "--no-check", stdin="insert a 3 4\nschedule\n")
    assert "schedule: 1 task\n  a at 3\n" in done.stdout


@pytest.mark.parametrize("method", ["auto", "exhaustive"])
def test_the_oracle_gives_a_tight_set_and_no_gamma(reslot, write, method):
    answer, = reslot("oracle", write(PINS), "--json", "--method", method, status=1).lines
    assert (answer["feasible"], answer["gamma"], answer["tight"]) == (False, None, ["p", "q", "x"])
    answer, = reslot("oracle", write(PINS + "unpin q"), "--json", "--fewest-moves").lines
    assert answer["moves"] == [{"id": "q", "slot": "10", "processor": 0}]


def test_a_task_without_a_slot_may_have_started_since_it_came(reslot, write):
    reslot("oracle", write("insert a 0 2\nnow 5"))
    reslot("oracle", write("now 5\ninsert a 0 2"), status=1)
    done = reslot("oracle", write("insert a 0 2\npin a"))
    assert "'a' has no slot given with `at`" in done.stderr


def test_the_oracle_counts_the_moves_of_an_update_and_of_a_closing(reslot, write):
    state = "insert a 0 2 at 0\ninsert b 0 3 at 1\n"
    for request, fewest in ("update a 1 2", 1), ("close 0 1", 2):
        answer, = reslot("oracle", write(state + request), "--json", "--fewest-moves").lines
        assert answer["fewest_moves"] == fewest
    assert "a is off the grid, overlaps a closed" in reslot(
        "oracle", write(state + "close 0 1"), status=1).stdout


def test_the_linear_program_is_not_offered_for_rules(reslot, write):
    assert "leave out --method lp" in reslot("oracle", write(PINS), "--method=lp", status=2).stderr


@pytest.mark.parametrize("slot", [-900000, 900000], ids=["started", "far ahead"])
def test_a_pin_that_is_not_in_the_way_does_not_make_auto_give_up(reslot, slot):
    """These insertions move hundreds of tasks, which is beyond the search round pins."""
    trace = reslot("generate", "multi-small-slack", "--eps", "1/32", "--size", "200",
                   "--processors", "4", "--rounds", "1").stdout
    pin = f"insert pinned {slot} {slot + 256} at {slot}\npin pinned\nnow -800000\n"
    trace = trace.replace("\ninsert ", f"\n{pin}insert ", 1)
    replies = reslot("run", "-", "--json", stdin=trace).lines[:-1]
    assert replies[1] == {"op": "pin", "id": "pinned", "ok": True}
    assert [reply for reply in replies if not reply["ok"]] == []
