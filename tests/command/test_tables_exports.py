"""Tables as calendars, spreadsheets and schedulers export them: read rightly, or asked about."""

import csv
import re
import shlex

import pytest


@pytest.fixture
def run(reslot, write):
    """Rows are parted by ' / '. The length is 30m unless the table or a flag gives one."""

    def play(table, options="", status=0, command="run", json=True):
        flags = shlex.split(options) + ["--json"] * json
        if not re.search("length|duration", table.lower()) and "--length" not in flags:
            flags += ["--length", "30m"]
        path = write(table.replace(" / ", "\n") + "\n", "tasks.csv")
        return reslot(command, path.name, *flags, status=status)

    return play


def slots(result):
    return [line.get("slot") for line in result.lines if "op" in line]


def windows(path):
    with open(path, newline="", encoding="utf-8") as file:
        return [(row["start"], row["end"]) for row in csv.DictReader(file)]


CALENDAR = "Subject,Start Date,Start Time,End Date,End Time"
TWO_DAYS = ["2026-03-04 9:00", "2026-03-05 9:00"]


@pytest.mark.parametrize("table, options, expected", [
    (f"{CALENDAR} / a,2026-03-04,9:00,2026-03-04,9:30 / b,2026-03-05,9:00,2026-03-05,9:30", "",
     TWO_DAYS),
    ("id,date,start,end / a,2026-03-04,9:00,9:30 / b,2026-03-05,9:00,9:30", "", TWO_DAYS),
    ("id,Day,From,To / a,20260304,9:00,9:30 / b,20260305,9:00,9:30", "", TWO_DAYS),
    ("id,start,due date,due time / a,9:00,2026-03-04,9:30 / b,9:00,2026-03-05,9:30", "", TWO_DAYS),
    ("id,release date,release time,due date,due time / a,2026-03-04,9:00,2026-03-04,9:30 / "
     "b,2026-03-05,9:00,2026-03-05,9:30", "", TWO_DAYS),
    ("id,In Date,In Time,Out Date,Out Time / a,2026-03-04,9:00,2026-03-04,9:30 / "
     "b,2026-03-05,9:00,2026-03-05,9:30", "--columns 'start=In Time,end=Out Time'", TWO_DAYS),
    ("id,d,x,y / a,2026-03-04,9:00,9:30 / b,2026-03-05,9:00,9:30", "--columns start=d+x,end=d+y",
     TWO_DAYS),
    ("a,2026-03-04,9:00,9:30 / b,2026-03-05,9:00,9:30", "--columns 1,2+3,2+4", TWO_DAYS),
    ("id,date,start,end / a,2026-03-04 00:00:00,1899-12-30 9:00,1899-12-30 9:30 / "
     "b,2026-03-05 00:00:00,1899-12-30 9:00,1899-12-30 9:30", "", TWO_DAYS),
    ("id,date,start,end / a,2026-03-04,25:00,25:30 / b,2026-03-05,1:00,1:30", "",
     ["2026-03-05 1:00", None]),
    ("id,day,start,end / a,Mon,9:00,9:30 / b,Tue,9:00,9:30", "", ["Mon 9:00", "Tue 9:00"]),
    ("id,day,start,end / a,1,9:00,9:30 / b,2,9:00,9:30", "", ["day 1 9:00", "day 2 9:00"]),
    ("id,date (mm.dd.yyyy),start,end / a,03.04.2026,9:00,9:30 / b,03.05.2026,9:00,9:30",
     "--zone America/New_York", ["03.04.2026 9:00-05:00", "03.05.2026 9:00-05:00"]),

    ("id,start,end,timezone / a,2026-03-04 09:00,2026-03-04 09:30,America/New_York / "
     "b,2026-03-04 09:00,2026-03-04 09:30,UTC / c,2026-03-04 14:00,2026-03-04 14:30,UTC", "",
     ["2026-03-04 09:00-05:00", "2026-03-04 04:00-05:00", None]),
    ("id,start,end,tz / a,9:00,9:30,+01:00 / b,8:00,8:30,UTC", "", ["9:00+01:00", None]),
    ("id,date,start,start time zone,end,end time zone / "
     "a,2026-03-04,10:00,America/New_York,9:30,America/Chicago / "
     "b,2026-03-04,15:00,UTC,15:30,UTC", "", ["2026-03-04 10:00-05:00", None]),
    ("id,start (UTC),end (+01:00) / a,2026-03-04 09:00,2026-03-04 10:29", "", [None]),
    ("id,start (UTC),end (UTC) / a,2026-07-04 09:00,2026-07-04 09:30", "--zone Europe/Paris",
     ["2026-07-04 11:00+02:00"]),

    ("id,start,end / a,0945,1015 / b,0945,1015", "--time-format hhmm", ["09:45", None]),
    ("id,start (hhmm),end (hhmm) / a,130,200 / b,5,35", "", ["01:30", "00:05"]),
    ("id,start,end / a,9.45,10.15 / b,9.45,10.15", "--time-format h.mm", ["09:45", None]),
    ("id,start (hhmm),end,slot / a,0900,1200,1100", "", ["11:00"]),
    ("id,d,x,y / a,2026-03-04,945,1015", "--columns start=d+x,end=d+y --time-format hhmm",
     ["2026-03-04 09:45"]),
    ("id,start,end / a,0945,0975", "--length 30", ["945"]),
    ("id,start,end / a,0945,1015", "--time-format number --unit m", ["945"]),
    ("id,start,end / a,46085.385416667,46085.40625", "--time-format serial", ["2026-03-04 09:15"]),
    ("id,date,start,end / a,46085,0.375,0.39583 / b,46086,0.375,0.39583", "--time-format serial",
     ["2026-03-04 09:00", "2026-03-05 09:00"]),
    ("id,start,end / a,1772615700,1772617500", "--time-format unix --zone Asia/Kolkata",
     ["2026-03-04 14:45+05:30"]),
    ("id,start,end / a,4/3/26 9.15,4/3/26 9.45", "--time-format '%d/%m/%y %H.%M'",
     ["2026-03-04 09:15"]),
    ("id,date,start,end / a,4-Mar-26,9am,9:30am / b,5-Mar-26,9am,9:30am",
     "--time-format %d-%b-%y", ["2026-03-04 9am", "2026-03-05 9am"]),
    ("year,month,day,from,to / 2013,1,2,517,547 / 2013,2,2,517,547",
     "--columns date=year+month+day --time-format '%Y %m %d %H%M'",
     ["2013-01-02 05:17", "2013-02-02 05:17"]),

    ("id,start,end / a,9am,9:30am / b,9:30am,10am", "", ["9am", "9:30am"]),
    ("id,start,end / a,9h,9h30 / b,9h45,10h15", "", ["9h00", "9h45"]),
    ('id,start,end / a,"Mar 4, 2026 9:15 AM","Mar 4, 2026 9:45 AM"', "", ["Mar 4, 2026 9:15 AM"]),
    ("id,start date,end date / a,4-Mar-2026,5-Mar-2026", "--length 1d", ["4-Mar-2026"]),
    ("id,start,end / a,11:30,12:00 PM / b,13:00,13:30", "", ["11:30", "13:00"]),
    ("id,start,end / a,1:00,2:00 PM", "--time-format h:mm --length 13h", ["1:00"]),
    ("id,start,x,end,y / a,1:00,PM,1:30,PM", "--columns start=start+x,end=end+y", ["1:00 PM"]),

    ("id   start time        end time          note / -------------------------------- / "
     "a b  2026-03-04 09:00  2026-03-04 09:30  x y / c    2026-03-05 09:00  2026-03-05 09:30", "",
     ["2026-03-04 09:00", "2026-03-05 09:00"]),
    ("id  note  start  end / a         9:00   9:30 / b   x     9:30   10:00", "", ["9:00", "9:30"]),
    ('id start end / "a b" 9:00 9:30 / c 9:30 10:00', "", ["9:00", "9:30"]),
    ("JobID JobName Start   End / ----- ------- ----- ----- / 12345         10:00 10:30", "",
     ["10:00"]),
    ("id,start,end / ,-,- / a,9,9.30", "--time-format h.mm", ["09:00"]),
    ("date,time,duration / 2026-03-04,9:00,30m / 2026-03-05,9:00,30m",
     "--columns start=time,end=time --latest-start", TWO_DAYS),
    ("| id | start | end | / |---|---|---| / | a | 9:00 | 9:30 |", "", ["9:00"]),
    ("id,start,end,length / ,h,h,[min] / a,0,0.5,30 / b,0,0.9,30", "", ["0", None]),
    ("id,start,end / name,hh:mm,hh:mm / a,9:00,9:30", "", ["9:00"]),
    ('id,start,end / 5" disk,9:00,9:30 / 3" disk,9:30,10:00', "", ["9:00", "9:30"]),
    ("From,2026-03-01,To,2026-03-31 /  / id,start,end / a,9:00,9:30", "", ["9:00"]),
])
def test_an_export_is_read(run, table, options, expected):
    assert slots(run(table, options)) == expected


