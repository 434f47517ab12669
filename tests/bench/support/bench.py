"""Paths for benchmarks, and the two kinds of line that run.py reads from them."""

import json
import os
from collections.abc import Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
BUILD = Path(os.environ.get("RESLOT_BUILD", ROOT / "build")).resolve()


def row(what: str, beside: str, value: float, detail: str = "", *, unit: str = "x",
        at_most: float | None = None, at_least: float | None = None) -> None:
    """One row of the table of targets. The detail gives the figures behind the value."""
    line = {"row": what, "beside": beside, "value": value, "unit": unit, "detail": detail,
            "at_most": at_most, "at_least": at_least}
    print(json.dumps({key: item for key, item in line.items() if item is not None}), flush=True)


def table(title: str, cells: Mapping[str, object]) -> None:
    """One row of a table of its own, as a cell for each column."""
    print(json.dumps({"table": title, "cells": dict(cells)}), flush=True)
