"""Every exact allocator gives the known counts on real departures."""

import pytest


@pytest.mark.parametrize("allocator", ["fa", "ordered", "auto"])
def test_one_runway(reslot, samples, allocator):
    done = reslot("run", samples / "departures-lga.trace", "--allocator", allocator)
    assert "2903 accepted, 13 refused, 50 deleted" in done.stdout