@pytest.mark.parametrize("title, cell, options, expected", [
    ("Duration (mm:ss)", "01:30", "", "90s"), ("duration_mm:ss", "90:00", "", "90m"),
    ("Duration (hh:mm)", "01:30", "", "90m"), ("Duration", "01:30", "--length-format mm:ss", "90s"),
    ("Duration", "1h30", "", "90m"), ("Duration", "1-01:05:06", "", "90306s"),
    ("Duration (in minutes)", "45", "", "45m"), ("Duration", "0130", "--length-format hhmm", "90m"),
])
def test_a_length_is_read(run, tmp_path, title, cell, options, expected):
    run(f"id,start,end,{title} / a,0:00,48:00,{cell}", options + " --csv out.csv")
    assert (tmp_path / "out.csv").read_text().splitlines()[1].split(",")[3] == expected


@pytest.mark.parametrize("table, options, start, end", [
    ("id,date,start,end / a,2026-03-04,22:00,06:00", "", "2026-03-04 22:00", "2026-03-05 06:00"),
    ("id,date,start,end / a,2026-03-04,23:00,00:00", "", "2026-03-04 23:00", "2026-03-05 00:00"),
    ("id,start,end / a,2026-03-04 22:00,06:00", "", "2026-03-04 22:00", "2026-03-05 06:00"),
    ("id,start,end / a,22:00,06:00", "--overnight", "22:00", "30:00"),
    ("id,day,start,end / a,Sun,22:00,06:00", "", "Sun 22:00", "Sun 30:00"),
    ("id,date,start,end / a,2026-03-08,22:00,02:30", "--zone America/New_York",
     "2026-03-08 22:00-04:00", "2026-03-09 02:30-04:00"),
    ("id,date,start,end / a,2026-03-04,,", "", "2026-03-04", "2026-03-05"),
    ("id,date,start,end / a,2026-03-04,All day,", "", "2026-03-04", "2026-03-05"),
    ("id,start,end / a,2026-03-04,2026-03-04", "", "2026-03-04", "2026-03-05"),
    (f"{CALENDAR} / a,2026-03-04,,2026-03-04,", "", "2026-03-04", "2026-03-05"),
    (f"{CALENDAR} / a,2026-03-04,,2026-03-06,", "--end-date inclusive", "2026-03-04", "2026-03-07"),
    (f"{CALENDAR} / a,2026-03-04,,2026-03-06,", "--end-date exclusive", "2026-03-04", "2026-03-06"),
    (f"{CALENDAR},All day event / a,2026-03-04,0:00,2026-03-05,0:00,True", "",
     "2026-03-04 0:00", "2026-03-05 0:00"),
    (f"{CALENDAR},All day event / a,2026-03-04,0:00,2026-03-04,0:00,True", "",
     "2026-03-04 0:00", "2026-03-05 0:00"),
    ("id,date,start,end / a,2026-03-08,,", "--zone America/Havana",
     "2026-03-08T01:00-04:00", "2026-03-09T00:00-04:00"),
])
def test_a_window_over_midnight_or_all_day(run, tmp_path, table, options, start, end):
    run(table, options + " --csv out.csv")
    assert windows(tmp_path / "out.csv") == [(start, end)]


