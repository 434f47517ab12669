"""The searches that need an optimized build, and the manual's line for GNU parallel."""

import json
import os
import re
import shlex
import shutil
import subprocess

import pytest


def test_the_manuals_parallel_line(reslot, root, build, tmp_path):
    if shutil.which("parallel") is None:
        pytest.skip("GNU parallel is not installed")
    manual = (root / "docs/search.md").read_text()
    (command,) = re.findall(r"```sh\n(parallel [^`]*)```", manual)
    environment = {**os.environ, "PATH": f"{build}:{os.environ['PATH']}", "HOME": str(tmp_path)}
    done = subprocess.run(["sh", "-c", command], cwd=tmp_path, env=environment, text=True,
                          capture_output=True, timeout=300, check=False)
    assert done.returncode == 1, done.stderr
    whole = json.loads(done.stdout)
    (alone,) = reslot("search", *whole["subject"].split(), "--horizon", whole["horizon"], "--json",
                      status=1).lines
    assert whole["merged"] == 4 and whole["shortest"] == alone["shortest"]
    reslot("replay", whole["trace"])


def test_a_guided_search_breaks_va(reslot):
    (line,) = reslot("search", "--allocator", "va", "--horizon", 32, "--guided", "--jobs", 1,
                     "--steps", 20000000, "--patience", 1000000, "--json", status=1).lines
    assert line["violation"] == "accepts" and line["found"] == line["step"]
    reslot("replay", line["trace"])


@pytest.mark.parametrize("reading", ["va-parent", "va-climb-lifted"])
def test_a_guided_search_breaks_va_as_an_outside_program(reslot, build, reading):
    command = f"{shlex.quote(str(build / 'reslot'))} run - --json --no-check --allocator {reading}"
    (line,) = reslot("search", "--guided", "--horizon", 1024, "--exec", command, "--like", "va",
                     "--jobs", 1, "--steps", 2000000, "--patience", 1, "--json", status=1).lines
    assert line["violation"] == "accepts" and "collision" in line["detail"]
    reslot("replay", line["trace"], "--exec", command)


def test_the_fuzzer_breaks_a_repaired_va(reslot):
    done = reslot("fuzz", "--allocator", "va-window", "--seed", 1, "--time", 200,
                  "--shrink-time", 1, "--json", status=1)
    assert [line["violation"] for line in done.lines if "violation" in line] == ["accepts"]


@pytest.mark.parametrize("rule", ["densest", "penalty", "spread"])
def test_a_one_move_rule_falls_to_its_counterexample_and_to_a_search(reslot, root, build, rule):
    library = ("--library", build / f"examples/{rule}.so")
    reslot("replay", root / f"corpus/counterexamples/one-move/{rule}.like", *library)
    (line,) = reslot("search", "--guided", *library, "--horizon", 1024, "--jobs", 1,
                     "--steps", 2000000, "--patience", 1, "--json", status=1).lines
    assert line["violation"] == "accepts" and "collision" in line["detail"]


def test_one_move_is_enough_in_sixteen_cells(reslot):
    (line,) = reslot("game", "--horizon", 16, "--gamma", 2, "--json").lines
    assert (line["moves"], line["upper"]["evidence"]) == (1, "safe")
