"""reslot oracle, as its users see it."""

import json
import random
import re
import shutil
import subprocess
from fractions import Fraction

import pytest

METHODS = ["auto", "fast", "lp", "exhaustive"]
CROWDED = "length 30\ninsert a 10 90\ninsert b 10 90\ninsert c 20 80\ninsert far 500 900\n"
STATE = "length 10\ninsert a 0 20 at 0\ninsert b 10 30 at 10\ninsert c 40 60 at 45\ninsert x 0 10\n"


@pytest.fixture
def oracle(reslot, write):
    def ask(text, *options, status=0):
        (line,) = reslot("oracle", write(text), "--json", *options, status=status).lines
        return line

    return ask


@pytest.mark.parametrize("method", METHODS)
def test_answer_with_evidence(oracle, method):
    assert oracle("length 2\ninsert a 0 10\ninsert b 1 10\n", "--method", method) == {
        "feasible": True, "gamma": "5/2", "slack": "3/2", "tight": ["a", "b"],
        "schedule": [{"id": "a", "slot": "0", "processor": 0},
                     {"id": "b", "slot": "5", "processor": 0}],
        "why": "a and b need 4 and have 10, between 0 and 10"}


def test_infeasible_says_why(reslot, write):
    text = reslot("oracle", write(CROWDED), status=1).stdout
    assert text.startswith("infeasible: 4 tasks on 1 processor\ngamma 8/9")
    assert "why: a, b and c need 90 but have only 80, between 10 and 90\n" in text


def test_times_keep_the_units_of_the_file(oracle):
    line = oracle("length 1/3\ninsert a 1/3 1\ninsert b 1/3 4/3\n")
    assert line["gamma"] == "3/2"
    assert [Fraction(entry["slot"]) for entry in line["schedule"]] == [
        Fraction(1, 3), Fraction(5, 6)]


@pytest.mark.parametrize("method", METHODS)
def test_one_tick_in_a_quintillion_decides(oracle, method):
    half = 5 * 10**17
    text = f"length {half}\ninsert a 0 {2 * half - 1}\ninsert b 0 {2 * half - 1}\n"
    line = oracle(text, "--method", method, status=1)
    assert Fraction(line["gamma"]) == Fraction(2 * half - 1, 2 * half)


def test_no_tasks_and_a_window_without_width(oracle, reslot, write):
    assert oracle("insert a 0 1\ndelete a\n") == {
        "feasible": True, "gamma": None, "slack": None, "schedule": [], "tight": []}
    assert "no bound" in reslot("oracle", write("length 3\n")).stdout
    line = oracle("insert a 0 9\ninsert b 4 4\n", status=1)
    assert (line["gamma"], line["slack"], line["tight"]) == ("0", "-1", ["b"])


def test_only_what_is_left_at_the_end_counts(reslot, write):
    churn = "".join(f"insert t{step} 0 1\ndelete t{step}\n" for step in range(9))
    text = (f"insert a 0 1\nreset\nprocessors 2\ninsert z 0 1\ninsert a 0 4\n{churn}delete z\n"
            "insert a 0 1\ninsert z 0 6\n" + "delete nobody\n" * 6)
    done = reslot("oracle", write(text), "--json")
    assert done.lines[0]["gamma"] == "4"
    assert {entry["id"] for entry in done.lines[0]["schedule"]} == {"a", "z"}
    assert ":25: warning: 'a' is a task already" in done.stderr
    assert ":27: warning: 'nobody' is not a task" in done.stderr
    assert "2 more lines" in done.stderr


def test_names_are_escaped(reslot, write):
    table = write('id,start,end\n"say ""é\\""",0,5\n', "tasks.csv")
    assert reslot("oracle", table, "--length", 1, "--json").lines[0]["tight"] == ['say "é\\"']


def test_a_given_schedule_is_checked(oracle, reslot, write):
    assert oracle("insert a 0 4 at 0\ninsert b 0 4 at 1\n")["given_schedule_valid"] is True
    assert "given_schedule_valid" not in oracle("insert a 0 4 at 0\ninsert b 0 4\n")
    overlap = "length 2\ninsert a 0 4 at 0\ninsert b 0 4 at 1\n"
    line = oracle(overlap, status=1)
    assert line["feasible"] is True and line["given_schedule_valid"] is False
    assert line["given_schedule_flaw"] == "b at 1 overlaps a at 0 on processor 0"
    outside = reslot("oracle", write("insert a 0 4 at 4\n"), status=1).stdout
    assert "not valid: a at 4 is not inside its window, from 0 to 4" in outside


def test_fewest_moves(oracle, reslot, write):
    line = oracle(STATE, "--fewest-moves")
    assert line["fewest_moves"] == 2
    assert [(move["id"], move["slot"]) for move in line["moves"]] == [("a", "10"), ("b", "20")]
    assert [entry["slot"] for entry in line["moves_schedule"]] == ["10", "20", "45", "0"]
    text = reslot("oracle", write(STATE), "--fewest-moves").stdout
    assert text.endswith("fewest moves: 2\n  x goes to 0\n  a moves to 10\n  b moves to 20\n")


def test_a_change_of_processor_is_a_move(oracle):
    text = "processors 2\nlength 2\ninsert a 0 2 at 0\ninsert b 2 4 at 2 on 1\ninsert x 1 3\n"
    assert oracle(text, "--fewest-moves")["fewest_moves"] == 1


def test_no_moves_solve_an_infeasible_state(oracle):
    line = oracle("insert a 0 1 at 0\ninsert x 0 1\n", "--fewest-moves", status=1)
    assert line["feasible"] is False and line["fewest_moves"] is None


