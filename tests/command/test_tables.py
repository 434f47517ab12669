"""Tables as people save them, their notations, and the errors for those that are in doubt."""

import csv
from fractions import Fraction

import pytest

CLEAN = "id,start,end\ncafé,0,7.5\nb,1.25,4\nc,0,2.5\n"
TRACE = "length 2.5\ninsert café 0 7.5\ninsert b 1.25 4\ninsert c 0 2.5\n"


@pytest.fixture
def run(reslot, write):
    def play(content, *options, name="tasks.csv", status=0, command="run"):
        return reslot(command, write(content, name).name, "--json", *options, status=status)

    return play


def slots(result):
    return [line.get("slot") for line in result.lines if "op" in line]


SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 unmarked": CLEAN.encode("utf-16-be"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "lone CR": CLEAN.replace("\n", "\r"),
    "no last newline": CLEAN.rstrip(),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "sep line": "sep=^\n" + CLEAN.replace(",", "^"),
    "letter case": CLEAN.replace("id,start,end", "ID,Release,DEADLINE"),
    "spaces": CLEAN.replace(",", "\u00a0 ,  "),
    "full-width digits": CLEAN.replace("7", "\uff17"),
    "quotes": '"id","start","end"\n"café"," 0","7.5"\n"b","1.25","4"\n"c","0","2.5"\n',
    "other columns": 'end,note,id,start,\n7.5,"x,\ny",café,0,\n4,,b,1.25\n2.5,slot,c,0,,\n',
    "empty rows": CLEAN.replace("\n", "\n\n,,\n"),
    "title": 'Delete after use: the "start, end" list;\n,,\n' + CLEAN,
    "two files joined": CLEAN.replace("b,", "\ufeffid,start,end\n# more\nb,"),
    "length column": "id,start,end,length\ncafé,0,7.5,2.5\nb,1.25,4,\nc,0,2.5,2.5\n",
}


@pytest.mark.parametrize("kind", SAVED)
def test_a_saved_table_reads_as_a_clean_trace(run, kind):
    assert run(SAVED[kind], "--length", "2.5").lines == run(TRACE, name="tasks.trace").lines


@pytest.mark.parametrize("saved", [
    TRACE.encode("utf-16"), TRACE.encode("cp1252"), TRACE.replace("\n", "\r"),
    TRACE.replace(" ", "\u00a0"), "# id,start,end\n" + TRACE.replace(" ", "\t")])
def test_a_saved_trace_reads_as_a_clean_one(run, saved):
    assert run(saved, name="saved").lines == run(TRACE, name="tasks.trace").lines


def test_a_guessed_code_page_is_told_and_can_be_named(run):
    assert "Windows-1252" in run(SAVED["Windows-1252"]).stderr
    saved = "id,start,end\nЖуков,0,5\n".encode("cp1251")
    assert "--encoding" in run(saved, status=2).stderr
    named = run(saved, "--encoding", "cp1251")
    assert (named.lines[0]["id"], named.stderr) == ("Жуков", "")


@pytest.mark.parametrize("encoding, name", [("cp1258", "ab"), ("cp1255", "a\u05d1")])
def test_a_last_letter_that_could_take_an_accent_is_kept(run, encoding, name):
    table = f"op,start,end,id\nadd,0,5,a\nadd,0,5,{name}\ndelete,,,{name}"
    result = run(table.encode(encoding), "--encoding", encoding, command="oracle")
    assert [entry["id"] for entry in result.lines[0]["schedule"]] == ["a"]


def test_a_task_fits_exactly_between_two(run):
    result = run("id,start,end\na,20:25,21:00\nb,21:35,22:10\nc,21:00,21:35\n", "--length", "35m")
    assert slots(result) == ["20:25", "21:35", "21:00"]
    assert result.lines[-1]["summary"]["moves"] == 0


def test_a_window_as_long_as_its_task_and_one_shorter(reslot, write):
    table = write("id,start,end\na,09:15,09:45\nb,19:45,20:00\n", "tasks.csv")
    first, second = reslot("run", table, "--length", "30m").stdout.splitlines()[:2]
    assert "09:15" in first and "refused" not in first
    assert "refused" in second and "the window is shorter than the task" in second


def test_the_first_task_makes_way(run):
    first, second, _ = run("id,start,end\na,0,30\nb,5,16\n", "--length", "10").lines
    final = {move["id"]: move["slot"] for move in [first, second, *second["moves"]]}
    assert int(final["a"]) >= int(final["b"]) + 10


