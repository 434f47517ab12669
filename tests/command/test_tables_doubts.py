"""Tables that could mean two things: ask if the answer depends on it, and otherwise say so."""

import re

import pytest

import test_tables_exports as exports

run, slots = exports.run, exports.slots
PLAIN = "id,start,end"


def two_days(title, first, second, later="9:00,9:30"):
    return f"id,{title},start,end / a,{first},9:00,9:30 / b,{second},{later}"


DAYS = [
    ("Tag", "Mo", "Di"), ("x", "Montag", "Dienstag"), ("x", "lunes", "mi\u00e9rcoles"),
    ("x", "04.03.", "05.03."), ("x", "4 mars 2026", "5 mars 2026"),
    ("x", '"Mittwoch, 4. M\u00e4rz 2026"', '"Donnerstag, 5. M\u00e4rz 2026"'),
    ("x", "2026\u5e743\u67084\u65e5", "2026\u5e743\u67085\u65e5"),
    ("x", "2026. 3. 4.", "2026. 3. 5."), ("Data", "46085", "46086"), ("When", "3/4", "3/5"),
    ("Days", "MWF", "TR"), ("booked", "2026-01-02", "2026-01-03"),
]


@pytest.mark.parametrize("title, first, second", DAYS)
def test_days_are_asked_about_only_if_they_would_part_rivals(run, title, first, second):
    assert f"ignore={title}" in run(two_days(title, first, second, "9:29,10:00"), status=2).stderr
    assert slots(run(two_days(title, first, second, "9:30,10:00"))) == ["9:00", "9:30"]


@pytest.mark.parametrize("table, options, phrase", [
    (two_days("x", "2026-03-04", "2026-03-05", "9:30,10:00"), "--buffer 5m", "ignore=x"),
    (two_days("x", "2026-03-05", "2026-03-04", "33:00,33:30"), "", "ignore=x"),
    ("op,id,x,start,end / now,,2026-03-04,12:00 / ,a,2026-03-05,9:00,9:30", "", "ignore=x"),
    (two_days("x", "2026-03-04", "2026-03-05"), "--columns id=x+id", "date=x"),
    (two_days("Week,Day", "1,Mon", "2,Mon"), "", "ignore=Week"),
    (two_days("Month,Day", "3,1", "4,1"), "", "ignore=Month"),
    (two_days("Day,Shift Date", "Wed,2026-03-04", "Wed,2026-03-11"), "", "date=Shift Date"),
    (two_days("day offset", "0", "1"), "", "a date each"),
    (two_days("date,Next day", "2026-03-04,yes", "2026-03-04,yes"), "", "ignore=Next day"),
    (two_days("x", "Morning", "Evening"), "", "AM and PM"),

    (f"{PLAIN} / a,8:00,12:00 / b,2:00,9:00", "", ":3: the time '2:00' is ambiguous"),
    (f"{PLAIN} / a,1:00,1:30", "--open 9-17", "--time-format h:mm"),
    ("op,id,start,end / now,,9:00 / ,a,1:00,2:00", "", "'1:00' is ambiguous"),
    (f"{PLAIN} / a,13:00,15:00", "--open 9:00-12:00,1:00-5:00", "'1:00-5:00' is ambiguous"),
    (f"{PLAIN} / a,1:00 PM,3:00 PM", "--open 1-5", "'1-5' is ambiguous"),

    (f"{PLAIN},duration / a,9:00,17:00,30:00", "", "--length-format mm:ss"),
    (f"{PLAIN},length / a,09:00:00,09:10:00,3:30", "", "--length-format mm:ss"),
    (f"{PLAIN} / a,9:00,10:00", "--length 30:00", "with units"),
    (f"{PLAIN},length (weeks) / a,2026-03-02,2026-03-16,2", "", "'weeks'"),
    (f"{PLAIN},length (months) / a,2026-03-02,2026-05-16,2", "--unit d", "'months'"),
    (f"{PLAIN},length_weeks / a,0,14,2", "--unit d --columns length=length_weeks", "'weeks'"),
    ("id,start (min),end (min),duration (Std.) / a,0,120,2", "", "'Std.'"),
    ("id,start (years),end (years),length (months) / a,0,1,6", "", "'months'"),
    (f"{PLAIN},length / ,d,d,[weeks] / a,0,14,2", "", "'weeks'"),

    ("id,date,start,end / a,2026-03-04,09:00,11:00+1", "--zone UTC", "days or a zone"),
    (f"{PLAIN} / a,3/4/26 9:00,3/4/26 9:30", "", "--date-order dmy or --date-order mdy"),
])
def test_a_doubt_that_matters_is_asked(run, table, options, phrase):
    result = run(table, options, status=2)
    assert phrase in result.stderr and "--unit" not in result.stderr


