"""What release 73c879a promised still holds.

Each function below lists facts about a build, and tests/release/NAME.txt holds its list for the
release. Later builds may add facts, and may drop none. To record a release, build it and run
`python3 test_release.py CHECKOUT`.
"""

import hashlib
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

RECORDS = Path(__file__).resolve().parent.parent / "release"
INCLUDES = "-I{0} -I{0}/alloc/include -I{0}/oracle/include $(pkg-config --cflags glib-2.0)"
STATE = "length 10\ninsert a 0 30 at 0\ninsert b 5 16\n"
COMMANDS = [
    "run state.trace", "run state.trace --allocator fa", "run state.trace --max-moves 0",
    "oracle state.trace", "oracle state.trace --fewest-moves", "oracle full.trace",
    "run full.trace", "compare state.trace", "replay {0}/corpus/counterexamples/va.trace",
    "prove va-conjecture leftmost --quick", "prove leftmost --quick --shard 1/2", "prove --list",
    "search --allocator va --horizon 4", "search --allocator aligned --horizon 4 --max-moves 0",
    "search --allocator va --horizon 8 --guided --steps 100", "game --horizon 4 --gamma 1",
    "fuzz --allocator fa --max-moves 0 --seed 1", "fuzz --allocator fa --time 0.2",
]


def shell(command, folder, **variables):
    return subprocess.run(command, shell=True, cwd=folder, capture_output=True, text=True,
                          env={**os.environ, **variables}, check=False)


def output_of(command, folder):
    done = shell(command, folder)
    assert done.returncode == 0, done.stderr[-3000:]
    return done.stdout


def declarations(root, build, folder):
    """Enum values, struct members in order, function types and numeric limits."""
    headers = ["reslot.h", "fuzz/callbacks.h",
               *(f"oracle/{path.name}" for path in root.glob("oracle/include/oracle/*.h"))]
    (folder / "all.c").write_text("".join(f'#include "{name}"\n' for name in headers))
    clang = f"clang {INCLUDES.format(root)} all.c "
    tree = json.loads(output_of(clang + "-fsyntax-only -Xclang -ast-dump=json", folder))
    for node in tree["inner"]:
        name, inner = node.get("name", ""), node.get("inner", [])
        if not re.match(r"reslot_|oracle_|fuzz_callbacks$|conjecture$", name):
            continue
        if node["kind"] == "FunctionDecl":
            yield f"{name}: {node['type']['qualType']}"
        elif node["kind"] == "RecordDecl" and inner:
            members = (f"{part['type']['qualType']} {part['name']}"
                       for part in inner if part["kind"] == "FieldDecl")
            yield f"struct {name}: {'; '.join(members)}"
        elif node["kind"] == "EnumDecl":
            value = -1
            for part in (part for part in inner if part["kind"] == "EnumConstantDecl"):
                given = re.search(r"'value': '(\d+)'", str(part))
                value = int(given[1]) if given else value + 1
                if not part["name"].endswith("_COUNT"):
                    yield f"{part['name']} = {value}"
    yield from re.findall(r"#define (?:RESLOT|ORACLE)_\w*(?:MAX|BUDGET) .*",
                          output_of(clang + "-E -dM", folder))
    yield from re.findall(r"soname: .*",
                          output_of(f"readelf -d {build}/alloc/libreslot.so", folder))


def program(root, build, folder):
    output_of(f"cc -std=c11 {RECORDS}/program.c {INCLUDES.format(root)} -L{build}/alloc -lreslot "
              f"-Wl,-rpath,{build}/alloc {build}/oracle/libreslot-oracle.a -lglpk -lgmp -lglib-2.0 "
              "-lm -o program", folder)
    return output_of("./program", folder).splitlines()


def fields(value, path):
    if isinstance(value, dict):
        for key, member in value.items():
            yield from fields(member, f"{path}.{key}")
    elif isinstance(value, list) and value:
        for member in value:
            yield from fields(member, path + "[]")
    else:
        yield f"{path} {type(value).__name__}"


def commands(root, build, folder):
    """Exit codes, the types of JSON fields, and options."""
    (folder / "state.trace").write_text(STATE)
    (folder / "full.trace").write_text("insert a 0 1\ninsert b 0 1\ninsert c 1 2\ndelete c\n")
    for command in COMMANDS:
        done = shell(f"{build}/reslot {command.format(root)} --json", folder)
        found = {field for line in done.stdout.splitlines()
                 for field in fields(json.loads(line), "")}
        yield from (f"{command}: {fact}" for fact in (f"exit {done.returncode}", *found))
    for name in "run compare oracle fuzz replay prove generate search game".split():
        text = output_of(f"{build}/reslot {name} --help", folder)
        yield from (f"{name} {option}" for option in re.findall(r"^ +(--[a-z-]+)", text, re.M))


def raw_inputs(root, build, folder):
    """A digest of the operations that each of many arbitrary inputs decodes to."""
    output_of(f"clang -O1 -fsanitize=fuzzer,address,undefined {RECORDS}/target.c "
              f"{INCLUDES.format(root)} @{build}/fuzzing/libraries.txt -o own_fuzzer", folder)
    for target in ("operations", "reduction", "ordering", "states", "own"):
        for first in range(0, 256, 1 if target == "operations" else 9):
            raw = bytearray([first]) + hashlib.shake_128(bytes([first])).digest(171)
            if target == "operations" and first % 32 < 7:
                # Most actions look at the schedule, and `auto` is free to choose other slots.
                raw[12::4] = bytes(len(raw[12::4]))
            (folder / f"{target}-{first:03}").write_bytes(raw)
        path = folder / "own_fuzzer" if target == "own" else build / f"fuzzers/{target}_fuzzer"
        done = shell(f"{path} -detect_leaks=0 {target}-*", folder, RESLOT_FUZZ_ECHO="1")
        assert done.returncode == 0, done.stderr[-3000:]
        for name, played in re.findall(r"Running: (\S+)\n(.*?)Executed ", done.stderr, re.S):
            digest = hashlib.sha256(played.encode()).hexdigest()[:12]
            yield f"{name} {len(played.splitlines())} {digest}"


KINDS = [declarations, program, commands, raw_inputs]


@pytest.mark.parametrize("kind", KINDS)
def test_every_fact_of_the_release_still_holds(kind, root, build, tmp_path):
    recorded = set((RECORDS / f"{kind.__name__}.txt").read_text().splitlines())
    assert len(recorded) > 10
    assert sorted(recorded - set(kind(root, build, tmp_path))) == []


if __name__ == "__main__":
    checkout = Path(sys.argv[1]).resolve()
    for kind in KINDS:
        with tempfile.TemporaryDirectory() as scratch:
            facts = sorted(set(kind(checkout, checkout / "build", Path(scratch))))
        (RECORDS / f"{kind.__name__}.txt").write_text("\n".join(facts) + "\n")