@pytest.mark.parametrize("shift, divisor", [(3881520007, 1), (0, 10), (3881520000 * 10**9, 1)])
def test_shifting_or_scaling_changes_no_decision(run, shift, divisor):
    windows = [(start * 7 % 101, start * 7 % 101 + 10 + start * 5 % 23) for start in range(40)]

    def decisions(word, length):
        rows = "".join(f"{word(start)},{word(end)}\n" for start, end in windows)
        replies = run("start,end\n" + rows, "--length", length).lines[:-1]
        return [(reply["ok"], [move["id"] for move in reply.get("moves", [])]) for reply in replies]

    plain = decisions(str, 10)
    assert {ok for ok, _ in plain} == {True, False} and any(moves for _, moves in plain)
    word = (lambda time: time + shift) if divisor == 1 else (lambda time: time / divisor)
    assert decisions(word, 10 // divisor) == plain


@pytest.mark.parametrize("start, end, second", [
    ("9:15", "11:00", "9:45"),
    ("11:45:00 AM", "1:00:00 PM", "12:15:00 PM"),
    ("2026-12-31T23:45+01:00", "2027-01-01T00:00Z", "2027-01-01T00:15+01:00"),
    ("2093-01-01 00:00:00.000000001", "2093-01-02", "2093-01-01 00:30:00.000000001"),
    ("31.1.2026 23:45", "1.2.2026 3:00", "1.2.2026 0:15"),
])
def test_answers_come_in_the_users_notation(reslot, write, start, end, second):
    table = write(f"id,start,end\na,{start},{end}\nb,{start},{end}\n", "tasks.csv")
    result = reslot("run", table, "--length", "30m", "--allocator", "ordered", "--json")
    assert slots(result) == [start, second]


@pytest.mark.parametrize("table, options, expected", [
    ("op,id,start,end\nINSERT,a,0,1\ndelete,a\n,b,0,1\n", [], ["0", None, "0"]),
    ("flight,from,to,id\nx,3,4,\n", ["--columns", "id=Flight,start=from,end=to"], ["3"]),
    ("x;3;4\ny;4;5\n", ["--columns", "1,2,3"], ["3", "4"]),
    ("earliest,latest\n5,5\n5,14\n", ["--latest-start", "--length", "10"], ["5", None]),
    ("id,start,Latest start\na,5,5\n", ["--length", "10"], ["5"]),
    ("id,start,end\na,0,1\nb,0,1\nc,0,1\n", ["--processors", "2"], ["0", "0", None]),
    ("id,start,end\na,0,120\nb,0,239\n", ["--length", "2m", "--unit", "s"], ["0", None]),
    ("id,start (h),end (h),length_min\na,0,1,30\nb,0,1,30\n", [], ["0", "0.5"]),
    ('id,start,end\na,"1,250",2000\n', ["--decimal", "point"], ["1250"]),
    ("id,start,end\na,3/4/2026,4/3/2026\n", ["--date-order", "mdy", "--length", "1d"],
     ["3/4/2026"]),
])
def test_options_and_columns(run, table, options, expected):
    assert slots(run(table, *options)) == expected


def test_flags_replace_a_traces_settings_but_not_a_tasks_own_length(run):
    trace = "length 9\ninsert a 0 1\ninsert b 0 1\nreset\ninsert c 0 .5\ninsert d 0 9 length 3\n"
    result = run(trace, "--length", "0.5", "--processors", "2", name="tasks.trace")
    assert [line["ok"] for line in result.lines[:-1]] == [True, True, True, False]


@pytest.mark.parametrize("rows, options, line, phrases", [
    ("a,0,9\nb,600,30", [], 3, ["before the start", "length"]),
    ("a,23:30,00:30", ["--length", "5m"], 2, ["midnight"]),
    ("a,03/04/2026,05/04/2026", ["--length", "1h"], 2, ["'03/04/2026'", "--date-order"]),
    ('a,0,"1,234"', [], 2, ["'1,234'", "--decimal"]),
    ("a,1,5,3,5", [], 2, ["5 cells", "quotes"]),
    ("a,9:15,600", ["--length", "5m"], 2, ["'600'", "clock time"]),
    ("a,2026-01-01T09:00Z,2026-01-01T10:00", ["--length", "5m"], 2, ["time zone"]),
    ("a,0,5\nb,,5", [], 3, ["start is empty"]),
    ("a,0,5\nb,1,6\nTotal,1,11", [], 4, ["totals"]),
    (",0,5", [], 2, ["id is empty"]),
    ('"a,0,5\nb,0,5', [], 2, ["never closes"]),
    ('"a,0,5\n"b",0,5', [], 2, ["quote"]),
    ('"a\nb",0,5\nc,0,soon', [], 4, ["'soon'"]),
    ("a,0,0.30000000000000004\nb,0,1000", [], 3, ["line 2", "fewer digits"]),
    ("a,9:15,9:45", [], None, ["--length 30m"]),
    ("a,9:15,9:45", ["--length", "30"], None, ["no unit", "30m"]),
    ("a,0,600", ["--length", "2m"], None, ["--unit"]),
    ("a,0,5", ["--columns", "id=flight"], 1, ["'flight'", "'id', 'start', 'end'"]),
])
def test_a_bad_row_is_named_before_anything_is_played(run, rows, options, line, phrases):
    result = run(f"id,start,end\n{rows}\n", *options, status=2)
    assert result.stdout == ""
    for phrase in [f"tasks.csv:{line}: " if line else "tasks.csv: ", *phrases]:
        assert phrase in result.stderr


@pytest.mark.parametrize("table, phrase", [
    ("", "header"),
    ("a,0,5\n", "--columns 1,2,3"),
    ("a,0,5\nid,start,end\nb,0,5\n", "header is below"),
    ("id,start,release,end\n", "could both be the start"),
    ("earliest,latest\n0,5\n", "--latest-start"),
    ("id,start,end,length\na,0,5,3\n", "applies to no task"),
    ("id,start,end,op\na,0,5,drill\n", "--columns op="),
    ("id,start (s),end (min)\n", "one unit"),
])
def test_a_doubtful_header_is_refused(run, table, phrase):
    assert phrase in run(table, "--length", "2", status=2).stderr


def test_pipes_are_read_like_files(reslot, run):
    expected = run(CLEAN, "--length", "2.5").lines
    for path in ["-", "/dev/stdin"]:
        assert reslot("run", path, "--json", "--length", "2.5", stdin=CLEAN).lines == expected
    padded = "# a comment, to pass what is kept in memory\n" * 40000 + TRACE
    assert reslot("run", "/dev/stdin", "--json", stdin=padded).lines == expected


def read_rows(path, **options):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file, **options))


