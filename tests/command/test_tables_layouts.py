"""One schedule, written in many layouts, gets one answer."""

import csv
import io
import json
import os
import random
from datetime import datetime, timedelta, timezone
from zoneinfo import ZoneInfo

import pytest

SEED = int(os.environ.get("RESLOT_SEED", 1))
ZONES = ["America/New_York", "Europe/Paris", "Australia/Lord_Howe", "Asia/Kathmandu", "UTC"]
DATES = ["%Y-%m-%d", "%d.%m.%Y", "%m/%d/%Y", "%b %-d, %Y", "%-d-%b-%Y", "%A %-d %B %Y"]
CLOCKS = ["%H:%M", "%-H:%M:%S", "%-I:%M %p", "%-I:%M%P", "%-Hh%M"]
TITLES = [("start", "end"), ("From", "To"), ("Release", "Due"), ("START", "END")]


def schedule(dice):
    """Crowded windows round midnight UTC, before and after the clocks change in all the zones."""
    days = [datetime(2026, month, day, 21, tzinfo=timezone.utc)
            for month, day in [(2, 27), (2, 28), (4, 20)]]
    starts = [dice.choice(days) + timedelta(minutes=5 * dice.randrange(50)) for _ in range(36)]
    return [(start, start + timedelta(minutes=5 * dice.randrange(6, 20))) for start in starts]


def serial(time):
    return f"{(time.replace(tzinfo=None) - datetime(1899, 12, 30)) / timedelta(days=1):.9f}"


def columns_of(dice, starts, ends):
    """Some way to write the windows, as columns by title, and the flags that it needs."""
    date, clock, (first, last) = dice.choice(DATES), dice.choice(CLOCKS), dice.choice(TITLES)

    def cells(times, form):
        return [time.strftime(form) for time in times]

    both = f"{date} {clock}"
    return dice.choice([
        ({first: cells(starts, both), last: cells(ends, both)}, []),
        ({first: cells(starts, both), last: cells(ends, clock)}, ["--overnight"]),
        ({f"{first} Date": cells(starts, date), f"{first} Time": cells(starts, clock),
          f"{last} Date": cells(ends, date), f"{last} Time": cells(ends, clock)}, []),
        ({"Day": cells(starts, date), first: cells(starts, clock), last: cells(ends, clock)},
         ["--overnight"]),
        ({"date": cells(starts, date), first: cells(starts, "%H%M"), last: cells(ends, "%H%M")},
         ["--time-format", "hhmm", "--overnight"]),
        ({"p": cells(starts, "%d/%m/%y"), "q": cells(starts, "%H.%M"),
          "r": cells(ends, "%d/%m/%y"), "s": cells(ends, "%H.%M")},
         ["--columns", "start=p+q,end=r+s", "--time-format", "%d/%m/%y %H.%M"]),
        ({first: map(serial, starts), last: map(serial, ends)}, ["--time-format", "serial"]),
    ])


def text_of(rows, separator):
    if separator == " ":
        widths = [max(map(len, column)) for column in zip(*rows)]
        return "".join("  ".join(map(str.ljust, row, widths)) + "\n" for row in rows)
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def layout(dice, windows):
    zone = dice.choice(ZONES)
    zones = [dice.choice(ZONES) for _ in windows] if dice.random() < 0.5 else None
    starts, ends = ([time.astimezone(ZoneInfo(zones[row] if zones else zone))
                     for row, time in enumerate(times)] for times in zip(*windows))
    columns, flags = columns_of(dice, starts, ends)
    columns[dice.choice(["id", "Subject"])] = [f"task {row}" for row in range(len(windows))]
    columns["Notes"] = [dice.choice(["", "bring 2 chairs", "x"]) for _ in windows]
    if zones:
        columns["Time Zone"] = zones
    else:
        flags += ["--zone", zone]
    title, cell = dice.choice([("Duration (mm:ss)", "30:00"), ("length", "0h30"),
                               ("duration", "0-00:30:00"), ("length_min", "30")])
    columns[title] = [cell] * len(windows)
    order = dice.sample(sorted(columns), len(columns))
    rows = [order, *zip(*(columns[title] for title in order))]
    return text_of(rows, dice.choice(",;\t| ")), flags


def story(reslot, tmp_path, path, flags):
    """Every task and slot in the page's steps, which count ticks whatever the notation."""
    reslot("run", path, *flags, "--html", "page.html")
    steps = (tmp_path / "page.html").read_text().split('class="playback">')[1].split("</script>")[0]

    def in_ticks(node):
        return {key: value[0] if key in ("start", "end", "slot", "length") and
                isinstance(value, list) else value for key, value in node.items()
                if not isinstance(value, str) or key in ("op", "name", "refusal")}

    return [json.loads(line, object_hook=in_ticks) for line in steps.splitlines()[1:]]


def test_every_layout_gives_one_answer(reslot, write, tmp_path):
    print("RESLOT_SEED", SEED)
    dice = random.Random(SEED)
    windows = schedule(dice)
    plain = "id,start,end\n" + "".join(f"task {row},{start.isoformat()},{end.isoformat()}\n"
                                       for row, (start, end) in enumerate(windows))
    expected = story(reslot, tmp_path, write(plain, "plain.csv"), ["--length", "30m"])
    assert str(int(windows[0][0].timestamp())) in str(expected) and "refusal" in str(expected)
    for _ in range(int(os.environ.get("RESLOT_LAYOUTS", 40))):
        text, flags = layout(dice, windows)
        assert story(reslot, tmp_path, write(text, "tasks.csv"), flags) == expected, (text, flags)


@pytest.mark.parametrize("separator", ",;\t| ")
def test_dates_and_times_apart_in_every_encoding(reslot, write, separator):
    text = text_of([("Subject", "Start Date", "Start Time", "End Date", "End Time"),
                    ("café", "13/03/2026", "9:00 AM", "13/03/2026", "9:30 AM"),
                    ("café", "14/03/2026", "9:00 AM", "14/03/2026", "9:30 AM")], separator)
    for encoding in ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]:
        path = write(text.encode(encoding), "export.txt")
        replies = reslot("run", path, "--length", "30m", "--json").lines[:-1]
        assert [(reply["id"], reply["slot"]) for reply in replies] == [
            ("café", "13/03/2026 9:00 AM"), ("café (2)", "14/03/2026 9:00 AM")]
