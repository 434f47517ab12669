#!/usr/bin/env python3
"""An allocator of one's own, over the line protocol. It recomputes Leftmost at each insertion.

    reslot fuzz --exec 'python3 leftmost.py' --like ordered
"""

import json
import sys

length = 1
windows: dict[str, tuple[int, int]] = {}
slots: dict[str, int] = {}


def load(name: str, start: int, end: int, slot: int) -> dict[str, object]:
    taken = any(abs(slot - other) < length for other in slots.values())
    if taken or not start <= slot <= end - length:
        return {"ok": False, "reason": "slot"}
    windows[name], slots[name] = (start, end), slot
    return {"ok": True, "slot": str(slot), "processor": 0, "moves": []}


def insert(name: str, words: list[str]) -> dict[str, object]:
    start, end = int(words[0]), int(words[1])
    if name in windows:
        return {"ok": False, "reason": "duplicate"}
    if "length" in words or "on" in words:
        return {"ok": False, "reason": "domain"}
    if "at" in words:
        return load(name, start, end, int(words[3]))
    wanted = {**windows, name: (start, end)}
    plan: dict[str, int] = {}
    free_from = min(wanted.values())[0]
    for task, (first, last) in sorted(wanted.items(), key=lambda item: item[1]):
        plan[task] = max(free_from, first)
        free_from = plan[task] + length
        if free_from > last:
            return {"ok": False, "reason": "infeasible"}
    moves = [{"id": task, "slot": str(plan[task]), "processor": 0}
             for task in slots if plan[task] != slots[task]]
    windows.update(wanted)
    slots.update(plan)
    return {"ok": True, "slot": str(plan[name]), "processor": 0, "moves": moves}


def delete(name: str) -> dict[str, object]:
    if name not in windows:
        return {"ok": False, "reason": "unknown"}
    del windows[name], slots[name]
    return {"ok": True}


for line in sys.stdin:
    verb, *words = line.split()
    if verb == "reset":
        length = 1
        windows.clear()
        slots.clear()
    elif verb == "length":
        length = int(words[0])
    elif verb in ("insert", "delete"):
        name, *rest = words
        reply = insert(name, rest) if verb == "insert" else delete(name)
        print(json.dumps({"op": verb, "id": name, **reply}), flush=True)