def test_lengths_stay_real_time_when_the_clocks_change(run):
    rows = " / ".join(f"{name},2026-03-08 01:00,2026-03-08 04:00" for name in "abc")
    result = run(f"id,start,end / {rows}", "--zone America/New_York --length 1h")
    assert slots(result) == ["2026-03-08 01:00-05:00", "2026-03-08 03:00-04:00", None]


@pytest.mark.parametrize("table, options, phrases", [
    ("id,start,end / a,0945,1015 / b,0945,1015", "", ["'0945'", "--time-format hhmm"]),
    ("id,start,end / a,0945,1015", "--unit m", ["--time-format hhmm"]),
    ("id,start,end / a,0945,1015", "--length 30", ["--time-format hhmm"]),
    ("id,start,end / a,945,1015", "", ["--time-format hhmm"]),
    ("id,start,end / a,9.45,10.15", "", ["--time-format h.mm"]),
    ("id,start,end / a,9,9.30", "", ["--time-format h.mm"]),
    ("id,start,end,slot / a,2026-03-04,2026-03-06,11:00", "", ["more than one day"]),
    ("id,start,end,Duration in minutes / a,0,100,30", "", ["'length=Duration in minutes'"]),
    ("id,start,end,offset / a,9:00,9:30,-5 / b,9:00,9:30,+1", "", ["'zone=offset'"]),
    ("id,start,end,zone / a,9:00,9:30,Eastern / b,9:00,9:30,Pacific", "", ["time zones"]),
    ("id,x,start (h),end (h) / a,Mon,9,10 / b,Tue,9,10", "", ["'date=x'"]),
    ("id,start,end / a,9.45,10.15", "--unit h", ["--time-format h.mm"]),
    ("id,start,end / a,20260331,20260401", "", ["--time-format %Y%m%d"]),
    ("id,start,end / a,46085.375,46085.5", "", ["--time-format serial"]),
    ("id,start,end,length / a,9:00,12:00,0130", "", ["--length-format hhmm"]),
    ("id,start,end,length / a,0:00,48:00,30:00 / b,0:00,48:00,1-01:05:06", "", ["--length-format"]),
    ("id,start,end,length (min) / a,9:00,12:00,01:30", "", ["--length-format mm:ss"]),
    ("id,start,end / a,1:00,2:00 PM", "", ["'1:00'", "AM or PM"]),
    ("id,start,end / a,9:00 AM,10:00 AM / b,1:00,2:00", "", [":3:", "AM or PM"]),
    ("id,date,start,end / a,2026-03-04,1:00 PM,2:00", "", ["2:00'", "AM or PM"]),
    ("id,date,start,end / a,2026-03-04,9:00,5:00", "", ["afternoon", "--overnight"]),
    ("id,start,end / a,22:00,06:00", "", ["--overnight"]),
    (f"{CALENDAR} / a,2026-03-04,22:00,2026-03-03,06:00", "--overnight", ["before the start"]),
    (f"{CALENDAR} / a,2026-03-04,,2026-03-05,", "", ["--end-date inclusive"]),
    ("id,date,start,end / a,2026-03-04,9:00,", "", ["end is empty"]),
    ("id,date,start,end / a,2026-03-04,9:00,9:30 / b,,9:00,9:30 / c,2026-03-05,9:00,9:30", "",
     [":3:", "no date"]),
    ("id,day,start,end / a,Mon,9,10 / b,Tue,9,10", "--length 1", ["--columns date="]),
    ("id,day,start,end / a,lundi,9:00,9:30 / b,mardi,9:00,9:30", "", ["'lundi'", "date="]),
    ("id,week,day,start,end / a,1,Mon,9:00,9:30 / b,2,Mon,9:00,9:30 / c,2,Tue,9:00,9:30", "",
     ["'week'", "ignore=week"]),
    ("id,start,end,at / a,2026-03-04,2026-03-05,9:00", "", ["'at'", "DATE+TIME"]),
    ("id,start,end,half / a,1:00,2:00,PM", "", ["'half'", "AMPM"]),
    ("id,start,end,x,y / a,9:00,9:30,2026-03-04,2026-03-04 / b,9:00,9:30,2026-03-05,2026-03-06",
     "", ["start-date=TITLE,end-date=TITLE"]),
    ("id,start,end,tz / a,9:00,9:30,Europe/Paris / b,9:00,9:30,UTC", "", ["no date", "Paris"]),
    ("id,start,end,tz / a,2026-03-04,2026-03-05,Mars/Phobos", "", ["'Mars/Phobos'", "database"]),
    ("id,start,end / a,2026-03-04,2026-03-05", "--zone EST", ["abbreviation"]),
    ("id,start,end / a,2026-03-04,2026-03-05", "--zone EST5", ["database"]),
    ("id,start,end / a,2026-03-08 02:30,2026-03-08 05:00", "--zone America/New_York",
     ["'2026-03-08 02:30' does not exist"]),
    ("id,start,end / a,2026-11-01 00:30,2026-11-01 01:30", "--zone America/New_York",
     ["'2026-11-01 01:30' occurs twice", "-04:00", "-05:00"]),
    ("id,start,end,slot / a,9:00,10:00,11:00", "", ["outside its window", "--columns slot="]),
    ("id,start,end / a,9:00,9:30", "--time-format %H%M", ["'9:00'", "'%H%M'"]),
    ("id,start,end / a,9:00,9:30", "--time-format %d/%m", ["year"]),
    ("id  start  end / a  b  c  9:00  9:30", "", [":2:", "line up"]),
])
def test_what_is_in_doubt_is_asked(run, table, options, phrases):
    result = run(table, options, status=2)
    assert result.stdout == "" and "--unit" not in result.stderr
    assert [phrase for phrase in phrases if phrase not in result.stderr] == [], result.stderr


