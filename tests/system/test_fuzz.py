"""`reslot fuzz`, on built-in allocators and on faulty copies of the example program."""

import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest


def operations_in(path):
    return [line for line in path.read_text().splitlines() if line.startswith(("insert", "delete"))]


def only_child(parent):
    return int(subprocess.check_output(["pgrep", "--parent", str(parent)]))


@pytest.fixture
def program(root, write):
    """The example with some text replaced, as options for the command."""

    def plant(old="", new=""):
        text = (root / "fuzz/examples/leftmost.py").read_text()
        assert old in text
        path = write(text.replace(old, new), "mine.py")
        return ["--exec", f"{sys.executable} -S {path}", "--like", "ordered"]

    return plant


def test_va_is_refuted_from_an_empty_corpus(reslot, tmp_path):
    result = reslot("fuzz", "--allocator", "va", "--time", 240, "--seed", 1, "--out", "out",
                    "--shrink-time", 50, "--html", "page.html", status=1)
    [trace] = (tmp_path / "out").glob("*.trace")
    assert 18 <= len(operations_in(trace)) <= 60
    assert all(len(line.split()) <= 4 for line in operations_in(trace)), "a load was sent"
    assert "length 1\n" in trace.read_text()
    assert "Broken: accepts" in result.stdout and "refused: collision" in result.stdout
    assert "the shrunk failure" in (tmp_path / "page.html").read_text()
    command = shlex.split(result.stdout.split("Replay: ")[1])
    assert "collision" in reslot(*command[1:], status=1).stdout
    reslot("replay", "out")


def test_a_clean_run_carries_on_from_its_corpus(reslot, tmp_path):
    options = ["fuzz", "--allocator", "fa", "--time", 1, "--jobs", 2, "--json"]
    [line] = reslot(*options).lines
    assert line["summary"]["operations"] > 0
    corpus = tmp_path / line["summary"]["corpus"]
    assert len(list(corpus.iterdir())) > 1
    reslot("replay", "--target", "operations", corpus)
    assert [path.name for path in tmp_path.iterdir()] == ["reslot-fuzz"]


def test_a_seed_repeats_a_run_and_a_conjecture_is_recorded(reslot, tmp_path):
    options = ["fuzz", "--allocator", "fa", "--max-moves", 2, "--min-gamma", 1.25, "--seed", 5,
               "--shrink-time", 200]
    first, second = (reslot(*options, "--json", "--out", out, status=1).lines for out in "ab")
    assert first[0]["violation"] == "bound"
    assert first[1]["summary"]["operations"] == second[1]["summary"]["operations"]
    text = (tmp_path / first[0]["trace"]).read_text()
    assert "# max-moves: 2\n# min-gamma: 5/4\n" in text
    assert text == (tmp_path / second[0]["trace"]).read_text()


def test_ctrl_c_keeps_the_corpus(build, tmp_path):
    command = [build / "reslot", "fuzz", "--time", "600", "--json", "--corpus", "kept"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE) as process:
        while len(list(tmp_path.glob("kept/*"))) < 5:
            assert process.poll() is None
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)
        assert json.loads(process.stdout.read())["summary"]["interrupted"]
    assert process.returncode == 0 and len(list(tmp_path.glob("kept/*"))) >= 5


def test_one_process_of_the_example_serves_many_episodes(reslot, program, tmp_path):
    options = program("length = 1\nwindows", "open('starts', 'a').write('x')\nlength = 1\nwindows")
    summary = reslot("fuzz", *options, "--time", 2, "--json").lines[-1]["summary"]
    assert summary["traces"] > 2 * len((tmp_path / "starts").read_text()) > 0


def test_the_command_itself_is_an_outside_program(reslot, build):
    reslot("fuzz", "--exec", f"{build}/reslot run - --json --no-check", "--like", "auto", "--loads",
           "--time", 1)


