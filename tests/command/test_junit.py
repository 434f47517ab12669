"""--junit FILE, read back by an XML parser."""

import json
import os
from xml.etree import ElementTree

import pytest

KEPT = "# guards: a test\n# allocator: auto\n# expect: kept\ninsert a 0 2\ninsert b 0 1\n"


@pytest.fixture
def report(tmp_path):
    """Gives each test's one element by its name, once the suite's counts are seen to be right."""

    def read():
        (suite,) = ElementTree.parse(tmp_path / "out.xml").getroot()
        tags = [case[0].tag for case in suite]
        counts = [int(suite.get(name)) for name in ("tests", "failures", "errors", "skipped")]
        assert counts == [len(tags), *map(tags.count, ("failure", "error", "skipped"))]
        assert float(suite.get("time")) >= 0
        return {case.get("name"): case[0] for case in suite}

    return read


def test_replay_writes_a_test_for_each_file(reslot, write, report):
    files = {"good": KEPT, "changed": KEPT.replace("kept", "broken bound"),
             "outside": KEPT.replace("allocator", "like"), "bad": KEPT + "insert\n"}
    for name, text in files.items():
        write(text, f"{name}.trace")
    reslot("replay", *(f"{name}.trace" for name in files), "--junit", "out.xml", status=2)
    tests = report()
    assert [(test.tag, test.get("type")) for test in tests.values()] == [
        ("system-out", None), ("failure", "failed"), ("error", "undecided"),
        ("error", "unreadable")]
    assert "no longer fails" in tests["changed.trace"].get("message")
    assert "line 6" in tests["bad.trace"].text


def test_any_bytes_in_a_name_leave_the_xml_well_formed(reslot, write, report):
    write(KEPT, os.fsdecode(b"<a&\"b'>\x01\n\xff\xef\xbf\xbf\xc3\xa9.trace"))
    reslot("replay", ".", "--junit", "out.xml")
    assert list(report()) == ["./<a&\"b'>\\x01\\x0a\\xff\\xef\\xbf\\xbf\u00e9.trace"]


@pytest.mark.parametrize("command", [("replay", "."), ("prove", "no-such-claim")])
def test_a_run_that_checked_nothing_is_no_pass(reslot, report, command):
    reslot(*command, "--junit", "out.xml", status=2)
    assert [test.tag for test in report().values()] == ["error"]


def test_a_file_that_cannot_be_written_hides_no_result(reslot, write):
    result = reslot("replay", write(KEPT), "--junit", "absent/out.xml", status=2)
    assert "1 as recorded" in result.stdout and "cannot write absent/out.xml" in result.stderr
    reslot("replay", write(KEPT.replace("kept", "broken bound")), "--junit", "absent/out.xml",
           status=1)


def test_prove_passes_a_verdict_on_record_and_fails_another(reslot, report):
    options = ("--json", "--junit", "out.xml")
    (line,) = reslot("prove", "snap", "--quick", "--shard", "1/1", *options).lines
    assert report()["snap"].tag == "system-out" and line["scope"] in report()["snap"].text
    changed = json.dumps(line).replace('"verdict": "holds"', '"verdict": "refuted"')
    reslot("prove", "--merge", "-", *options, stdin=changed + "\n", status=1)
    assert report()["snap"].get("message").startswith("refuted (on record: holds)")


def test_a_claim_left_to_another_shard_is_skipped(reslot, report):
    tags = []
    for shard in ("1/2", "2/2"):
        reslot("prove", "non-genericity", "--quick", "--shard", shard, "--junit", "out.xml")
        tags.append(report()["non-genericity"].tag)
    assert sorted(tags) == ["skipped", "system-out"]
