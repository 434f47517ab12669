"""On two runways `auto` is exact, where the reduction to one processor is not."""


def test_auto_gives_the_known_counts(reslot, samples):
    done = reslot("run", samples / "departures-ord.trace")
    assert "2438 accepted, 28 refused, 86 deleted" in done.stdout


def test_the_reduction_refuses_more(reslot, samples):
    lines = reslot("compare", samples / "departures-ord.trace", "--json").lines
    accepted = {line["allocator"]: line.get("accepted") for line in lines}
    assert accepted["fa"] < accepted["auto"] == 2438
