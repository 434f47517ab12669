"""--library, --skip and --takes schedule, on the outside allocator of tests/subjects/."""

import os
import shlex
import subprocess

import pytest

# With the fault deletion-slides, b slides to 0 at step 3. Nothing overlaps until step 5.
SLIDE = "insert a 0 9\ninsert b 0 9\ndelete a\ninsert c 7 8\ninsert d 1 2\n"
RECOMPUTES = "insert a 1 9\ninsert b 0 8\ndelete b\ninsert c 1 9\ninsert d 1 9\ndelete a\n" \
             "insert e 2 10\n"


@pytest.fixture
def planner(build):
    return lambda *fault: ("--exec", shlex.join([str(build / "tests/planner"), *fault]),
                           "--like", "auto")


@pytest.fixture
def library(build):
    return build / "tests/planner.so"


def with_fault(name):
    return {**os.environ, "PLANNER_FAULT": name}


def verdict(result):
    return result.lines[-2]["violation"], result.lines[-2]["step"]


def test_schedule_blames_a_silent_move_on_the_step_that_made_it(reslot, write, planner):
    run = ("run", write(SLIDE), "--json")
    assert verdict(reslot(*run, *planner("deletion-slides"), status=1)) == ("valid", 5)
    asked = reslot(*run, *planner("deletion-slides"), "--takes", "schedule", status=1)
    assert verdict(asked) == ("unchanged", 3)
    reslot(*run, *planner(), "--takes", "schedule")


@pytest.mark.parametrize("edit, broken", [
    (r's/"tasks":\[.*\]/"tasks":[]/', "moves"),
    (r's/"tasks":\[.*\]/"tasks":7/', "protocol"),
    (r's/"tasks":\[{"id":"a"/"tasks":[{"id":"z"/', "protocol"),
])
def test_a_false_or_malformed_schedule_is_caught(reslot, write, planner, edit, broken):
    result = reslot("run", write(SLIDE), "--json", "--exec", f"{planner()[1]} | sed -u '{edit}'",
                    "--like", "auto", "--takes", "schedule", status=1)
    assert verdict(result) == (broken, 1)


def test_schedule_is_sent_only_to_a_program_that_takes_it(reslot, write, planner, tmp_path):
    for takes, count in [((), 0), (("--takes", "schedule"), 5)]:
        recorder = 'while read -r line; do echo "$line" >&3; echo "$line"; done 3>sent'
        reslot("run", write(SLIDE), "--exec", f"{recorder} | {planner()[1]}", "--like", "auto",
               *takes)
        assert (tmp_path / "sent").read_text().count("schedule\n") == count


def test_skip_waives_the_properties_named_and_no_other(reslot, write, root, planner):
    run = ("run", write(RECOMPUTES), "--json", "--like", "auto", "--exec",
           f"python3 {root}/fuzz/examples/leftmost.py")
    assert verdict(reslot(*run, status=1))[0] == "gap"
    assert verdict(reslot(*run, "--skip", "bound,order", status=1))[0] == "gap"
    reslot(*run, "--skip", "gap")
    assert verdict(reslot(*run, "--skip", "gap", "--max-moves", 0, status=1))[0] == "bound"


def test_skip_accepts_lets_any_refusal_pass(reslot, write, planner):
    run = ("run", write("insert a -1 0\n"), "--json", *planner("slot-minus-one"))
    assert verdict(reslot(*run, status=1)) == ("accepts", 1)
    reslot(*run, "--skip", "accepts")


@pytest.mark.parametrize("option, value", [("--skip", "valid"), ("--skip", "gaps"),
                                           ("--takes", "everything")])
def test_a_bad_term_is_named(reslot, write, planner, option, value):
    result = reslot("run", write(SLIDE), *planner(), option, value, status=2)
    assert f"{option}: '{value}'" in result.stderr


def test_a_library_answers_as_the_program_does(reslot, write, planner, library):
    run = ("run", write(RECOMPUTES + "insert f 2 3\ninsert f 0 1\ndelete g\n"), "--json")
    assert reslot(*run, "--library", library).lines == reslot(*run, *planner()).lines


def test_a_librarys_find_blames_a_silent_move_on_its_step(reslot, write, library):
    result = reslot("run", write(SLIDE), "--json", "--library", library, status=1,
                    env=with_fault("deletion-slides"))
    assert verdict(result) == ("unchanged", 3)


def test_a_library_gets_a_numeric_name_as_its_id(reslot, write, library):
    run = ("run", write(f"insert 1 0 9\ninsert {2**32 + 1} 0 9\ninsert 01 0 9\n"), "--json")
    reslot(*run, "--library", library)
    result = reslot(*run, "--library", library, status=1, env=with_fault("id-uint32"))
    assert verdict(result) == ("ids", 2)


def test_the_command_line_adds_to_a_librarys_own_terms(reslot, write, library):
    run = ("run", write("insert a -1 0\n"), "--library", library)
    reslot(*run, env=with_fault("slot-minus-one"), status=1)
    reslot(*run, "--skip", "accepts", env=with_fault("slot-minus-one"))
    assert "--skip bound takes it away" in reslot(*run, "--max-moves", 2, status=2).stderr


def test_replay_plays_a_library_on_the_files_that_say_like(reslot, write, library):
    path = write("# guards: a test\n# like: auto\n# expect: broken unchanged at step 3\n" + SLIDE)
    reslot("replay", path, "--library", library, env=with_fault("deletion-slides"))
    assert "no longer fails" in reslot("replay", path, "--library", library, status=1).stdout
    assert "only one of" in reslot("replay", path, "--library", library, "--exec", "cat",
                                   status=2).stderr


@pytest.mark.parametrize("command", ["run", "replay"])
def test_a_file_that_is_no_allocator_is_bad_usage(reslot, write, tmp_path, command):
    subprocess.run(["cc", "-shared", write("int other;\n", "other.c"), "-o", "other.so"],
                   cwd=tmp_path, check=True)
    for name, words in [("absent.so", "No such file"), ("other.c", "other.c"),
                        ("other.so", "RESLOT_FUZZ_EXPORT")]:
        complaint = reslot(command, write(SLIDE), "--library", name, status=2).stderr
        assert "--library: " in complaint and words in complaint