@pytest.mark.parametrize("table, options, expected, note", [
    (two_days("created", "2026-01-02", "2026-01-03"), "", ["9:00", None], "ignored 'created'"),
    (two_days("DOB", "1980-02-03", "1975-06-07"), "", ["9:00", None], "ignored 'DOB'"),
    (two_days("lang,state", "fr,MO", "so,MI"), "", ["9:00", None], "ignored 'lang', 'state'"),
    (f"{PLAIN},time zone / a,2026-03-04 9:00,2026-03-04 9:30,Pacific Standard Time", "",
     ["2026-03-04 9:00"], "ignored 'time zone'"),
    (f"{PLAIN} / a,11:30,12:00 / b,1:00,1:30", "", ["11:30", "1:00"], "'1:00' is read as at night"),
    (f"{PLAIN} / a,9:15,11:15 / b,6:15,9:00", "", ["9:15", "6:15"], "no time has AM or PM"),
    (f"{PLAIN},length / a,0:00,48:00,30:00", "", ["0:00"], "'30:00' is read as hours"),
    (f"{PLAIN},length (weeks) / a,0,4,2", "", ["0"], "the unit of the times"),
    (f"{PLAIN},length (Minuten) / a,9:00,10:00,30", "--unit m", ["9:00"], "titled 'Minuten'"),
    (f"{PLAIN} / a,2026-03-04,2026-03-05", "--length 2d", [None], "--end-date inclusive"),
    (f"{PLAIN} / a,08:00,08:00", "", [None], "not 24 hours"),
    ("id,day,start,end / a,Sun,22:00,06:00", "", ["Sun 22:00"], "week starts on Monday"),
    (two_days("day", "Fri", "Mon"), "", ["Fri 9:00", "Mon 9:00"], "in one week"),
    (two_days("day offset", "0", "0"), "", ["9:00", None], "ignored 'day offset'"),
    (two_days("x", "Morning", "Evening", "21:00,21:30"), "", ["9:00", "21:00"], "ignored 'x'"),
    (f"{PLAIN},length (h) / a,9:00,10:20,1.30", "", ["9:00"], "--length-format h.mm"),
    ("id,start (h),end (h) / a,9.45,10.15", "", ["9.45"], "--time-format h.mm"),
])
def test_a_lesser_doubt_is_noted(run, table, options, expected, note):
    result = run(table, options)
    assert slots(result) == expected and note in result.stderr


