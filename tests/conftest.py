"""Fixtures for the tests that run the command."""

import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("RESLOT_BUILD", ROOT / "build")).resolve()


class Result(subprocess.CompletedProcess):
    @property
    def lines(self):
        """Standard output, read as JSON Lines."""
        return [json.loads(line) for line in self.stdout.split("\n") if line]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def build():
    return BUILD


@pytest.fixture
def reslot(tmp_path):
    """Runs the command in the test's own folder, and checks its exit code."""

    def run(*arguments, status=0, stdin="", timeout=300, **options):
        command = [str(BUILD / "reslot"), *map(str, arguments)]
        done = subprocess.run(command, input=stdin, capture_output=True, encoding="utf-8",
                              cwd=tmp_path, timeout=timeout, check=False, **options)
        assert done.returncode == status, done.stdout[-2000:] + done.stderr[-4000:]
        return Result(command, done.returncode, done.stdout, done.stderr)

    return run


@pytest.fixture
def write(tmp_path):
    """Writes text or bytes to a file in the test's own folder, and gives its path."""

    def save(content, name="input.trace"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.fixture
def samples():
    folder = Path(os.environ.get("RESLOT_SAMPLES", "")).resolve()
    if not (folder / "departures-lga.trace").exists():
        pytest.skip("the public sample data is absent: set RESLOT_SAMPLES to its folder")
    return folder


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    """The package, installed in one place and moved to another, so that no path can be built in."""
    folder = tmp_path_factory.mktemp("package")
    subprocess.run(["cmake", "--install", BUILD, "--prefix", folder / "first"], check=True)
    return (folder / "first").rename(folder / "moved")
