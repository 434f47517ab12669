"""Builds a mutant's fuzz target: it compiles a changed copy of one file, and links that first."""

import json
import os
import shlex
import subprocess
from functools import cache
from pathlib import Path

from catalogue import ROOT, Mutant, MutantError

BUILD = Path(os.environ.get("RESLOT_BUILD", ROOT / "build")).resolve()
TREE = BUILD / "fuzzing"


@cache
def compile_commands() -> dict[Path, tuple[Path, list[str]]]:
    """For each source, the folder and the words that compile it in the instrumented tree."""
    if not (TREE / "compile_commands.json").exists():
        raise MutantError(f"{TREE} is not there: run ./dev build")
    entries = json.loads((TREE / "compile_commands.json").read_text())
    return {Path(entry["file"]).resolve(): (Path(entry["directory"]), shlex.split(entry["command"]))
            for entry in entries}


def run_compiler(mutant: Mutant, words: list[str], folder: Path) -> None:
    done = subprocess.run(words, cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode:
        raise MutantError(f"{mutant.name} does not build:\n{done.stderr}")


def forge(mutant: Mutant, scratch: Path) -> Path:
    """The libraries are archives, so the linker never takes the original of the changed file."""
    original = ROOT / mutant.file
    copy = scratch / original.name
    copy.write_text(mutant.source())
    changed, program = scratch / "mutant.o", scratch / f"{mutant.target}_fuzzer"
    folder, words = compile_commands()[original]
    flags = words[:words.index("-o")]
    run_compiler(mutant, [*flags, "-w", "-iquote", str(original.parent), "-o", str(changed),
                          "-c", str(copy)], folder)

    folder, words = compile_commands()[ROOT / "fuzz" / "targets" / f"{mutant.target}_fuzzer.c"]
    target = words[words.index("-o") + 1]
    libraries = [path for path in (TREE / "libraries.txt").read_text().splitlines()
                 if Path(path).exists() or path.startswith("-")]
    run_compiler(mutant, [words[0], "-fsanitize=fuzzer,address,undefined", "-o", str(program),
                          str(changed), target, *libraries], folder)
    return program
