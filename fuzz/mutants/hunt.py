"""Runs a fuzz target from an empty corpus until it finds something, and keeps what it finds."""

import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from catalogue import REGRESSIONS, Mutant, MutantError
from forge import BUILD

SIGNS = (r"reslot finding: ([\w-]+)", r"(assertion) failed: ",
         r"ERROR: AddressSanitizer: ([\w-]+)",
         r"ERROR: LeakSanitizer: detected memory (leak)", r"(undefined)-behavior",
         r"ERROR: libFuzzer: (timeout|out-of-memory|deadly signal)")


@dataclass(frozen=True)
class Hunt:
    seconds: float  # of CPU time
    killer: str | None  # the property broken, "assertion", or the sanitizer's complaint


def run_target(program: Path, arguments: list[str], settings: dict[str, str],
               seconds: int) -> Hunt:
    """CPU time is the limit and the measure, so that a busy machine changes neither."""
    inherited = {key: value for key, value in os.environ.items() if "RESLOT_FUZZ" not in key}
    environment = {**inherited, "ASAN_OPTIONS": "symbolize=0", "UBSAN_OPTIONS": "symbolize=0",
                   "G_SLICE": "always-malloc", "RESLOT_FUZZ_OUT": "", **settings}
    words = ["sh", "-c", f'ulimit -t {seconds} && exec "$@"', "sh", str(program), "-verbosity=0",
             "-timeout=20", "-exact_artifact_path=/dev/null", *arguments]
    with subprocess.Popen(words, env=environment, stderr=subprocess.PIPE, text=True,
                          errors="replace") as process:
        assert process.stderr is not None
        log = process.stderr.read()
        usage = os.wait4(process.pid, 0)[2]
    found = (re.search(sign, log) for sign in SIGNS)
    return Hunt(usage.ru_utime + usage.ru_stime, next((sign[1] for sign in found if sign), None))


def settings_for(mutant: Mutant) -> dict[str, str]:
    return {"RESLOT_FUZZ_ALLOCATOR": mutant.allocator} if mutant.allocator else {}


def hunt(program: Path, settings: dict[str, str], seed: int, seconds: int,
         artifact: Path = Path(os.devnull)) -> Hunt:
    return run_target(program, [f"-seed={seed}", "-max_len=1024", "-len_control=0",
                                f"-exact_artifact_path={artifact}"], settings, seconds)


def hunt_mutant(mutant: Mutant, program: Path, settings: dict[str, str], seed: int,
                seconds: int) -> Hunt:
    """Leaves the killing input beside the program. One that fails without the mutant is no kill."""
    settings = {**settings_for(mutant), **settings}
    artifact = program.with_name("artifact")
    result = hunt(program, settings, seed, seconds, artifact)
    if result.killer:
        original = BUILD / "fuzzers" / program.name
        if killer := run_target(original, [str(artifact)], settings, 60).killer:
            raise MutantError(f"{original.name} fails without {mutant.name} too ({killer})")
    return result


def replay(program: Path, regression: Path) -> Hunt:
    """A trace goes to the target as it is, and an input as its bytes."""
    if regression.suffix == ".input":
        raw = program.with_name("regression")
        raw.write_bytes(bytes.fromhex(re.sub("#.*", "", regression.read_text())))
        regression = raw
    return run_target(program, [str(regression)], {}, 60)


def as_trace(mutant: Mutant, program: Path, artifact: Path) -> str | None:
    """The target shrinks a trace by itself, when it is the referee that objects."""
    folder = program.parent
    run_target(program, [str(artifact)], {**settings_for(mutant), "RESLOT_FUZZ_OUT": str(folder)},
               60)
    for path in folder.glob("*.trace"):
        if mutant.target != "states":  # which reads nothing but its own bytes
            text = re.sub("# expect: .*", "# expect: kept", path.read_text())
            return f"# guards: {mutant.fault}\n" + text.split("\n", 1)[1]
    return None


def minimize(program: Path, artifact: Path, killer: str | None) -> bytes:
    """Cuts the tail, and then runs of bytes, for as long as the same complaint comes."""
    def fails(candidate: bytes) -> bool:
        artifact.write_bytes(candidate)
        return run_target(program, [str(artifact)], {}, 10).killer == killer

    best = artifact.read_bytes()
    size, tries = len(best), 20
    while size > 1 and tries > 0:
        size = (size + 1) // 2
        for end in range(len(best), 0, -size):
            candidate = best[:max(end - size, 0)] + best[end:]
            tries -= 1
            if tries > 0 and fails(candidate):
                best = candidate
            elif size > 4:
                break
    return best


def as_input(mutant: Mutant, program: Path, artifact: Path) -> str | None:
    killer = run_target(program, [str(artifact)], {}, 60).killer
    if killer is None:
        return None
    best = minimize(program, artifact, killer)
    lines = [best[start:start + 32].hex(" ") + "\n" for start in range(0, len(best), 32)]
    return f"# guards: {mutant.fault}\n# target: {mutant.target}\n# expect: kept\n" + "".join(lines)


def save_regression(mutant: Mutant, program: Path, artifact: Path) -> None:
    trace = as_trace(mutant, program, artifact)
    text = trace or as_input(mutant, program, artifact)
    if text is not None:
        for old in mutant.regressions():
            old.unlink()
        REGRESSIONS.mkdir(exist_ok=True)
        (REGRESSIONS / f"{mutant.name}.{'trace' if trace else 'input'}").write_text(text)