@pytest.mark.parametrize("table, options, expected", [
    (f"{PLAIN} / a,8:00,12:00 / b,2:00,9:00", "--time-format h:mm", ["8:00", "2:00"]),
    (f"{PLAIN} / a,08:00,12:00 / b,02:00,09:00", "", ["08:00", "02:00"]),
    (f"{PLAIN} / a,8:00,13:00 / b,2:00,9:00", "", ["8:00", "2:00"]),
    (f"{PLAIN} / a,0:00,9:00", "--open 01:00-05:00", ["1:00"]),
    (f"{PLAIN},length / a,9:00,10:00,1:30", "", [None]),
    (f"{PLAIN},length / a,9:00,10:00,30:00", "--length-format mm:ss", ["9:00"]),
    (f"{PLAIN},length / a,9:00,10:00,30:00", "--length-format h:mm", [None]),
    (f"{PLAIN},length (h) / a,9:00,10:20,1.30", "--length-format h.mm", [None]),
    ("id,start (h),end (h) / a,9.45,10.15", "--time-format h.mm", ["09:45"]),
    (f"{PLAIN},length (estimated) / a,9:00,10:00,30", "--unit m", ["9:00"]),
    (f"{PLAIN},length (net) / a,9:00,10:00,30", "--unit m --length-format number", ["9:00"]),
    ("id,start (weeks),end (weeks),length (weeks) / a,0,4,2", "", ["0"]),
    (f"{PLAIN} / a,3/4/26 9:00,3/5/26 9:00 / b,4/3/26 9:00,4/3/26 9:30",
     "--date-order mdy --open 'Wed 9-17'", ["3/4/2026 9:00", None]),
    (f"{PLAIN} / a,04/Mar/26 9:15 PM,06/Mar/26 12:00 AM", "--date-order dmy",
     ["04/Mar/2026 9:15 PM"]),
    (f"{PLAIN},length (min.) / a,9:00,10:00,30", "", ["9:00"]),
    ("name,date,start,end / Ann,2026-03-04,9:00,9:30 / Ann,2026-03-05,9:00,9:30",
     "--columns id=name+date", exports.TWO_DAYS),
    (f"{exports.CALENDAR} / a,2026-03-04,9:00,,9:30 / a,2026-03-05,9:00,,9:30",
     "--columns 'id=Subject+Start Date'", exports.TWO_DAYS),
    (f"{PLAIN} / a,9:00 p. m.,9:30 p. m.", "", ["9:00 p. m."]),
    ("id,start_utc,end_utc / a,2026-03-04 09:00,2026-03-04 09:30",
     "--columns id,start_utc,end_utc --zone Europe/Paris", ["2026-03-04 10:00+01:00"]),
    ("id,start.dateTime,start.timeZone,end.dateTime,end.timeZone / "
     "a,2026-03-04T09:00,America/New_York,2026-03-04T14:30,UTC", "", ["2026-03-04T09:00-05:00"]),
    (" id | start | end / ----+-------+----- /  a  | 9:00  | 9:30 / (1 row)", "", ["9:00"]),
    (f"{PLAIN} / a,9:00,9:30 / b,13:00,13:30", "--open 9-12 --open 13-17", ["9:00", "13:00"]),
])
def test_what_is_settled_is_read_without_remark(run, table, options, expected):
    result = run(table, options)
    assert slots(result) == expected
    assert [line for line in result.stderr.splitlines() if "note: read '" not in line] == []


def test_the_flag_that_a_question_offers_adds_to_those_given(run):
    table = "Name,Datum,Von,Bis / a,4.3.2026,9:00,9:30 / b,5.3.2026,9:00,9:30"
    given = "--columns Name,Von,Bis"
    advice = re.search("--columns 'date=[^']*'", run(table, given, status=2).stderr)[0]
    for options in [f"{given} {advice}", f"{given},date=Datum",
                    f"--columns Bis,Von {advice} {given}"]:
        assert slots(run(table, options)) == ["4.3.2026 9:00", "5.3.2026 9:00"]


def test_the_pin_of_a_refused_row_falls_with_it(run):
    table = ("id,start,end,slot,pinned / a,9:00,10:00,9:00,no / a,11:00,12:00,11:00,yes / "
             "b,9:00,9:30,,no")
    replies = run(table).lines[:-1]
    assert [(reply["op"], reply["ok"]) for reply in replies] == [
        ("insert", True), ("insert", False), ("insert", True)]
    assert run(table, command="oracle").lines[0]["feasible"]
    auto = next(row for row in run(table, command="compare").lines if row["allocator"] == "auto")
    assert auto["refused"] == 1
