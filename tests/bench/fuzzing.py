"""How much sooner guided fuzzing finds a fault than uniform random operations do."""

import json
import resource
import subprocess
import sys
import tempfile
from statistics import median

from support.bench import BUILD, ROOT, row, table

BASELINE = "uniform random operations, same checks"


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure_rate(allocator: str) -> None:
    before = children_seconds()
    with tempfile.TemporaryDirectory() as folder:
        output = subprocess.check_output([BUILD / "reslot", "fuzz", "--allocator", allocator,
                                          "--time", "3", "--seed", "1", "--json", "--out", folder])
    rate = json.loads(output)["summary"]["operations"] / (children_seconds() - before)
    table("Fuzzing: operations checked in a CPU second, under ASan and UBSan",
          {"allocator": allocator, "operations": int(round(rate, -3))})


def main() -> None:
    output = subprocess.check_output([sys.executable, ROOT / "fuzz/mutants/race.py"], text=True)
    va, *mutants = races = [json.loads(line) for line in output.splitlines()]
    for race in races:
        race["ratio"] = race["uniform"] / race["guided"]
        race["text"] = f"{'' if race['uniform_killed'] else 'over '}{race['uniform']:.2f}"
        guided = f"{'' if race['guided_killed'] else 'over '}{race['guided']:.2f}"
        table("Fuzzing: median CPU seconds to a fault",
              {"fault": race["fault"], "guided": guided, "uniform": race["text"]})
    row("fuzzing: how much sooner VA breaks", BASELINE, va["ratio"],
        f"{va['guided']:.2f} s against {va['text']} s", at_least=10)
    deep = [race for race in mutants if race["fault"].startswith("deep-")]
    shallow = [race for race in mutants if race not in deep]
    outlasting = sum(not race["uniform_killed"] for race in deep)
    row("fuzzing: how much sooner the deep mutants die", BASELINE,
        min(race["ratio"] for race in deep),
        f"the least of {len(deep)}, of which {outlasting} outlast uniform's minute", at_least=10)
    row("fuzzing: time to kill the shallow mutants", BASELINE,
        median(1 / race["ratio"] for race in shallow),
        f"median of {len(shallow)}, which uniform kills in a median of "
        f"{median(race['uniform'] for race in shallow):.2f} s; above 1, guided is the slower")
    for allocator in ("auto", "fa", "aligned"):
        measure_rate(allocator)


if __name__ == "__main__":
    main()
