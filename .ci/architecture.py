"""Holds the code to the table of folders in docs/architecture.md.

usage: architecture.py [BUILD_FOLDER]

With a build folder, it also looks in the object files there for files that call each other in a
ring. It prints one line for each fault, and exits with 1 if there is any.
"""

import graphlib
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

LAYERS = ("alloc", "oracle", "fuzz", "proofs", "cli")
DOORS = ("alloc/include/", "alloc/internals.h", "oracle/include/")
SEARCHED = (".", "alloc/include", "oracle/include", "oracle")


def read_table() -> dict[str, list[str]]:
    """Maps each folder in the table to those that its last column lets it include."""
    table = {}
    for line in Path("docs/architecture.md").read_text().splitlines():
        row = re.fullmatch(r"\| `(\S+)` \|.*\|(.*)\|", line)
        if row and row[1].split("/")[0] in LAYERS:
            table[row[1]] = re.findall(r"`(\S+)`", row[2])
    return table


def row_of(path: str, table: dict[str, list[str]]) -> str | None:
    rows = [row for row in table if path.startswith(row)]
    return max(rows, key=len) if rows else None


def includes(source: Path) -> Iterator[str]:
    for name in re.findall(r'^#\s*include\s*["<](.+)[">]', source.read_text(), re.MULTILINE):
        for folder in (str(source.parent), *SEARCHED):
            if Path(folder, name).is_file():
                yield str(Path(folder, name).resolve().relative_to(Path.cwd()))
                break


def include_faults(table: dict[str, list[str]]) -> Iterator[str]:
    for source in sorted(path for layer in LAYERS for path in Path(layer).rglob("*.[ch]")):
        row = row_of(str(source), table)
        if row is None:
            yield f"{source}: its folder has no row in docs/architecture.md"
            continue
        if source.suffix == ".h" and source.with_suffix("").is_dir():
            yield f"{source}: a module's header belongs inside its folder"
        for header in includes(source):
            if not header.startswith((row, *table[row])):
                yield f"{source}: {row} may not include {header}"
            elif (header.startswith(("alloc/", "oracle/")) and not header.startswith(DOORS)
                  and header.split("/")[0] != source.parts[0]):
                yield f"{source}: {header} is private"
    yield from (f"docs/architecture.md: there is no {row}"
                for row in table if not list(Path().glob(row.rstrip("/") + "*")))


def ring_faults(build: Path) -> Iterator[str]:
    owners: dict[str, str] = {}
    needs: dict[str, set[str]] = {}
    objects = {}
    for layer in LAYERS:
        for path in (build / layer).rglob("*.c.o"):
            source = layer + "/" + str(path).split(".dir/", 1)[1].removesuffix(".o")
            if Path(source).exists():
                objects[str(path)] = source
    listing = subprocess.run(["nm", "-APg", *objects], capture_output=True, text=True, check=True)
    for line in listing.stdout.splitlines():
        path_name, symbol, kind = line.split()[:3]
        source = objects[path_name.rstrip(":")]
        if kind == "U":
            needs.setdefault(source, set()).add(symbol)
        else:
            owners[symbol] = source
    calls = {source: {owners[symbol] for symbol in symbols if symbol in owners}
             for source, symbols in needs.items()}
    while True:
        try:
            graphlib.TopologicalSorter(calls).prepare()
            return
        except graphlib.CycleError as error:
            ring = error.args[1]
            yield "these files call each other in a ring: " + " <- ".join(ring)
            calls[ring[1]].remove(ring[0])


def main() -> int:
    faults = list(include_faults(read_table()))
    if len(sys.argv) > 1:
        faults += ring_faults(Path(sys.argv[1]))
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
