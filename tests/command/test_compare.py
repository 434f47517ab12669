"""reslot compare."""

from fractions import Fraction

EQUAL = "length 10\ninsert a 0 25 at 8\ninsert b 0 25\ninsert c 0 25\ndelete a\ninsert d 40 65\n"


def rows(done):
    return {line["allocator"]: line for line in done.lines}


def test_each_row_agrees_with_run(reslot, write):
    path = write(EQUAL)
    played = [row for row in reslot("compare", path, "--json").lines if "skipped" not in row]
    assert {"auto", "fa", "ordered"} <= {row["allocator"] for row in played}
    for row in played:
        summary = reslot("run", path, "--allocator", row["allocator"], "--json").lines[-1]
        for field in ("accepted", "refused", "moves", "max_moves"):
            assert row[field] == summary["summary"][field]
        assert Fraction(row["seconds"]) >= 0


def test_the_mean_is_exact_and_leaves_out_loads(reslot, write):
    assert rows(reslot("compare", write(EQUAL), "--json"))["auto"]["mean_moves"] == "1/2"


def test_the_percentile_passes_over_one_insertion_in_a_hundred(reslot):
    def auto(quiet):
        trace = "length 10\ninsert a 0 25 at 8\ninsert b 0 25\n"
        trace += "".join(f"insert q{k} {100 * k + 100} {100 * k + 125}\n" for k in range(quiet))
        row = rows(reslot("compare", "-", "--json", stdin=trace))["auto"]
        return row["p99_moves"], row["max_moves"]

    assert auto(98) == (1, 1)
    assert auto(99) == (0, 1)


def test_an_allocator_is_left_out_with_the_line_at_fault(reslot, write):
    path = write("insert a 0 4\ninsert b 0 8\n")
    found = rows(reslot("compare", path, "--json"))
    assert found["fa"] == {"allocator": "fa", "skipped": "domain", "line": 2}
    assert found["aligned"]["accepted"] == 2
    text = reslot("compare", path).stdout
    assert "fa is left out: line 2 is outside its domain." in text
    assert text.splitlines()[1].split()[:6] == ["auto", "2", "0", "0.000", "0", "0"]


def test_a_length_of_its_own_rules_out_no_allocator(reslot, write):
    found = reslot("compare", write("insert a 0 4\ninsert b 0 4 length 2\n"), "--json").lines
    assert {(row["accepted"], row["refused"]) for row in found} == {(1, 1)}


def test_a_broken_promise_is_reported_and_stops_only_that_allocator(reslot, root):
    path = next(path for path in sorted((root / "corpus/counterexamples").rglob("*.trace"))
                if "# allocator: va\n" in path.read_text() and "broken" in path.read_text())
    found = rows(reslot("compare", path, "--json", status=1))
    assert found["va"]["violation"] == "accepts" and found["va"]["step"] > 0
    assert found["auto"]["refused"] == 0 and "violation" not in found["auto"]
    assert "va broke 'accepts' at step" in reslot("compare", path, status=1).stdout


# The new task fits once `c` steps aside, but `ordered` must put it first, and moves `a` and `b`.
CROWDED = ("length 10\ninsert a 1 46 at 8\ninsert b 2 47 at 18\ninsert c 3 48 at 33\n"
           "insert new 0 45\n")


def test_moves_are_shown_against_the_fewest_on_request(reslot, write):
    path = write(CROWDED + "reset\n" + CROWDED)
    assert "fewest_moves" not in rows(reslot("compare", path, "--json"))["auto"]
    found = rows(reslot("compare", path, "--json", "--fewest-moves"))
    fields = ("moves", "fewest_moves", "worst_moves", "worst_fewest_moves")
    assert [found["auto"][field] for field in fields] == [2, 2, 1, 1]
    assert [found["ordered"][field] for field in fields] == [4, 2, 2, 1]
    text = reslot("compare", path, "--fewest-moves").stdout
    assert "ordered 4 2 2.000 2 where 1 would do" in " ".join(text.split())


def test_the_fewest_are_decided_all_through_a_full_schedule(reslot):
    trace = reslot("generate", "equal", "--size", 100, "--load", 100).stdout
    found = rows(reslot("compare", "-", "--json", "--fewest-moves", stdin=trace))
    assert 0 < found["auto"]["fewest_moves"] <= found["auto"]["moves"]
    assert 0 < found["ordered"]["fewest_moves"] < found["ordered"]["moves"]


def test_the_fewest_obey_pins(reslot):
    trace = ("length 10\ninsert a 0 40 at 0\ninsert b 0 30 at 10\ninsert c 20 40 at 20\n"
             "pin a\ninsert d 0 20\n")
    found = rows(reslot("compare", "-", "--json", "--fewest-moves", stdin=trace))
    assert found["auto"]["fewest_moves"] == 2


def test_bad_input_prints_no_table(reslot, write):
    done = reslot("compare", write("insert a 0 4\ninsert b 0\n"), status=2)
    assert done.stdout == "" and ":2:" in done.stderr


def test_an_empty_file_has_nothing_to_count(reslot, write):
    assert rows(reslot("compare", write("length 5\n"), "--json"))["auto"]["mean_moves"] == "0"


def test_the_page_holds_each_allocator(reslot, write, tmp_path):
    reslot("compare", write(EQUAL), "--html", "page.html")
    assert '"ordered"' in (tmp_path / "page.html").read_text()
    reslot("compare", write(EQUAL), "--html", "missing/page.html", status=2)
