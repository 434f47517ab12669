"""Past a limit, or with nowhere to write, the command stops at once and says why."""

import os
import subprocess

import pytest

HEADER = "echo id,start,end"


@pytest.fixture
def shell(build, tmp_path):
    """Runs a pipeline with 200 MB and 20 CPU-seconds for each process. Gives standard error."""

    def run(script, status=2):
        environment = {**os.environ, "PATH": f"{build}:{os.environ['PATH']}", "TMPDIR": tmp_path}
        done = subprocess.run(["bash", "-c", f"ulimit -v 200000 -t 20; {script}"], cwd=tmp_path,
                              env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
                              encoding="utf-8", timeout=300, check=False)
        assert done.returncode == status, done.stderr
        return done.stderr

    return run


@pytest.mark.parametrize("command", ["run", "oracle", "compare"])
@pytest.mark.parametrize("source, phrase", [
    ("cat /dev/zero", "zero byte"),
    ("yes", ":1: "),
    ("yes x | tr -d '\\n'", "65536 bytes"),
    (f"{HEADER}; yes x, | tr -d '\\n'", "65536 bytes"),
    (f"{HEADER}; echo '\"a'; yes", "quote left open"),
    (f"{HEADER}; printf 'a,0,1%0200d\\n' 0", "100 characters"),
    (f"{HEADER}; echo a,0,1e999999999999999999999", "exponent"),
    (f"{HEADER}; echo a,0,4611686018427387904", "4611686018427387903"),
    (f"{HEADER}; printf '%02000d,0,1\\n' 0", "1024 bytes"),
    ("echo processors 65537", "65536"),
])
def test_a_limit_refuses_even_an_endless_file(shell, command, source, phrase):
    assert phrase in shell(f"reslot {command} <({source})")


def test_the_limit_on_processors_holds_for_the_flag(shell):
    assert "65536" in shell(f"reslot run <({HEADER}) --processors 65537")


@pytest.mark.parametrize("command", ["run", "oracle", "compare"])
def test_the_limit_on_tasks_counts_the_live_ones(shell, write, command):
    write("".join(f"insert t{rank} {rank} {rank + 1}\n" for rank in range(101)), "many.trace")
    assert ":101: this passes the limit of 100 tasks" in shell(
        f"reslot {command} many.trace --max-tasks 100")
    write("".join(f"insert t{rank} 0 1\ndelete t{rank}\n" for rank in range(101)), "few.trace")
    # compare plays a file many times, and so holds all of its tasks.
    shell(f"reslot {command} few.trace --max-tasks 100", status=2 if command == "compare" else 0)


def test_memory_follows_the_live_tasks(shell):
    rows = "seq 100000 | awk '{ printf \"add,%0500d,0,1\\ndelete,%0500d\\n\", $1, $1 }'"
    shell(f"ulimit -v 60000; reslot run <(echo op,id,start,end; {rows})", status=0)


def test_running_out_of_memory_is_an_error(shell):
    tasks = "seq inf | awk '{ printf \"insert %0900d %d %d\\n\", $1, $1, $1 + 1 }'"
    assert "memory" in shell(f"ulimit -v 60000; {tasks} | reslot run -")


@pytest.fixture
def tasks(write):
    rows = "".join(f"t{rank},{rank},{rank + 1}\n" for rank in range(9000))
    return write("id,start,end\n" + rows, "tasks.csv")


@pytest.mark.parametrize("arguments", [
    "run > /dev/full", "oracle --json > /dev/full", "run --csv /dev/full", "oracle --csv /dev/full",
    "run --html /dev/full", "compare --html /dev/full"])
def test_a_full_disk_is_an_error(shell, tasks, arguments):
    assert "cannot write" in shell(f"reslot {arguments} {tasks}")


@pytest.mark.parametrize("flag", ["--csv", "--html"])
def test_a_write_that_fails_leaves_the_old_file(shell, tasks, write, tmp_path, flag):
    old = write("as it was", "out")
    assert "cannot write out" in shell(f"ulimit -f 16; reslot run {tasks} {flag} out")
    assert old.read_text() == "as it was"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out", "tasks.csv"]


def test_a_closed_pipe_is_an_error(shell, tasks):
    assert "pipe" in shell(f"set -o pipefail; reslot run {tasks} --json | head -n 1")


def test_no_room_to_copy_a_pipe_is_an_error(shell):
    assert "TMPDIR" in shell("ulimit -f 16; reslot oracle <(yes '# more')")
