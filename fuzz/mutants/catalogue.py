"""The mutants: known faults, each a replacement in one source file. The *.toml files list them."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
ROOT = FOLDER.parents[1]
REGRESSIONS = ROOT / "corpus" / "mutants"


class MutantError(Exception):
    """A mutant could not be applied or built."""


@dataclass(frozen=True)
class Mutant:
    name: str
    fault: str
    file: str
    old: str  # must occur exactly once
    new: str
    target: str
    allocator: str = ""  # for the targets that play operations

    def source(self) -> str:
        text = (ROOT / self.file).read_text() if (ROOT / self.file).exists() else ""
        if text.count(self.old) != 1:
            raise MutantError(f"{self.name} no longer applies: {self.file} holds this "
                              f"{text.count(self.old)} times, and not once:\n{self.old}")
        return text.replace(self.old, self.new)

    def regressions(self) -> list[Path]:
        return sorted(REGRESSIONS.glob(f"{self.name}.*"))


def catalogue() -> dict[str, Mutant]:
    return {name: Mutant(name, **fields) for path in sorted(FOLDER.glob("*.toml"))
            for name, fields in tomllib.loads(path.read_text()).items()}
