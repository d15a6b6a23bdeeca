"""MCI with directions, lengths and demand."""

import random
import xml.etree.ElementTree as ET
from functools import cache
from pathlib import Path

import harness as h
import igraph
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

Case = dict[str, str]
Arc = tuple[str, str, float]


def listed_arcs(path: Path) -> list[Arc]:
    """Those of TNTP, DIMACS, OSMnx's GraphML or an edge list."""
    text = h.unpacked(path).decode()
    if ".graphml" in path.name:
        root = ET.fromstring(text)
        key = next(k.get("id") for k in root.findall("{*}key") if k.get("attr.name") == "length")
        length = f"{{*}}data[@key='{key}']"
        edges = root.findall(".//{*}edge")
        return [
            (e.attrib["source"], e.attrib["target"], float(e.findtext(length, ""))) for e in edges
        ]
    rows = [line.split() for line in text.splitlines() if line.strip()]
    if path.suffix == ".gr":
        return [(row[1], row[2], float(row[3])) for row in rows if row[0] == "a"]
    rows = [row for row in rows if row[0].isdigit()]
    return [(row[0], row[1], float(row[3]) if path.suffix == ".tntp" else 1) for row in rows]


@cache
def shortest_arcs(path: Path) -> tuple[int, dict[tuple[int, int], float]]:
    index: dict[str, int] = {}
    arcs: dict[tuple[int, int], float] = {}
    for tail, head, length in listed_arcs(path):
        ends = index.setdefault(tail, len(index)), index.setdefault(head, len(index))
        arcs[ends] = min(length, arcs.get(ends, length))
    return len(index), arcs


def scipy_seconds(case: Case) -> float:
    nodes, arcs = shortest_arcs(h.DATA / case["file"])
    matrix = csr_array((list(arcs.values()), tuple(zip(*arcs, strict=True))), shape=(nodes, nodes))
    return h.timed(lambda: dijkstra(matrix, directed="--directed" in case["options"]))


def igraph_seconds(case: Case) -> float:
    nodes, arcs = shortest_arcs(h.DATA / case["file"])
    graph = igraph.Graph(nodes, list(arcs), directed="--directed" in case["options"])
    graph.es["weight"] = list(arcs.values())
    graph.simplify(combine_edges=min)
    return h.timed(lambda: graph.distances(weights="weight"))


def solve(case: Case, *more: object) -> h.Answer:
    """The run with the median time, of three."""
    options = [h.DATA / word if "/" in word else word for word in case["options"].split()]
    return sorted((h.mci(case, *options, *more) for _ in range(3)), key=h.seconds)[1]


def published() -> h.Rows:
    for case in h.expected("networks"):
        answer, peer = solve(case, "--threads", 2), scipy_seconds(case)
        assert answer["baseline"] == float(case["baseline"])
        name = Path(case["file"]).name.split(".")[0].removesuffix("_net")
        words = [
            word
            for word in case["options"].split()
            if word in ("--directed", "--lengths", "--demand", "in", "out")
        ]
        gap = 100 * (1 - answer["value"] / answer["upper_bound"])
        yield (
            f"{name}, {', '.join(word.lstrip('-') for word in words)}",
            f"{answer['value'] / float(case['value']):.3f}; gap {gap:.1f}%; {h.seconds(answer):.3f} s, "
            f"or {h.seconds(answer) / peer:.1f} times SciPy",
        )
        if name in ("rome99", "ChicagoSketch"):
            ours = solve(case, "--threads", 1, "--algorithm", "random")["seconds"]["prepare"]
            yield (
                "its distances on one thread, over SciPy's and igraph's",
                f"{ours / peer:.2f}, {ours / igraph_seconds(case):.2f}",
            )


def directions() -> h.Rows:
    for file in [
        "networks/email-Eu-core.txt",
        "networks/p2p-Gnutella08.txt",
        "graphs/facebook_combined.txt.gz",
    ]:
        ratios = []
        for target in h.spread_targets(h.DATA / file, 3):
            case = {"file": file, "target": target, "k": "10"}
            directed, plain = (h.seconds(h.mci(case, *more)) for more in (["--directed"], []))
            ratios.append(directed / plain)
        yield (
            f"{Path(file).name.split('.')[0]}, directed over undirected, three targets",
            ", ".join(f"{ratio:.1f}" for ratio in ratios),
        )


def road_grid(side: int, zones: int) -> tuple[Path, Path]:
    """Two-way streets with seeded lengths of full precision, and trips among all zones."""
    roads, trips, rng = h.SCRATCH / "grid-roads.txt", h.SCRATCH / "grid-trips.txt", random.Random(0)
    streets = [
        (u, u + step)
        for u in range(side * side)
        for step in (1, side)
        if u + step < side * side and (step > 1 or (u + 1) % side)
    ]
    roads.write_text(
        "".join(
            f"{u} {w} {rng.uniform(50, 150)}\n{w} {u} {rng.uniform(50, 150)}\n" for u, w in streets
        )
    )
    ends = rng.sample(range(side * side), zones)
    trips.write_text(
        "".join(f"{s} {t} {rng.randint(1, 100)}\n" for s in ends for t in ends if s != t)
    )
    return roads, trips


def grid() -> h.Rows:
    roads, trips = road_grid(317, 300)
    command = [
        "mci",
        roads,
        "--target",
        1000,
        "-k",
        10,
        "--directed",
        "--lengths",
        "weight",
        "--link-length",
        2000,
        "--demand",
        trips,
        "--max-memory",
        "1G",
    ]
    answer = h.run(*command)
    assert answer["estimate"] is None
    gap = 100 * (1 - answer["value"] / answer["upper_bound"])
    yield (
        "a directed grid of 10⁵ nodes with 300 zones, exact values, `--max-memory 1G`",
        f"{h.seconds(answer):.1f} s; {h.peak_megabytes(*command):.0f} MB; gap {gap:.1f}%",
    )


def rows() -> h.Rows:
    yield from published()
    yield from directions()
    yield from grid()
