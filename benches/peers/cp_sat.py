"""Solves one case with side constraints by CP-SAT, and prints its value and whether that is proved.

Usage: python cp_sat.py SECONDS FOLDER [OPTION VALUE]...

It is a program of its own, as OR-Tools holds a HiGHS that cannot be loaded beside highspy's.
"""

import csv
import gzip
import json
import re
import sys
from collections import defaultdict
from decimal import Decimal
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model

RULE = re.compile(r"(-?\d+)(?: of (\w+))?(?: per (\w+))?(?: where (\w+)=(\w+))?")


def table(folder: Path, name: str) -> list[dict[str, str]]:
    for path in folder.glob(f"{name}.csv*"):
        with gzip.open(path, "rt") if path.suffix == ".gz" else path.open() as file:
            return list(csv.DictReader(file))
    return []


def add_limit(model: Any, x: dict[str, Any], rows: list[dict[str, str]], *option: str) -> None:
    flag, text = option
    rule = RULE.fullmatch(f"{text} of cost" if flag == "--budget" else text)
    assert rule, text
    amount, of, per, where, value = rule.groups()
    groups: dict[str | None, list[Any]] = defaultdict(list)
    for row in rows:
        if row.get(where) == value and row.get(per) != "":
            groups[row.get(per)].append(int(row.get(of, 1)) * x[row["object"]])
    for terms in groups.values():
        if flag != "--at-least":
            model.add(sum(terms) <= int(amount))
        if flag in ("--at-least", "--exactly"):
            model.add(sum(terms) >= int(amount))


def objective(model: Any, x: dict[str, Any], rows: list[dict[str, str]], scale: int) -> Any:
    """The usual program: a variable for each pair and for each element."""
    both: dict[tuple[str, str], Any] = {(name, name): chosen for name, chosen in x.items()}
    covers: dict[object, list[Any]] = defaultdict(list)
    weights: dict[object, int] = {}
    for number, row in enumerate(rows):
        pair, element = (row["first"], row["second"]), row.get("element", number)
        if pair not in both:
            both[pair] = model.new_bool_var("")
            for end in pair:
                model.add_implication(both[pair], x[end])
        covers[element].append(both[pair])
        weights[element] = int(Decimal(row["weight"]) * scale)
    terms = []
    for key, groups in covers.items():
        covered = groups[0] if len(groups) == 1 else model.new_bool_var("")
        if len(groups) > 1:
            model.add_bool_or([~covered, *groups])
        terms.append(weights[key] * covered)
    return sum(terms)


def main(seconds: str, path: str, *options: str) -> None:
    folder, model = Path(path), cp_model.CpModel()
    objects, pairs = table(folder, "objects"), table(folder, "pairs")
    x = {row["object"]: model.new_bool_var("") for row in objects}
    for option in zip(options[::2], options[1::2], strict=True):
        add_limit(model, x, objects, *option)
    for row in table(folder, "conflicts"):
        model.add_at_most_one(x[row["first"]], x[row["second"]])
    for row in table(folder, "needs"):
        model.add_implication(x[row["object"]], x[row["needs"]])
    scale = 10 ** max(len(row["weight"].partition(".")[2]) for row in pairs)
    model.maximize(objective(model, x, pairs, scale))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = float(seconds), 2
    status = solver.solve(model)
    value = solver.objective_value / scale if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else 0
    proved = status == cp_model.OPTIMAL
    print(json.dumps({"value": value, "optimal": proved, "seconds": solver.wall_time}))


main(*sys.argv[1:])