@pytest.mark.parametrize("old, new, violation, words, operations", [
    ("free_from > last", "free_from >= last", "accepts", "refused", 1),
    ("for task in slots if", "for task in list(slots)[:2] if", "valid", "overlap", 4),
    ("del windows[name], slots[name]", "1 // 0", "protocol", "ZeroDivisionError", 2),
])
def test_a_fault_is_found_shrunk_and_replayed(reslot, program, tmp_path, old, new, violation,
                                              words, operations):
    found = reslot("fuzz", *program(old, new), "--seed", 1, "--shrink-time", 200, "--json",
                   status=1).lines[0]
    assert found["violation"] == violation and words in found["detail"] and found["recurs"]
    assert len(operations_in(tmp_path / found["trace"])) <= operations
    reslot(*shlex.split(found["replay"])[1:], status=1)


def test_state_kept_over_a_reset_is_found_with_the_episode_before(reslot, program, tmp_path):
    options = program("        windows.clear()\n        slots.clear()\n", "")
    found = reslot("fuzz", *options, "--seed", 1, "--shrink-time", 200, "--json", status=1).lines[0]
    trace = tmp_path / found["trace"]
    assert found["recurs"] and len(operations_in(trace)) == 2 and "\nreset\n" in trace.read_text()
    reslot(*shlex.split(found["replay"])[1:], status=1)


def test_shrinking_keeps_to_the_domain_and_the_processors(reslot, write, build):
    strict = write(f"""import subprocess, sys
inner = subprocess.Popen(["{build}/reslot", "run", "-", "--json", "--allocator", "fa"], text=True,
                         stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=1,
                         stderr=subprocess.DEVNULL)
processors, spans = 1, []
for line in sys.stdin:
    verb, *words = line.split()
    inner.stdin.write(line)
    if verb in ("reset", "processors"):
        processors, spans = int(*words or [1]), []
    if verb == "insert":
        spans.append(int(words[2]) - int(words[1]))
        assert processors == 3 and len(set(spans)) == 1, "unfair"
        assert len(spans) < 4, "the planted fault"
    if verb in ("insert", "delete"):
        print(inner.stdout.readline(), end="", flush=True)
""", "strict.py")
    found = reslot("fuzz", "--exec", f"{sys.executable} -S {strict}", "--like", "fa", "--seed", 1,
                   "--processors", 3, "--json", status=1).lines[0]
    assert found["recurs"] and "the planted fault" in found["detail"]


def test_a_crash_is_kept_whatever_the_sanitizer_options(build, reslot, tmp_path):
    command = [build / "reslot", "fuzz", "--allocator", "fa", "--time", "600", "--json",
               "--corpus", "kept", "--out", "out"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE,
                          env={**os.environ, "ASAN_OPTIONS": "exitcode=0"}) as process:
        while len(list(tmp_path.glob("kept/*"))) < 5:
            assert process.poll() is None
            time.sleep(0.05)
        os.kill(only_child(only_child(process.pid)), signal.SIGSEGV)
        assert json.loads(process.stdout.readline())["violation"] == "crash"
    assert process.returncode == 1
    assert "operations_fuzzer passes" in reslot("replay", "out", "--json").lines[0]["detail"]


def test_a_hang_counts_even_when_the_time_is_up_first(reslot, tmp_path):
    result = reslot("fuzz", "--exec", "echo $$ >> pids; exec sleep 60", "--like", "fa",
                    "--time", 0.1, "--reply-time", 0.5, status=1)
    assert "no reply" in result.stdout
    assert not any(Path("/proc", pid).exists() for pid in (tmp_path / "pids").read_text().split())


def test_bad_surroundings(reslot, build, write, tmp_path):
    assert "cannot write" in reslot("fuzz", "--out", write("") / "out", status=2).stderr
    alone = shutil.copy(build / "reslot", tmp_path)
    done = subprocess.run([alone, "fuzz"], capture_output=True, text=True, cwd=tmp_path)
    assert done.returncode == 2 and "operations_fuzzer is missing" in done.stderr
