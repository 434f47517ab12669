"""`reslot fuzz` at real sizes: limits, workloads, slow programs, and what a pass says."""

import sys
import xml.etree.ElementTree as ElementTree

import pytest

# Accepts into the first free slot, and so promises nothing but valid replies.
FIRST_FIT = """import json, sys, time
slots, length = {}, 1
for line in sys.stdin:
    verb, *words = line.split()
    HOOK
    if verb == "reset":
        slots, length = {}, 1
    elif verb == "length":
        length = int(words[0])
    elif verb == "delete":
        known = slots.pop(words[0], None) is not None
        print(json.dumps({"op": verb, "id": words[0], "ok": known, "reason": "unknown"}),
              flush=True)
    elif verb == "insert":
        name, slot, end = words[0], int(words[1]), int(words[2])
        for other in sorted(slots.values()):
            slot = other + length if abs(other - slot) < length else slot
        reason = "duplicate" if name in slots else "tight" if slot + length > end else None
        if reason is None:
            slots[name] = slot
        print(json.dumps({"op": verb, "id": name, "ok": reason is None, "reason": reason,
                          "slot": str(slot), "processor": 0, "moves": []}), flush=True)
"""


@pytest.fixture
def first_fit(write):
    def plant(hook="pass"):
        path = write(FIRST_FIT.replace("HOOK", hook), "first_fit.py")
        return ["fuzz", "--exec", f"{sys.executable} -S {path}", "--like", "auto", "--seed", 1,
                "--skip", "accepts,gap", "--processors", 1]

    return plant


def test_an_extreme_value_is_named_and_its_option_excludes_it(reslot, first_fit):
    options = first_fit('assert verb != "insert" or int(words[2]) < 2**31')
    found = reslot(*options, "--json", status=1).lines[0]
    assert found["extremes"] == [
        {"dimension": "latest", "value": "2147483648", "exclude": "--max-time 2147483647"}]
    assert "(2^31); exclude with --max-time 2147483647" in reslot(*options, status=1).stdout
    reslot(*options, "--max-time", 2147483647, "--time", 1)


def test_nothing_beyond_the_limits_is_sent(reslot, first_fit):
    options = first_fit('assert verb != "insert" or (len(slots) < 9 and len(words[0]) <= 5 and '
                        'length <= 7 and 10 <= int(words[1]) <= int(words[2]) <= 5000)')
    limits = ["--max-tasks", 9, "--max-name-length", 5, "--max-length", 7, "--min-time", 10,
              "--max-time", 5000, "--max-width", 300, "--max-operations", 40]
    covered = reslot(*options, *limits, "--time", 2, "--json").lines[0]["summary"]["covered"]
    assert (covered["tasks"], covered["name_length"], covered["length"]) == (9, 5, "7")
    assert covered["operations"] <= 40 and int(covered["width"]) <= 300
    assert not any("beyond" in gap for gap in covered["never_reached"])


def test_limits_that_allow_nothing_are_no_pass(reslot):
    done = reslot("fuzz", "--allocator", "reserve", "--processors", 2, "--min-time", 10**18,
                  "--max-time", 10**18 + 1, "--time", 0.2, status=3)
    assert "Undecided: the limits let no task be placed" in done.stdout


@pytest.mark.parametrize("name, text, options", [
    ("day.trace", "length 30\ninsert x 0 90\ninsert Zebra 5 200\n", ["day.trace"]),
    ("day.csv", "id,start,end\nx,9:00,12:00\nZebra,9:10,11:00\n", ["day.csv", "--length", "30m"]),
    ("monday", "insert x 0 90\ninsert Zebra 5 200\n", ["--corpus", "."]),
])
def test_a_workload_is_played_and_varied(reslot, first_fit, write, name, text, options):
    write(text, name)
    fault = first_fit('assert verb != "insert" or "Zebra" not in words[0] or int(words[1]) >= 0')
    assert reslot(*fault, *options, "--json", status=1).lines[0]["step"] == 1


def test_an_unreadable_workload_is_not_taken_for_bytes(reslot, write):
    write("insert a 0 oops\n", "bad.trace")
    assert "bad.trace:1" in reslot("fuzz", "--corpus", ".", status=2).stderr


def test_a_slow_program_is_not_blamed_but_one_that_hangs_is(reslot, first_fit, write):
    write("".join(f"insert t{n} {n} {n + 1}\n" for n in range(200)), "many.trace")
    options = ["many.trace", "--reply-time", 2, "--time", 4, "--json"]
    slow = first_fit("time.sleep({100: 0.7, 150: 9}.get(len(slots), 0) * (verb == 'insert'))")
    [line] = reslot(*slow, *options).lines
    assert line["summary"]["covered"]["too_slow_at"] == 101
    hung = first_fit("time.sleep(99 * (len(slots) == 100))")
    found = reslot(*hung, *options, "--shrink-time", 2, status=1).lines[0]
    assert found["step"] == 101 and "no reply" in found["detail"] and "flush" not in found["detail"]


def test_growth_can_be_promised(reslot, first_fit):
    linear = first_fit("time.sleep(len(slots) * 2e-6)")
    options = ["--max-tasks", 500, "--max-growth", 1.5, "--json"]
    assert reslot(*linear, *options, "--time", 9, status=1).lines[0]["violation"] == "growth"
    reslot("fuzz", "--max-tasks", 20, "--max-growth", 100, "--time", 0.5, status=3)


def test_a_pass_says_what_it_covered_everywhere(reslot, tmp_path):
    done = reslot("fuzz", "--allocator", "fa", "--time", 1, "--html", "page.html",
                  "--junit", "junit.xml")
    case = ElementTree.parse(tmp_path / "junit.xml").find(".//testcase")
    assert case.get("name") == "--allocator fa" and case.find("failure") is None
    for text in done.stdout, (tmp_path / "page.html").read_text(), "".join(case.itertext()):
        for words in "tasks held at once", "least slack", "properties tested", "never reached":
            assert words in text
    reslot("fuzz", "--allocator", "fa", "--max-moves", 0, "--junit", "junit.xml", status=1)
    assert "bound" in ElementTree.parse(tmp_path / "junit.xml").find(".//failure").get("message")


def test_the_ratio_is_hunted(reslot):
    found = reslot("fuzz", "--allocator", "ordered", "--max-ratio", 5, "--seed", 1, "--json",
                   status=1).lines[0]
    assert found["violation"] == "ratio" and found["recurs"]


def test_live_statements_go_only_to_a_program_that_takes_them(reslot, build, first_fit):
    reslot(*first_fit('assert verb in ("reset", "length", "insert", "delete")'), "--time", 1)
    itself = ["fuzz", "--exec", f"{build}/reslot run - --json --no-check", "--like",
              "auto", "--takes", "live", "--max-operations", 60, "--seed", 1, "--time", 4, "--json"]
    tested = reslot(*itself).lines[0]["summary"]["covered"]["tested"]
    assert all(tested[name] > 0 for name in ("clock", "closed", "grid", "buffer", "stays"))
