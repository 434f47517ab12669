"""An allocator in C, linked into a fuzz target through the callbacks."""

import re
import subprocess


def test_the_example_keeps_its_promises(build, tmp_path):
    subprocess.run([build / "fuzzers/leftmost_fuzzer", "-runs=500", "-seed=1", "-max_len=1024"],
                   cwd=tmp_path, check=True)


def test_a_faulty_copy_builds_as_the_manual_says_and_is_caught(root, build, write, tmp_path):
    example = (root / "fuzz/examples/leftmost_fuzzer.c").read_text()
    assert "if (free_from > task_at" in example
    write(example.replace("if (free_from > task_at", "if (free_from >= task_at"), "my_fuzzer.c")
    manual = (root / "docs/own-allocator.md").read_text()
    command = re.search(r"^clang .*?[^\\]$", manual, re.M | re.S)[0]
    command = command.replace("$RESLOT/build", str(build)).replace("$RESLOT", str(root))
    subprocess.run(command, shell=True, cwd=tmp_path, check=True)
    done = subprocess.run(["./my_fuzzer", "-runs=100000", "-seed=1"], cwd=tmp_path,
                          capture_output=True, text=True)
    assert done.returncode != 0 and "reslot finding: accepts" in done.stderr
    [trace] = tmp_path.glob("like-ordered-accepts-*.trace")
    assert trace.read_text().endswith("length 1\ninsert a 0 1\n")
    again = subprocess.run(["./my_fuzzer", trace], cwd=tmp_path, capture_output=True, text=True)
    assert "reslot finding: accepts: a with" in again.stderr
