"""The GNU parallel recipe in docs/claims.md, and reslot prove away from the checkout."""

import os
import re
import shutil
import subprocess

import pytest


def test_the_documented_recipe_gives_the_plain_runs_table(root, build, reslot, tmp_path):
    if not shutil.which("parallel"):
        pytest.skip("GNU parallel is not installed")
    page = (root / "docs/claims.md").read_text()
    recipe = re.search(r"```sh\n(parallel .*?)```", page, re.DOTALL).group(1)
    environment = {**os.environ, "PATH": f"{build}:{os.environ['PATH']}", "HOME": str(tmp_path)}
    merged = subprocess.run(["bash", "-ec", recipe.replace("--thorough", "--quick")], cwd=tmp_path,
                            env=environment, stdin=subprocess.DEVNULL, capture_output=True,
                            text=True, check=True)
    assert sorted(merged.stdout.split()) == sorted(reslot("prove", "--quick").stdout.split())


def test_an_installed_command_finds_its_corpus(build, tmp_path):
    subprocess.run(["cmake", "--install", build, "--prefix", tmp_path], capture_output=True,
                   check=True)
    done = subprocess.run([tmp_path / "bin/reslot", "prove", "--quick", "va-conjecture"], cwd="/",
                          capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "refuted" in done.stdout
