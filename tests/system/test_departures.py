"""Every exact allocator gives the known counts on real departures."""

import pytest


@pytest.mark.parametrize("allocator", ["fa", "ordered", "auto"])
def test_one_runway(reslot, samples, allocator):
    done = reslot("run", samples / "departures-lga.trace", "--allocator", allocator)
    assert "2903 accepted, 13 refused, 50 deleted" in done.stdout


def with_a_clock(text):
    """Flights are booked in batches of three hours. The clock stays two hours behind the latest
    window booked, so some tasks have started, and some bookings come too late."""
    lines = [line.split() for line in text.splitlines()]
    live = [" ".join(words) for words in lines if words[:1] in (["length"], ["processors"])]
    flights = sorted((words for words in lines if words[:1] == ["insert"]),
                     key=lambda words: (int(words[2]) // 10800, words[1]))
    clock = 0
    for words in flights:
        clock = max(clock, int(words[2]) - 7200)
        live += [f"now {clock}", " ".join(words)]
    return "\n".join(live), len(flights)


@pytest.mark.parametrize("airport", ["lga", "ord"])
def test_with_the_clock_running(reslot, samples, write, airport):
    trace, flights = with_a_clock((samples / f"departures-{airport}.trace").read_text())
    lines = reslot("run", write(trace), "--json").lines
    assert len(lines) == flights + 1 and lines[-1]["summary"]["moves"] > 0
    refusals = [line for line in lines if line.get("ok") is False]
    assert refusals and all("in_the_way" in line for line in refusals)
