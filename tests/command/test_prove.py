"""reslot prove, on quick scopes."""

import json
import re

import pytest

CLAIMS = ["snap", "leftmost", "non-genericity"]


@pytest.fixture
def shards(reslot):
    return [reslot("prove", *CLAIMS, "--quick", "--json", "--shard", f"{index}/2").stdout
            for index in (1, 2)]


def test_the_list_gives_every_claim_a_statement_and_a_record(reslot, root):
    rows = reslot("prove", "--list", "--json").lines
    files = {path.stem.replace("_", "-") for path in (root / "proofs/claims").glob("*.c")
             if "const claim claim_" in path.read_text()}
    assert {row["claim"] for row in rows} == files
    assert all(row["statement"] and row["source"] for row in rows)
    assert len({row["reading"] for row in rows if row["claim"] == "va-conjecture"}) >= 8
    assert "On record: erratum" in reslot("prove", "--list", "alignment-remark").stdout


def test_the_findings_page_gives_every_recorded_verdict(reslot, root):
    page = (root / "docs/findings.md").read_text()
    for row in reslot("prove", "--list", "--json").lines:
        assert f"| `{row['claim']}` | {row['recorded']}" in page.replace("**", "")


def test_verdicts_come_with_scope_and_evidence(reslot, tmp_path):
    lines = reslot("prove", *CLAIMS, "--quick", "--json", "--out", "new/folder").lines
    assert [(line["claim"], line["verdict"]) for line in lines] == [
        ("leftmost", "holds"), ("snap", "holds"), ("non-genericity", "erratum")]
    assert all(line["scope"] and "{" not in line["scope"] and line["evidence"] for line in lines)
    saved = (tmp_path / "new/folder/non-genericity.trace").read_text()
    generated = reslot(*lines[2]["evidence"].split()[1:]).stdout
    assert saved.endswith(lines[2]["trace"]) and generated.endswith(lines[2]["trace"])


def test_the_table_and_the_report(reslot, tmp_path):
    table = reslot("prove", *CLAIMS, "--quick", "--html", "report.html").stdout
    assert table.splitlines()[1].split()[:3] == ["leftmost", "holds", "every"]
    assert "3 as recorded, 0 changed, 0 undecided" in table
    assert "gives task 1 no window" in (tmp_path / "report.html").read_text()


def test_a_theorem_that_a_claim_names_is_stated_and_documented(reslot, root):
    stated = re.findall(r"^Theorem (\w+)", (root / "proofs/theorems/Theorems.v").read_text(), re.M)
    named = {row.get("reading", row["claim"]): row["theorem"]
             for row in reslot("prove", "--list", "--json").lines if "theorem" in row}
    assert set(named.values()) <= set(stated)
    assert named["va"] == "va_refuted" and "va-lifted" not in named and "fa" not in named
    page = (root / "docs/theorems.md").read_text()
    assert [name for name in stated if f"`{name}`" not in page] == []


def test_a_proved_claim_says_so_and_where(reslot, tmp_path):
    lines = reslot("prove", *CLAIMS, "--quick", "--json").lines
    assert [line.get("theorem") for line in lines] == [
        "leftmost_properties", "snap_properties", None]
    table = reslot("prove", *CLAIMS, "--quick", "--html", "report.html").stdout
    for text in " ".join(table.split()), (tmp_path / "report.html").read_text():
        assert "Proved for all n in Coq: snap_properties in proofs" in text
        assert text.count("Proved for all n") == 2


def test_the_brief_table_never_files_a_surprise_under_its_record(reslot, shards):
    brief = reslot("prove", "--merge", "--brief", "-", stdin="".join(shards)).stdout
    assert re.match(r"Proved in Coq.*\n +leftmost, snap\n.*has an error:\n +non-genericity\n",
                    brief)
    text = shards[0] + shards[1].replace('"holds"', '"refuted"')
    brief = reslot("prove", "--merge", "--brief", "-", stdin=text, status=1).stdout
    assert re.search(r"^leftmost +refuted", brief, re.M) and "CHANGED" in brief
    assert "    leftmost" not in brief


def test_shards_merge_into_the_plain_run(reslot, write, shards):
    plain = reslot("prove", *CLAIMS, "--quick", "--json", "--jobs", 1).stdout
    merged = reslot("prove", "--merge", "--json", write(shards[1]), "-", stdin=shards[0])
    assert merged.stdout == plain


@pytest.mark.parametrize("verdict, status", [("refuted", 1), ("undecided", 3)])
def test_one_bad_shard_decides_the_merged_verdict(reslot, shards, verdict, status):
    text = shards[0] + shards[1].replace('"holds"', json.dumps(verdict))
    assert reslot("prove", "--merge", "--json", "-", stdin=text, status=status).lines[0][
        "verdict"] == verdict
    assert ("CHANGED" in reslot("prove", "--merge", "-", stdin=text, status=status).stdout) == (
        status == 1)


def test_unsound_merges_are_refused(reslot, shards):
    first, second = shards
    for text, cause in [
        (first, "shard 2/2 of leftmost is missing"),
        (first + first, "-:4: this shard of this claim was read already"),
        (first + second[:-20], "-:6: not a whole line"),
        (first + second.replace('"seed":"0"', '"seed":"1"'), "another run"),
        (first + second.replace('"quick"', '"thorough"'), "another run"),
        (first + second.replace('"2/2"', '"2/3"'), "another run"),
        (first + second.replace('"version":"', '"version":"9'), "another version"),
        (first + second.replace('"snap"', '"snip"'), "this version lacks"),
        (first + second.replace('"sum"', '"mean"'), "damaged"),
        ("\n", "empty"),
    ]:
        result = reslot("prove", "--merge", "-", stdin=text, status=2)
        assert cause in result.stderr and result.stdout == ""


@pytest.mark.parametrize("arguments, cause", [
    ("leftmots", "leftmost"),
    ("--shard 0/4", "1 <= I <= N"),
    ("--shard 5/4", "1 <= I <= N"),
    ("--shard 1/2/3", "1 <= I <= N"),
    ("--jobs 0", "--jobs"),
    ("--quick --thorough", "does not go with"),
    ("--merge", "needs the shards"),
    ("--merge absent.jsonl", "absent.jsonl"),
    ("--merge .", "directory"),
    ("--corpus absent", "not a folder"),
    ("snap --quick --html absent/report.html", "absent/report.html"),
    ("snap --quick --out /dev/null/folder", "cannot write to the folder"),
])
def test_bad_requests_say_why(reslot, arguments, cause):
    assert cause in reslot("prove", *arguments.split(), status=2).stderr
