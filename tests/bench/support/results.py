"""The lines that a benchmark printed, laid out as tables."""

import json
from dataclasses import dataclass, field

Table = list[dict[str, str]]


def number(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 or value.is_integer() else f"{value:#.3g}"


def target_cells(line: dict[str, str | float]) -> dict[str, str]:
    value = float(line["value"])
    unit = str(line.get("unit", "x"))
    unit = unit if unit in ("x", "%", "") else f" {unit}"
    target = reached = ""
    for key in ("at_most", "at_least"):
        if key in line:
            limit = float(line[key])
            target = f"{key.replace('_', ' ')} {limit:g}{unit}"
            reached = "yes" if (value <= limit if key == "at_most" else value >= limit) else "NO"
    return {"what": str(line["row"]), "beside": str(line.get("beside", "")),
            "measured": number(value) + unit, "target": target, "reached": reached,
            "detail": str(line.get("detail", ""))}


@dataclass
class Results:
    targets: Table = field(default_factory=list)
    tables: dict[str, Table] = field(default_factory=dict)

    def read(self, text: str) -> None:
        for line in map(json.loads, text.splitlines()):
            if "row" in line:
                self.targets.append(target_cells(line))
            else:
                cells = {column: number(cell) if isinstance(cell, float) else str(cell)
                         for column, cell in line["cells"].items()}
                self.tables.setdefault(line["table"], []).append(cells)


def columns_of(table: Table) -> list[str]:
    return list(dict.fromkeys(column for cells in table for column in cells))


def as_markdown(table: Table) -> str:
    columns = columns_of(table)
    rows = [columns, ["---"] * len(columns)]
    rows += [[cells.get(column, "").replace("|", r"\|") for column in columns] for cells in table]
    return "\n".join("| " + " | ".join(row) + " |" for row in rows)


def as_text(table: Table) -> str:
    columns = columns_of(table)
    rows = [columns] + [[cells.get(column, "") for column in columns] for cells in table]
    widths = [max(map(len, column)) for column in zip(*rows)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def targets_as_text(targets: Table) -> str:
    """The figures come first, since the descriptions are too long to line up on a terminal."""
    return as_text([{"reached": cells["reached"], "measured": cells["measured"],
                     "target": cells["target"],
                     "what": cells["what"] + (f", beside {cells['beside']}" * bool(cells["beside"]))
                     + (f" ({cells['detail']})" * bool(cells["detail"]))} for cells in targets])
