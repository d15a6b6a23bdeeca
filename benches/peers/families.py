"""Seeded cases with side constraints, from families that the public data lacks."""

import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, product
from pathlib import Path

Table = tuple[str, Iterable[Sequence[object]]]


@dataclass
class Case:
    """A folder of `pairs`, `objects` and any `conflicts` and `needs`, and the options that go with it."""

    folder: Path
    options: list[str]


def save(folder: Path, options: Sequence[object], **tables: Table) -> Case:
    folder.mkdir(exist_ok=True)
    for name, (header, rows) in tables.items():
        lines = [header, *(",".join(map(str, row)) for row in rows)]
        (folder / f"{name}.csv").write_text("\n".join(lines) + "\n")
    return Case(folder, [str(word) for word in options])


def weights(own: Sequence[int], pairs: Iterable[tuple[int, int, int]] = ()) -> Table:
    return "first,second,weight", [*((i, i, weight) for i, weight in enumerate(own)), *pairs]


def some_pairs(rng: random.Random, count: int, share: float) -> list[tuple[int, int]]:
    return [pair for pair in combinations(range(count), 2) if rng.random() < share]


def assignment(root: Path, agents: int, jobs: int) -> Case:
    """Generalised assignment, where a job is worth more the more it takes of an agent's capacity."""
    rng = random.Random(0)
    rows = [(a * jobs + j, a, j, rng.randint(1, 100)) for a in range(agents) for j in range(jobs)]
    capacity = 4 * sum(row[3] for row in rows) // (5 * agents * agents)
    return save(
        root / f"assignment-{agents}x{jobs}",
        ["--exactly", "1 per job", "--at-most", f"{capacity} of size per agent"],
        objects=("object,agent,job,size", rows),
        pairs=weights([row[3] + rng.randint(0, 20) for row in rows]),
    )


def demands(root: Path, count: int, limits: int) -> Case:
    """A knapsack with several budgets, and as many sums that must be reached."""
    rng = random.Random(0)
    columns = [[rng.randint(1, 1000) for _ in range(count)] for _ in range(2 * limits)]
    options = []
    for number, column in enumerate(columns):
        flag = "--at-most" if number < limits else "--at-least"
        options += [flag, f"{sum(column) // 2} of r{number}"]
    rows = list(zip(range(count), *columns, strict=True))
    return save(
        root / f"demands-{limits}x{count}",
        options,
        objects=("object," + ",".join(f"r{number}" for number in range(2 * limits)), rows),
        pairs=weights([sum(row[1 : 1 + limits]) // limits + rng.randint(0, 500) for row in rows]),
    )


def quadratic(root: Path, count: int, density: float, conflicts: float) -> Case:
    """A quadratic knapsack with conflicts and needs."""
    rng = random.Random(0)
    costs = [rng.randint(1, 50) for _ in range(count)]
    pairs = [(i, j, rng.randint(1, 100)) for i, j in some_pairs(rng, count, density)]
    return save(
        root / f"quadratic-{count}-{conflicts}",
        ["--budget", sum(costs) // 5],
        objects=("object,cost", enumerate(costs)),
        pairs=weights([rng.randint(1, 100) for _ in costs], pairs),
        conflicts=("first,second", some_pairs(rng, count, conflicts)),
        needs=("object,needs", [(i, rng.randrange(i)) for i in range(2, count, 2)]),
    )


def grouping(root: Path, people: int, groups: int) -> Case:
    """Groups of equal size, each as diverse as can be."""
    rng, size = random.Random(0), people // groups
    apart = [(p, q, rng.randint(1, 100)) for p, q in combinations(range(people), 2)]
    pairs = [(g * people + p, g * people + q, w) for g in range(groups) for p, q, w in apart]
    rows = [(g * people + p, g, p) for g, p in product(range(groups), range(people))]
    return save(
        root / f"grouping-{people}x{groups}",
        ["--exactly", "1 per person", "--exactly", f"{size} per group"],
        objects=("object,group,person", rows),
        pairs=weights([0] * len(rows), pairs),
    )


def layout(root: Path, side: int) -> Case:
    """Quadratic assignment on a square grid: flows are worth more the nearer their two rooms are."""
    rng, count = random.Random(0), side * side
    flows = [(a, b, rng.randint(1, 9)) for a, b in some_pairs(rng, count, 0.3)]
    places = list(product(range(side), repeat=2))
    near = [
        (i, j, 2 * side - abs(p[0] - q[0]) - abs(p[1] - q[1]))
        for (i, p), (j, q) in product(enumerate(places), repeat=2)
        if i != j
    ]
    pairs = [(a * count + i, b * count + j, f * n) for a, b, f in flows for i, j, n in near]
    rows = [(a * count + i, a, i) for a, i in product(range(count), repeat=2)]
    return save(
        root / f"layout-{count}",
        ["--exactly", "1 per unit", "--exactly", "1 per room"],
        objects=("object,unit,room", rows),
        pairs=weights([0] * len(rows), pairs),
    )


def packing(root: Path, count: int, dimensions: int) -> Case:
    """Set packing: each object takes one of a few hundred places in each dimension."""
    rng = random.Random(0)
    rows = [(i, *(rng.randrange(count // 10) for _ in range(dimensions))) for i in range(count)]
    return save(
        root / f"packing-{count}",
        [word for d in range(dimensions) for word in ("--at-most", f"1 per d{d}")],
        objects=("object," + ",".join(f"d{d}" for d in range(dimensions)), rows),
        pairs=weights([rng.randint(50, 100) for _ in rows]),
    )


def coverage(root: Path, count: int, elements: int) -> Case:
    """Coverage by pairs, with a count and a range for each region."""
    rng = random.Random(0)
    pairs = [
        (*rng.sample(range(count), 2), element, 1 + element % 9)
        for element in range(elements)
        for _ in range(4)
    ]
    return save(
        root / f"coverage-{count}",
        ["-k", count // 5, "--at-most", "3 per region", "--at-least", "1 per region"],
        objects=("object,region", [(i, i % (count // 10)) for i in range(count)]),
        pairs=("first,second,element,weight", [*((i, i, 0, 1) for i in range(count)), *pairs]),
    )


def for_search(root: Path) -> Iterator[Case]:
    yield from [assignment(root, 10, 100), demands(root, 100, 5), quadratic(root, 300, 0.25, 0.01)]
    yield from [grouping(root, 60, 6), layout(root, 4), packing(root, 2000, 4)]


def for_proofs(root: Path) -> Iterator[Case]:
    """Pairs matter in each, and each is near the size at which CP-SAT no longer ends."""
    yield from [quadratic(root, 60, 0.25, 0.02), quadratic(root, 100, 0.1, 0.02)]
    yield from [quadratic(root, 150, 0.05, 0.01), quadratic(root, 100, 0.5, 0.3)]
    yield from [grouping(root, 12, 3), layout(root, 3), coverage(root, 50, 150)]
    yield from [coverage(root, 80, 120)]