@pytest.mark.parametrize("table", [
    "id,Datum,start,end / a,4.3.2026,9:00,9:30 / b,5.3.2026,9:00,9:30",
    "id,when,start,end / a,20260304,9:00,9:30 / b,20260305,9:00,9:30",
    "id,serviceDay,start,end / a,1,9:00,9:30 / b,2,9:00,9:30",
    "id,when,start,end / a,Monday,9:00,9:30 / b,Tuesday,9:00,9:30",
    "id,,start,end / a,2026-03-04,9:00,9:30 / b,2026-03-05,9:00,9:30",
    'id,"Day, local",start,end / a,2026-03-04,9:00,9:30 / b,2026-03-05,9:00,9:30',
    "id,start,end,office / a,2026-03-04 9:00,2026-03-04 9:30,Europe/Paris / "
    "b,2026-03-04 9:00,2026-03-04 9:30,Asia/Tokyo",
])
def test_both_flags_that_a_question_offers_settle_it(run, table):
    use, ignore = re.findall(r"--columns '[^']*'", run(table, status=2).stderr)
    assert None not in slots(run(table, use))
    assert slots(run(table, ignore))[1] is None


@pytest.mark.parametrize("table, expected", [
    ("id,date,start,end / a,03/04/2026,9:00,9:30 / b,03/04/2026,9:00,9:30", ["9:00", None]),
    ("id,start,end,tz / a,9:00,9:30,Europe/Paris", ["9:00"]),
    ("id,start,end,zone / a,2026-03-04 9:00,2026-03-04 9:30,north", ["2026-03-04 9:00"]),
    ("id,start,end,tz / a,2026-03-04 9:00,2026-03-04 9:30,UTC", ["2026-03-04 9:00"]),
    ("id,start,end,slot / a,9:00,9:30,morning", ["9:00"]),
    ("id,start,end,created,reminder / a,2026-03-04 9:00,2026-03-04 9:30,1/2/2026,8:00 / "
     "b,2026-03-05 9:00,2026-03-05 9:30,1/3/2026,8:30", TWO_DAYS),
    ("id,date,start,end,created,length / a,2026-03-04,1772615700,1772615710,2026-01-01,10 / "
     "b,2026-03-05,1772715700,1772715710,2026-01-02,10", ["1772615700", "1772715700"]),
])
def test_a_column_that_cannot_change_the_answer_is_only_named(run, table, expected):
    result = run(table)
    assert slots(result) == expected and "; ignored '" in result.stderr


