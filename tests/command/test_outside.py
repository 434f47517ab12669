"""Outside programs, well and badly behaved, under `reslot run --exec`."""

import signal
import subprocess
import time
from pathlib import Path

import pytest

TRACE = "length 2\ninsert a 1 7\ninsert b 0 6\ndelete a\ndelete a\nreset\ninsert b 0 1\n"

# Starts one child in its own process group and one in a new session, and notes all three pids.
FAMILY = ("echo $$ > pids; sleep 60 & echo $! >> pids; "
          "setsid sleep 60 & echo $! >> pids; mv pids family; ")


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def survivors(folder):
    pids = (folder / "family").read_text().split()
    assert len(pids) == 3
    return [pid for pid in pids if Path("/proc", pid).exists()]


def test_the_example_keeps_its_promises(reslot, write, root):
    example = f"python3 {root}/fuzz/examples/leftmost.py"
    result = reslot("run", write(TRACE), "--exec", example, "--like", "ordered", "--json")
    assert result.lines[1]["moves"] == [{"id": "a", "slot": "2", "processor": 0}]
    assert result.lines[-1]["summary"]["accepted"] == 3
    result = reslot("run", write(TRACE), "--exec", example, "--like", "ordered", "--json",
                    "--max-moves", 0, status=1)
    assert result.lines[-2]["violation"] == "bound"
    reslot("run", write(TRACE), "--exec", example, "--like", "ordered", "--max-moves", 0,
           "--min-gamma", 2)


def test_the_example_copes_with_any_name_a_load_and_a_length(reslot, write, root):
    trace = write('length 2\ninsert "a b" 1 7\ninsert a%20b 0 6\ninsert "é#" 9 15 at 13\n'
                  'insert long 0 6 length 3\ndelete "a b"\n')
    lines = reslot("run", trace, "--exec", f"python3 {root}/fuzz/examples/leftmost.py",
                   "--like", "ordered", "--json").lines
    assert [(line["id"], line["ok"]) for line in lines[:-1]] == [
        ("a b", True), ("a%20b", True), ("é#", True), ("long", False), ("a b", True)]
    assert lines[1]["moves"][0]["id"] == "a b"


@pytest.mark.parametrize("ending, status", [("kill -ABRT $$", 1), ("echo bye; exit 1", 0)])
def test_only_a_crash_counts_after_the_last_reply(reslot, write, ending, status):
    script = f"""read l; read l; echo '{{"op":"delete","id":"a","ok":false,"reason":"unknown"}}'
                 read l; {ending}"""
    result = reslot("run", write("delete a\n"), "--exec", f"true; {script}", "--like", "fa",
                    status=status)
    assert ("the program crashed (Aborted)" in result.stdout) == (status == 1)


@pytest.mark.parametrize("script, words", [
    ("exit 7", "exited with status 7"),
    ("kill -SEGV $$", "crashed (Segmentation fault)"),
    ("exec sleep 60", "no reply within 2 s"),
    ("exec tr '\\0' x < /dev/zero", "flooded its output"),
    ("exec yes", "answered `y`"),
    ("printf '\\033[2J\\377\\n'; exec sleep 60", "answered `?[2J?`"),
])
def test_misbehaviour_is_named_and_leaves_no_process(reslot, write, tmp_path, script, words):
    patience = 2 if "no reply" in words else 60
    result = reslot("run", write(TRACE), "--exec", FAMILY + script, "--like", "fa", "--json",
                    "--reply-time", patience, status=1)
    violation = result.lines[-2]
    assert (violation["violation"], violation["step"]) == ("protocol", 1)
    assert words in violation["detail"]
    assert survivors(tmp_path) == []


def test_a_program_that_never_reads_cannot_block_the_referee(reslot, write):
    trace = write("reset\nlength 1234567\n" * 10000 + "insert a 0 9999999\n")
    result = reslot("run", trace, "--exec", "sleep 60", "--like", "fa", "--reply-time", 0.2,
                    status=1)
    assert "no reply" in result.stdout


def test_nothing_outlives_a_killed_referee(build, write, tmp_path):
    command = [build / "reslot", "run", write(TRACE), "--like", "fa", "--reply-time", "60",
               "--exec", FAMILY + "exec sleep 60"]
    with subprocess.Popen(command, cwd=tmp_path) as referee:
        wait_until((tmp_path / "family").exists)
        assert len(survivors(tmp_path)) == 3
        referee.send_signal(signal.SIGKILL)
    wait_until(lambda: not survivors(tmp_path))


@pytest.mark.parametrize("options, words", [
    (["--exec", "cat"], "needs --like"),
    (["--like", "fa"], "use --allocator"),
    (["--exec", "cat", "--like", "fa", "--allocator", "fa"], "not both"),
    (["--exec", " ", "--like", "fa"], "needs a command"),
    (["--exec", "./absent --flag", "--like", "fa"], "'./absent' is not found"),
    (["--exec", "no-such-program", "--like", "fa"], "is not found"),
    (["--reply-time", "1"], "needs --exec"),
    (["--min-gamma", "0.5"], "below 1"),
    (["--max-moves", "few"], "max-moves"),
])
def test_bad_options(reslot, write, options, words):
    assert words in reslot("run", write(TRACE), *options, status=2).stderr
