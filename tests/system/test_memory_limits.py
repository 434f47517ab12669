"""Under any limit on memory, a command finishes or exits with 2, and its JSON is whole."""

import json
import subprocess

import pytest
from conftest import BUILD, ROOT


def limited(kilobytes, command, folder=None):
    script = f'ulimit -v {kilobytes}; exec "$0" {command}'
    return subprocess.run(["bash", "-c", script, BUILD / "reslot"], cwd=folder, timeout=600,
                          capture_output=True, text=True, check=False)


@pytest.fixture(scope="module")
def limits():
    """From the least under which the command starts, in growing steps, to 14 MB more."""
    least = next(size for size in range(4000, 100000, 50)
                 if limited(size, "--version").returncode == 0)
    return [least + int(100 * (1.42 ** step - 1)) for step in range(15)]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("memory")
    for name, count in (("few", 1000), ("many", 20000)):
        (path / f"{name}.trace").write_text(
            "".join(f"insert t{rank} {4 * rank} {4 * rank + 4}\n" for rank in range(count)))
    (path / "long.trace").write_text(
        (ROOT / "corpus/counterexamples/va.trace").read_text() + "# padding\n" * 100000)
    return path


@pytest.mark.parametrize("command", [
    "run many.trace",
    "run many.trace --csv out.csv --html out.html",
    "compare few.trace --html out.html",
    "oracle many.trace --export-lp out.lp",
    "oracle few.trace --method lp",
    "replay long.trace",
    "prove --quick --jobs 2",
    "search --allocator va-parent --horizon 8 --jobs 2",
    "game --horizon 16 --gamma 2",
    "generate churn --size 3000 --out out.trace",
])
def test_every_limit_ends_cleanly(limits, folder, command):
    command += "" if command.startswith("generate") else " --json"
    refusals = 0
    for limit in limits:
        done = limited(limit, command, folder)
        assert all(isinstance(json.loads(line), dict) for line in done.stdout.splitlines())
        if done.returncode == 0:
            break
        # A search that cannot have its next table reports how far it came.
        assert done.returncode in ((2, 3) if "--horizon" in command else (2,)), (limit, done.stderr)
        assert "memory" in done.stderr + done.stdout, limit
        refusals += 1
    assert refusals > 0


def test_fuzzing_without_room_for_the_sanitizer_gives_no_verdict(limits, folder):
    for limit in limits:
        done = limited(limit, "fuzz --time 1 --json", folder)
        assert done.returncode in (2, 3) and done.stderr != "", limit
        assert all(isinstance(json.loads(line), dict) for line in done.stdout.splitlines())