def test_the_reading_is_told_on_standard_error_and_in_the_page(run, tmp_path):
    told = ("read 'Subject' as id, 'From' as start, 'To' as end, 'Day' as date; "
            "ignored 'Location', 'Notes'")
    table = "Subject,Day,From,To,Location,Notes / a,Mon,9:00,9:30,x, / b,Tue,22:00,06:00,y,"
    for command in ["run", "compare"]:
        result = run(table, "--html page.html", command=command)
        assert f"tasks.csv: note: {told}\n" in result.stderr
        assert "next day, first on line 3" in result.stderr
        assert told in (tmp_path / "page.html").read_text()


def test_meetings_of_one_subject_are_told_apart(run):
    rows = [f"{subject},{hour}:00,{hour}:30"
            for hour, subject in enumerate(["a", "a", "a (2)", "", "a"])]
    replies = run("Subject,From,To / " + " / ".join(rows)).lines[:-1]
    assert [reply["id"] for reply in replies] == ["a", "a (2)", "a (2) (2)", "4", "a (3)"]
    assert all(reply["ok"] for reply in replies)


def test_a_slot_column_alone_is_loaded(run):
    assert slots(run("id,start,end,slot / a,9:00,12:00,11:00")) == ["11:00"]
    night = run("id,date,start,end,slot / a,2026-03-04,22:00,06:00,01:00")
    assert slots(night) == ["2026-03-05 01:00"]