@pytest.mark.parametrize("text, complaint", [
    ("insert a 0 9\ninsert b 0 9\n", ":2: neither 'a' nor 'b' has a slot"),
    ("insert a 0 9 at 0\n", "no task is left to insert"),
    ("insert x 0 9\ninsert a 0 9 at 0\ninsert b 0 9 at 0\n", ":3: b at 0 overlaps a"),
])
def test_fewest_moves_needs_an_insert_state(reslot, write, text, complaint):
    done = reslot("oracle", write(text), "--fewest-moves", "--json", status=2)
    assert complaint in done.stderr and done.stdout == ""


def test_a_limit_gives_bounds(oracle, reslot, write):
    lengths = random.Random(1).sample(range(1, 2**40), 30)
    text = "processors 3\n" + "".join(
        f"insert t{index} 0 {2**43} length {length}\n" for index, length in enumerate(lengths))
    line = oracle(text, "--time", "0.1", status=3)
    assert line["gamma"] is None
    assert Fraction(line["gamma_at_least"]) < Fraction(line["gamma_at_most"])
    assert Fraction(line["gamma_at_most"]) == Fraction(3 * 2**43, sum(lengths))
    assert "undecided" in reslot("oracle", write(text), "--time", "0.1", status=3).stdout


def test_a_limit_bounds_the_moves(oracle):
    count = 10000
    text = "".join(f"insert t{slot} {slot} {slot + 2} at {slot}\n" for slot in range(count))
    line = oracle(text + "insert x 0 1\n", "--fewest-moves", "--time", "0.05", status=3)
    assert line["fewest_moves"] is None
    assert line["fewest_moves_at_least"] < line["fewest_moves_at_most"] == count


SOLVERS = {
    "glpsol": ("--lp model.lp -o solution", r"OPTIMAL\s+Objective: +stretch = (\S+)"),
    "cbc": ("model.lp solve solution solution", r"^Optimal - objective value (\S+)"),
}


@pytest.fixture(params=SOLVERS)
def check_export(request, build, write, tmp_path):
    """Has another solver solve the exported model. Its gamma must be ours."""
    if shutil.which(request.param) is None:
        pytest.skip(f"{request.param} is not installed")
    arguments, pattern = SOLVERS[request.param]

    def check(text):
        done = subprocess.run([build / "reslot", "oracle", write(text, "tasks"), "--json",
                               "--export-lp", tmp_path / "model.lp"], capture_output=True)
        gamma = Fraction(json.loads(done.stdout)["gamma"])
        assert done.returncode == (gamma < 1)
        subprocess.run([request.param, *arguments.split()], cwd=tmp_path, check=True,
                       capture_output=True)
        solution = (tmp_path / "solution").read_text()
        assert float(re.search(pattern, solution)[1]) == pytest.approx(float(gamma), rel=1e-4), text
        return solution

    return check


@pytest.mark.parametrize("text", [
    CROWDED,
    "length 10\ninsert a -5 25\ninsert b 0 26\ninsert c 3 40\n",
    "processors 2\nlength 10\ninsert a 0 25\ninsert b 0 26\ninsert c 3 27\n",
    "processors 2\nlength 10\ninsert a 0 28\ninsert b 9 19\ninsert c 9 19\ninsert d 50 70\n",
    "processors 9\n" + "".join(f"insert t{n} 0 40 length {n}\n" for n in range(1, 10)),
    "id,start,end,length\na,09:00:00.000001,12:00,30m\nb,09:30,11:00,30m\nc,09:45,10:50,30m\n",
    "insert a 0 9\ninsert b 4 4\n",
])
def test_another_solver_finds_the_same_gamma(check_export, text):
    check_export(text)


@pytest.mark.parametrize("large", [10**5, 10**8, 10**12, 10**15])
@pytest.mark.parametrize("what", ["everything", "windows", "distances", "some windows"])
def test_large_times_do_not_mislead_another_solver(check_export, what, large):
    dice = random.Random(f"{what} {large}")
    unit = large if what in ("everything", "windows") else 1
    for _ in range(3):
        text = f"length {dice.randint(2, 6) * (large if what == 'everything' else 1)}\n"
        for task in range(5):
            start = dice.randint(0, 12) * unit + dice.randint(0, 1)
            start += 50 * large * (what == "distances" and task % 2)
            end = start + dice.randint(3, 24) * unit
            end += 50 * large * (what == "some windows" and task % 2)
            text += f"insert t{task} {start} {end}\n"
        check_export(text)


def test_another_solver_gives_slots_in_ticks(check_export):
    solution = check_export("length 10\ninsert a 100 140\ninsert b 105 140\n")
    assert re.search(r" s1 +(B +)?20 ", solution) and re.search(r" gamma +(B +)?2 ", solution)


def test_the_table_written_is_a_valid_schedule(reslot, write, tmp_path):
    for options in ([], ["--fewest-moves"]):
        reslot("oracle", write(STATE), "--csv", "out.csv", *options)
        line = reslot("oracle", "out.csv", "--json").lines[0]
        assert line["given_schedule_valid"] is True and len(line["schedule"]) == 4
    done = reslot("oracle", write(CROWDED), "--csv", "none.csv", status=1)
    assert "not written" in done.stderr and not (tmp_path / "none.csv").exists()


def test_bad_usage(reslot, write):
    path = write(CROWDED)
    assert "exhaustive" in reslot("oracle", path, "--method", "exhastive", status=2).stderr
    assert "--time" in reslot("oracle", path, "--time", "soon", status=2).stderr
    assert "cannot write" in reslot("oracle", path, "--export-lp", "no/such.lp", status=2).stderr
    assert ":1:" in reslot("oracle", write("insert a 0\n"), status=2).stderr
