"""The searches that need an optimized build, and the manual's line for GNU parallel."""

import json
import os
import re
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
                     "--steps", 20000000, "--json", status=1).lines
    assert line["violation"] == "accepts" and line["found"] == line["step"]
    reslot("replay", line["trace"])


def test_one_move_is_enough_in_sixteen_cells(reslot):
    (line,) = reslot("game", "--horizon", 16, "--gamma", 2, "--json").lines
    assert (line["moves"], line["upper"]["evidence"]) == (1, "safe")
