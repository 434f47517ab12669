"""Builds and runs the benchmarks, and prints each measured ratio beside its target.

A benchmark is NAME.c or NAME.py in this folder. It prints its results through support/bench.h
or support/bench.py. The last results of each are kept in build/bench/. One with a `usage:` line
takes the words after its name as arguments.
"""

import argparse
import os
import platform
import re
import subprocess
import sys
import time
from pathlib import Path

from support.bench import BUILD, ROOT
from support.results import Results, Table, as_markdown, as_text, columns_of, targets_as_text

FOLDER = Path(__file__).resolve().parent
KEPT = BUILD / "bench"
PAGE = ROOT / "docs" / "performance.md"
BEGIN, END = "<!-- ./dev bench --write: begin -->", "<!-- ./dev bench --write: end -->"


def benchmarks() -> dict[str, Path]:
    sources = [*FOLDER.glob("*.c"), *FOLDER.glob("*.py")]
    return {source.stem: source for source in sorted(sources) if source.name != "run.py"}


def run(source: Path, words: list[str]) -> bool:
    """Runs one benchmark, and keeps its results if it ends well."""
    print(f"bench: {source.stem}", file=sys.stderr, flush=True)
    began = time.monotonic()
    kept = KEPT / f"{source.stem}.jsonl"
    kept.unlink(missing_ok=True)
    command = [sys.executable, str(source), *words]
    if source.suffix == ".c":
        target = f"bench_{source.stem}"
        command = [str(BUILD / "tests" / target)]
        built = subprocess.run(["cmake", "--build", BUILD, "--target", target], check=False,
                               stdout=subprocess.PIPE, text=True)
        if built.returncode:
            print(built.stdout, file=sys.stderr)
            return False
    environment = {**os.environ, "RESLOT_BUILD": str(BUILD), "PYTHONDONTWRITEBYTECODE": "1"}
    done = subprocess.run(command, cwd=ROOT, env=environment, stdout=subprocess.PIPE, text=True,
                          check=False)
    print(f"bench: {source.stem} took {time.monotonic() - began:.0f} s", file=sys.stderr)
    if done.returncode == 0:
        kept.write_text(done.stdout)
    return done.returncode == 0


def kept_results(names: list[str]) -> Results:
    results = Results()
    for name in names:
        results.read((KEPT / f"{name}.jsonl").read_text())
    return results


def machine() -> str:
    described = Path("/proc/cpuinfo").read_text() if Path("/proc/cpuinfo").exists() else ""
    model = re.search(r"^model name\s*: (.*)", described, re.MULTILINE)
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    cache = dict(re.findall(r"^(CMAKE_\w+):\w+=(.*)", (BUILD / "CMakeCache.txt").read_text(),
                            re.MULTILINE))
    compiler = subprocess.check_output([cache["CMAKE_C_COMPILER"], "--version"], text=True)
    return (f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores, "
            f"{memory:.0f} GB; {compiler.splitlines()[0]}, {cache['CMAKE_BUILD_TYPE']}")


def plot(title: str, table: Table) -> str:
    """Draws the table if a script in plots/ names it. Gives the Markdown for the picture."""
    for script in sorted((FOLDER / "plots").glob("*.gnuplot")):
        if f"# table: {title}\n" in script.read_text():
            columns = columns_of(table)
            rows = [columns] + [[cells[column] for column in columns] for cells in table]
            data = KEPT / f"{script.stem}.tsv"
            data.write_text("".join("\t".join(row).replace(",", "") + "\n" for row in rows))
            picture = PAGE.parent / "images" / f"{script.stem}.svg"
            subprocess.run(["gnuplot", "-c", script, data, picture], check=True)
            return f"![{title}](images/{picture.name})\n\n"
    return ""


def write_page(results: Results) -> None:
    parts = [f"Machine: {machine()}.", "### Targets", as_markdown(results.targets)]
    for title, table in results.tables.items():
        parts += [f"### {title}", plot(title, table) + as_markdown(table)]
    before, rest = PAGE.read_text().split(BEGIN)
    PAGE.write_text(before + "\n\n".join([BEGIN, *parts, END]) + rest.split(END)[1])


def main() -> int:
    known = benchmarks()
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="of: " + ", ".join(known))
    parser.add_argument("--write", action="store_true",
                        help="then rewrite the tables and plots of docs/performance.md from the "
                             "last results of every benchmark")
    arguments = parser.parse_args()
    words: dict[str, list[str]] = {}
    for name in arguments.names:
        last = next(reversed(words), None)
        if name in known:
            words[name] = []
        elif last and "\nusage: " in known[last].read_text():
            words[last].append(name)
        else:
            parser.error(f"no benchmark is named '{name}'. They are: {', '.join(known)}")
    names = list(words or known)
    KEPT.mkdir(parents=True, exist_ok=True)
    failed = [name for name in names if not run(known[name], words.get(name, []))]

    results = kept_results([name for name in names if name not in failed])
    for title, table in results.tables.items():
        print(f"\n{title}\n{as_text(table)}")
    if results.targets:
        print(f"\n{targets_as_text(results.targets)}")
    if failed:
        print(f"bench: failed: {', '.join(failed)}", file=sys.stderr)
        return 1
    if arguments.write:
        missing = [name for name in known if not (KEPT / f"{name}.jsonl").exists()]
        if missing:
            print(f"bench: wrote nothing. Run these first: {' '.join(missing)}", file=sys.stderr)
            return 1
        write_page(kept_results(list(known)))
    return 0


if __name__ == "__main__":
    sys.exit(main())
