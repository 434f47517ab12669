"""An allocator in C, built from a checkout and from the installed package, as the manual says."""

import os
import re
import subprocess

import pytest
from conftest import ROOT

MANUAL = (ROOT / "docs/own-allocator.md").read_text().split("\n## In C\n")[1]
EXAMPLE = (ROOT / "fuzz/examples/leftmost_fuzzer.c").read_text()
SOUND, FAULTY = "if (free_from > self->tasks", "if (free_from >= self->tasks"

# Each of these names is one that reslot's own code has, too.
CLASHES = """
extern "C" int player_step(void) { return 2; }
extern "C" int harness_run(void) { return 3; }
extern "C" int oracle_referee_judge(void) { return 4; }
"""


@pytest.fixture
def shell(prefix, tmp_path):
    """Runs a command that can find the installed package, and nothing of the checkout's."""
    environment = {**os.environ, "PATH": f"{prefix}/bin:{os.environ['PATH']}",
                   "PKG_CONFIG_PATH": str(next(prefix.rglob("pkgconfig"))),
                   "CMAKE_PREFIX_PATH": str(prefix)}

    def run(command, succeeds=True):
        done = subprocess.run(command, shell=True, cwd=tmp_path, env=environment,
                              capture_output=True, text=True, timeout=300)
        assert (done.returncode == 0) == succeeds, done.stdout[-3000:] + done.stderr[-3000:]
        return done.stdout + done.stderr

    return run


def manual_command(words):
    commands = re.findall(r"^(?:cc|clang) .*?[^\\]$", MANUAL, re.M | re.S)
    (command,) = [command for command in commands if words in command]
    return command


def check_that_the_target_finds_the_fault(shell, folder):
    assert "reslot finding: accepts" in shell("./my_fuzzer -runs=100000 -seed=1", succeeds=False)
    [trace] = folder.glob("like-ordered-accepts-*.trace")
    assert trace.read_text().endswith("length 1\ninsert a 0 1\n")
    assert "reslot finding: accepts: a with" in shell(f"./my_fuzzer {trace.name}", succeeds=False)


def test_a_faulty_target_is_caught_from_the_package(shell, write, tmp_path):
    assert SOUND in EXAMPLE
    write(EXAMPLE.replace(SOUND, FAULTY), "mine.c")
    shell(manual_command("--libs reslot-fuzz"))
    check_that_the_target_finds_the_fault(shell, tmp_path)


def test_a_faulty_target_is_caught_from_a_checkout(shell, build, write, tmp_path):
    source = EXAMPLE.replace(SOUND, FAULTY)
    for new, old in [("<reslot_fuzz.h>", '"fuzz/callbacks.h"'),
                     ("reslot_fuzz_allocator", "fuzz_callbacks"),
                     ("RESLOT_FUZZ_TARGET", "FUZZ_ALLOCATOR")]:
        source = source.replace(new, old)
    write(source, "mine.c")
    command = manual_command("libraries.txt")
    shell(command.replace("$RESLOT/build", str(build)).replace("$RESLOT", str(ROOT)))
    check_that_the_target_finds_the_fault(shell, tmp_path)


def test_a_faulty_shared_object_is_caught_and_its_trace_replays(shell, write):
    write(EXAMPLE.replace(SOUND, FAULTY), "mine.c")
    shell(manual_command("-shared"))
    assert "Broken: accepts, at step 1" in shell("reslot fuzz --library mine.so --time 20", False)
    assert "1 as recorded" in shell("reslot replay reslot-fuzz --library mine.so")


def test_the_installed_examples_build_with_cmake_and_keep_their_promises(shell, prefix):
    shell(f"CC=clang cmake -S {prefix}/share/doc/reslot/examples -B out && cmake --build out")
    shell("reslot fuzz --library out/leftmost.so --time 1 --seed 1")
    log = shell("out/leftmost_fuzzer -max_total_time=1 -seed=1 -max_len=1024")
    assert re.search(r"INFO: \d+ Extra Counters", log), "libFuzzer does not see the rewards"


def test_a_target_in_cplusplus_may_use_our_private_names_and_link_libreslot(shell, write):
    uses_libreslot = "const char *text = reslot_status_text(RESLOT_OK);\n"
    write(EXAMPLE + CLASHES + uses_libreslot, "mine.cpp")
    shell("clang++ -fsanitize=fuzzer mine.cpp $(pkg-config --cflags --libs reslot-fuzz reslot) "
          "-Wl,-rpath,$(pkg-config --variable=libdir reslot) && ./a.out -runs=20 -seed=1")


def test_the_header_stands_alone_and_has_only_prefixed_names(shell, write):
    write("#include <reslot_fuzz.h>\n", "with.c")
    write("#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n", "without.c")
    compiler = "cc -std=c11 -Wall -Wextra -Wpedantic -Werror $(pkg-config --cflags reslot)"
    shell(f"{compiler} -fsyntax-only with.c")
    ours, theirs = (set(re.findall(r"^#define (\w+)", shell(f"{compiler} -E -dM {name}"), re.M))
                    for name in ("with.c", "without.c"))
    assert {name.split("_")[0] for name in ours - theirs} == {"RESLOT"}