def placed(first, second):
    return (f"id,start,end,slot,processor / a,9:00,9:30,9:00,{first} / "
            f"b,9:00,9:30,9:00,{second} / c,9:00,9:30,,")


@pytest.mark.parametrize("first, second, options, expected", [
    (2, 1, "", [2, 1, None]), (1, 2, "--processors 2", [1, 2, None]), (0, 2, "", [0, 2, 1]),
    (1, 2, "--processors 3", [1, 2, 0]), (1, 3, "--processors 3", [1, 3, 2]),
    (101, 205, "", [101, 205, None]), (101, 205, "--processors 3", [101, 205, 102]),
])
def test_processors_keep_their_numbers(run, first, second, options, expected):
    replies = run(placed(first, second), options).lines[:-1]
    assert [reply.get("processor") for reply in replies] == expected


def test_processors_keep_their_names(run, reslot, tmp_path):
    table = placed("Room B", "=A") + " / d,9:30,10:00,9:30,room b"
    replies = run(table, "--csv out.csv --html page.html").lines[:-1]
    assert [(reply.get("processor"), reply.get("processor_name")) for reply in replies] == [
        (0, "Room B"), (1, "=A"), (None, None), (0, "Room B")]
    assert "insert a at 9:00 on Room B" in run(table, json=False).stdout
    assert "Room B" in (tmp_path / "page.html").read_text()
    assert ",'=A\n" in (tmp_path / "out.csv").read_text()
    assert "insert b at 9:00 on =A" in reslot("run", "out.csv").stdout
    schedule = run(placed("x", "y"), "--processors 3", command="oracle").lines[0]["schedule"]
    assert {entry["processor_name"] for entry in schedule} == {"x", "y", "3"}
    assert "2 processors" in run(table, "--processors 1", status=2).stderr
    assert "processor is empty" in run(placed("x", ""), status=2).stderr


@pytest.mark.parametrize("table", [
    'id,start,end,length / a,"Mar 4, 2026 9am","Mar 4, 2026 5pm",1h',
    "id;start;end;length / a;4.3.2026 9:00;4.3.2026 17:00;1,5h",
    "id,day,start,end,length / a,Mon,9h,17h,1h / b,Sun,22h,6h,1h",
])
def test_a_schedule_in_these_forms_reads_back(run, reslot, tmp_path, table):
    first = run(table, "--csv out.csv")
    assert slots(reslot("run", "out.csv", "--json")) == slots(first)


EARLY = """import json, sys
for line in sys.stdin:
    if line.startswith("insert"):
        print(json.dumps(dict(op="insert", id="a", ok=True, slot="60", processor=0, moves=[])),
              flush=True)
"""


def test_the_referee_speaks_the_files_notation(run, write):
    script = write(EARLY, "early.py")
    result = run("id,start,end / a,9:00,9:30", f"--like auto --exec 'python3 {script}'",
                 status=1, json=False)
    assert re.search("broken.*0:01.*9:00.*9:30", result.stdout), result.stdout


@pytest.mark.parametrize("content, phrase", [
    (b"BEGIN:VCALENDAR\r\nVERSION:2.0\r\n", "Export the calendar as CSV"),
    ("BEGIN:VCALENDAR\r\n".encode("utf-16"), "Export the calendar as CSV"),
    (b"PK\x03\x04\x14\x00\x06\x00", "save the sheet as CSV"),
    (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "save the sheet as CSV"),
])
def test_a_calendar_or_a_workbook_is_recognised(reslot, write, content, phrase):
    assert phrase in reslot("run", write(content, "export"), status=2).stderr
