"""Published instances with costs, as ordinary tables and files of costs."""

import re
from collections.abc import Iterable
from itertools import islice
from pathlib import Path

import harness as h

# First object, second object, element and weight.
Row = tuple[int, int, int, object]


def text_of(case: dict[str, str]) -> str:
    return h.unpacked(h.DATA / case["file"]).decode("latin-1")


def quadratic_knapsack(text: str) -> tuple[list[Row], list[str]]:
    words = iter(text.split()[1:])
    count = int(next(words))
    pairs = [(i, i) for i in range(count)]
    pairs += [(i, j) for i in range(count) for j in range(i + 1, count)]
    profits = zip(pairs, words, strict=False)
    rows: list[Row] = [(i, j, e, w) for e, ((i, j), w) in enumerate(profits) if w != "0" or i == j]
    # A zero and the budget come before the costs, and in one file another number before those.
    rest = list(islice(words, count + 3))
    return rows, rest[2:-1] if rest[1] != "0" else rest[3:]


def budgeted_coverage(text: str) -> tuple[list[Row], list[str]]:
    costs, weights, *sets = [line.split() for line in text.splitlines() if re.match(r"\d", line)]
    cells = ((i, e) for i, row in enumerate(sets) for e, cell in enumerate(row) if cell == "1")
    return [(i, i, e, weights[e]) for i, e in cells], costs


def diversity(text: str) -> list[Row]:
    lines = [line.split() for line in text.splitlines()[1:] if line.strip()]
    return [(int(i), int(j), e, distance) for e, (i, j, distance) in enumerate(lines)]


def save(case: dict[str, str], kind: str, header: str, rows: Iterable[Iterable[object]]) -> Path:
    path = h.SCRATCH / f"{Path(case['file']).name}.{kind}.csv"
    path.write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]) + "\n")
    return path


def command(case: dict[str, str]) -> list[object]:
    """The arguments that ask the case's question."""
    if case["kind"] == "scp":
        return ["cover", h.DATA / case["file"], "--goal", "100%"]
    header = "first,second,element,weight"
    if case["kind"] == "mdp":
        return ["pairs", save(case, "table", header, diversity(text_of(case))), "-k", case["limit"]]
    read = quadratic_knapsack if case["kind"] == "qkp" else budgeted_coverage
    rows, costs = read(text_of(case))
    prices = save(case, "costs", "object,cost", enumerate(costs))
    return [
        "pairs",
        save(case, "table", header, rows),
        "--costs",
        prices,
        "--budget",
        case["limit"],
    ]