@pytest.mark.parametrize("table, length", [
    ("id,start,end\na,0,10\nb,0,10\nc,0,10\nd,0,10\ne,0,10\n", "2"),
    ("id;start;end\na;0;10,5\nb;0;10,5\nc;0;10,5\n", "2,5"),
    ("id,start,end\n" + "".join(f"{name},9:00,9:00:10\n" for name in "abcde"), "2s"),
])
@pytest.mark.parametrize("command", ["run", "oracle"])
def test_a_written_schedule_reads_back(reslot, run, tmp_path, command, table, length):
    options = ["--length", length, "--processors", "2"]
    run(table, *options, "--csv", "first.csv", command=command)
    reslot("run", "first.csv", "--csv", "second.csv")
    assert (tmp_path / "first.csv").read_text() == (tmp_path / "second.csv").read_text()
    gamma = run(table, *options, command="oracle").lines[0]["gamma"]
    again = reslot("oracle", "first.csv", "--processors", "2", "--json").lines[0]["gamma"]
    assert Fraction(again) == Fraction(gamma)


def test_a_slot_between_seconds_is_exact(run, tmp_path):
    table = "id,start,end\n" + "".join(f"{name},9:00,9:00:10\n" for name in "abc")
    run(table, "--length", "2s", "--csv", "out.csv", command="oracle")
    assert [row["slot"] for row in read_rows(tmp_path / "out.csv")] == [
        "9:00:00", "9:00:03 + 1/3s", "9:00:06 + 2/3s"]


@pytest.mark.parametrize("flag", ["--csv", "--html"])
def test_the_input_is_never_overwritten(run, tmp_path, flag):
    assert "overwrite" in run(CLEAN, flag, "./tasks.csv", status=2).stderr
    assert (tmp_path / "tasks.csv").read_bytes() == CLEAN.encode()


def test_no_name_becomes_a_formula(reslot, run, tmp_path):
    names = ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "'=1", "'plain", 'a;=1,"b"', "#7"]
    quoted = [name.replace('"', '\\"') for name in names]
    run("".join(f'insert "{name}" {rank} {rank + 1}\n' for rank, name in enumerate(quoted)),
        "--csv", "out.csv", name="tasks.trace")
    cells = [row["id"] for row in read_rows(tmp_path / "out.csv")]
    assert cells == ["'" + name for name in names[:6]] + names[6:]
    assert [line["id"] for line in reslot("run", "out.csv", "--json").lines[:-1]] == names


def test_landings_with_latest_starts_and_no_ids(reslot, samples):
    result = reslot("run", samples / "airland13.csv", "--latest-start", "--length", 68, "--json")
    rows = read_rows(samples / "airland13.csv")
    assert [line["id"] for line in result.lines[:-1]] == [str(rank + 1) for rank in range(500)]
    for row, slot in zip(rows, slots(result)):
        assert int(row["earliest"]) <= int(slot) <= int(row["latest"])
