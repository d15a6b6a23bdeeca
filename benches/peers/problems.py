"""Tables, set coverage and reading, beside submodlib, apricot and igraph."""

import random
from functools import partial
from pathlib import Path

import harness as h
import igraph
from apricot import MaxCoverageSelection
from scipy.sparse import csr_matrix
from submodlib import SetCoverFunction


def table(count: int) -> Path:
    """Random weighted rows over 100,000 objects, a tenth of them for one object alone."""
    path, rng = h.SCRATCH / f"table-{count}.csv", random.Random(0)
    with path.open("w") as file:
        for _ in range(count):
            first, second, element = (
                rng.randrange(10**5),
                rng.randrange(10**5),
                rng.randrange(count // 2),
            )
            file.write(
                f"{first},{second if rng.random() < 0.9 else ''},{element},{element % 9 + 1}\n"
            )
    return path


def tables() -> h.Rows:
    commands = [
        ["pairs", table(count), "-k", 100, "--algorithm", "combined"] for count in (10**5, 10**6)
    ]
    small, large = (h.run(*command) for command in commands)
    ratio, peak = h.seconds(large) / large["seconds"]["read"], h.peak_megabytes(*commands[1])
    measured = f"{ratio:.2f} ({h.seconds(large):.2f} s); {peak:.0f} MB"
    yield (
        "table of 10⁶ rows, k = 100, `combined`, over reading it",
        measured,
    )
    growth = sum(large["seconds"].values()) / sum(small["seconds"].values())
    yield "the same over 10⁵ rows, reading included", f"{growth:.1f}"


def read_sets(path: Path) -> list[set[int]]:
    if path.suffix == ".dat":
        return [set(map(int, line.split())) for line in path.read_text().splitlines()]
    numbers = map(int, path.read_text().split())
    elements, count = next(numbers), next(numbers)
    sets: list[set[int]] = [set() for _ in zip(range(count), numbers, strict=False)]
    for element in range(elements):
        for _ in range(next(numbers)):
            sets[next(numbers) - 1].add(element)
    return sets


def as_matrix(sets: list[set[int]]) -> csr_matrix:
    cells = [(row, element) for row, members in enumerate(sets) for element in members]
    return csr_matrix(([1.0] * len(cells), tuple(zip(*cells, strict=True))))


def lazy_greedy(sets: list[set[int]], elements: int, k: int) -> list[int]:
    """The sets that submodlib chooses."""
    function = SetCoverFunction(n=len(sets), cover_set=sets, num_concepts=elements)
    return [one for one, _ in function.maximize(k, "LazyGreedy", show_progress=False)]


def set_cover(file: str, k: int) -> h.Rows:
    path = h.DATA / "setcover" / file
    sets = read_sets(path)
    elements = max(map(max, sets)) + 1
    matrix = as_matrix(sets)

    def apricot() -> None:
        MaxCoverageSelection(k, optimizer="lazy").fit(matrix)

    ours = h.typical("cover", path, "-k", k, "--algorithm", "single", "--threads", 1)
    for name, theirs in [
        ("submodlib", h.timed(lambda: lazy_greedy(sets, elements, k))),
        ("apricot", h.timed(apricot)),
    ]:
        measured = (
            f"{theirs / ours:,.0f} times ({1000 * ours:.1f} ms against {1000 * theirs:,.0f} ms)"
        )
        yield f"{path.stem}, k = {k}, `single`, against {name}", measured


def read_seconds(path: Path) -> float:
    return float(h.run("dks", path, "-k", 0)["seconds"]["read"])


def reading() -> h.Rows:
    paths = [h.preferential(nodes) for nodes in (10**5, 10**6)]
    small, large = h.in_turns(*(partial(read_seconds, path) for path in paths))
    size = paths[1].stat().st_size / paths[0].stat().st_size
    theirs = h.timed(lambda: igraph.Graph.Read_Edgelist(str(paths[1]), directed=False))
    yield (
        "reading 5·10⁶ edges, over igraph",
        f"{large / theirs:.2f} ({large:.2f} s against {theirs:.2f} s)",
    )
    yield "its peak, in bytes an edge", f"{h.peak_megabytes('info', paths[1]) / 5:.0f}"
    yield (
        f"its time over a tenth of the edges, in {size:.1f} times the bytes",
        f"{large / small:.1f}",
    )


def rows() -> h.Rows:
    yield from tables()
    yield from set_cover("scpnrg1.txt", 50)
    yield from set_cover("retail.dat", 500)
    yield from reading()
