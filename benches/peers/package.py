"""The Python package: its conversions, set coverage and centrality, beside their peers."""

import signal
import threading
import time
from collections.abc import Callable
from functools import partial
from itertools import combinations
from typing import Any

import harness as h
import networkx as nx
import numpy as np
import rustworkx
from problems import as_matrix, lazy_greedy, read_sets
from scipy.sparse import coo_matrix

import paircover as pc


def converting(graph: Any) -> Callable[[], float]:
    return lambda: pc.mci(graph, 0, 0, time_limit=0).seconds.read


def once(work: Callable[[], object]) -> Callable[[], float]:
    return lambda: h.timed(work, 1)


def share(ours: float, theirs: float) -> str:
    return f"{ours / theirs:.2f} ({1000 * ours:,.0f} ms against {1000 * theirs:,.0f} ms)"


def conversions() -> h.Rows:
    path = h.preferential(200_000)
    edges = np.loadtxt(path, dtype=int)
    half = coo_matrix((np.ones(len(edges)), edges.T), shape=(200_000, 200_000))

    def command() -> float:
        answer = h.run("mci", path, "--target", 0, "-k", 0, "--time-limit", 0)
        return float(answer["seconds"]["read"])

    array, matrix, file = h.in_turns(
        converting(edges), converting((half + half.T).tocsr()), command
    )
    yield "an array of 10⁶ edges, over the command line reading them", share(array, file)
    yield "the same for a symmetric sparse matrix", share(matrix, file)
    for name, graph in [
        ("10⁶ edges", nx.Graph(edges.tolist())),
        (
            "a grid with 10⁵ tuples as nodes",
            nx.relabel_nodes(nx.grid_2d_graph(316, 316), {(0, 0): 0}),
        ),
    ]:
        peer = once(partial(rustworkx.networkx_converter, graph))
        yield (
            f"networkx, {name}, over rustworkx's converter",
            share(*h.in_turns(converting(graph), peer)),
        )


def set_cover(file: str, k: int) -> h.Rows:
    sets = read_sets(h.DATA / "setcover" / file)
    matrix, elements = as_matrix(sets), max(map(max, sets)) + 1
    value = len(set().union(*(sets[one] for one in lazy_greedy(sets, elements, k))))

    def ours(given: Any) -> Callable[[], pc.Result]:
        return lambda: pc.cover(given, k, algorithm="single", threads=1)

    lists, cells, theirs = h.in_turns(
        once(ours(sets)), once(ours(matrix)), once(lambda: lazy_greedy(sets, elements, k))
    )
    times = f"{theirs / lists:.1f} times ({1000 * lists:.1f} ms against {1000 * theirs:.0f} ms)"
    measured = f"{times}; from a matrix {theirs / cells:.1f}; {ours(sets)().value} against {value}"
    yield f"{file}, k = {k}, `single` from a list of sets, against submodlib", measured


def centrality() -> h.Rows:
    graph = nx.read_edgelist(h.JAZZ, comments="%", data=False)
    node = h.spread_targets(h.JAZZ, 1)[0]

    def count() -> int:
        far = dict(nx.all_pairs_shortest_path_length(graph))
        pairs = combinations(set(far[node]) - {node}, 2)
        return sum(far[node][s] + far[node][t] == far[s][t] for s, t in pairs)

    assert pc.centrality(graph, node) == count()
    ours, theirs = h.in_turns(once(lambda: pc.centrality(graph, node)), once(count))
    measured = f"{theirs / ours:.0f} times ({1000 * ours:.1f} ms against {1000 * theirs:.0f} ms)"
    yield "jazz, one node's centrality, against the same count with networkx", measured


def stopping() -> h.Rows:
    # A background job starts with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    pressed: list[float] = []

    def press() -> None:
        pressed.append(time.perf_counter())
        signal.raise_signal(signal.SIGINT)

    edges = np.loadtxt(h.preferential(200_000), dtype=int)
    delays = []
    runs: list[Callable[[], object]] = [
        lambda: pc.mci(edges, 0, 10, time_limit=60),
        lambda: pc.dks(edges, 100, time_limit=60),
        lambda: pc.centrality(edges, 0),
        lambda: pc.solve(range(5000), lambda a, b: [a * b % 9973], 30, time_limit=60),
    ]
    for work in runs:
        for wait in (0.02, 0.1, 0.3, 1, 3):
            try:
                threading.Timer(wait, press).start()
                work()
            except KeyboardInterrupt:
                delays.append(time.perf_counter() - pressed[-1])
    yield f"Ctrl-C, the slowest of {len(delays)} stops", f"{max(delays):.2f} s"


def rows() -> h.Rows:
    yield from conversions()
    yield from set_cover("scpnrg1.txt", 50)
    yield from set_cover("retail.dat", 500)
    yield from centrality()
    yield from stopping()
