"""Runs the command line and the peers, and reads the public data."""

import csv
import gzip
import json
import os
import random
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from statistics import median
from typing import Any

import highspy
import igraph

ROOT = Path(__file__).resolve().parents[2]
BINARY = ROOT / "target/release/paircover"
SCRATCH = ROOT / "target/bench-data"
SHARED = ROOT / os.environ["PAIRCOVER_SHARED"]
DATA = SHARED / "data"
JAZZ = DATA / "paper/out.arenas-jazz"
FACEBOOK = DATA / "graphs/facebook_combined.txt.gz"
PROGRAM = SCRATCH / "program.lp"
SCRATCH.mkdir(exist_ok=True)

Answer = dict[str, Any]
# A case, and what was measured.
Rows = Iterator[tuple[str, str]]


def run(*args: object) -> Answer:
    """The JSON of one command, in a fresh process."""
    done = subprocess.run([BINARY, *map(str, args), "--json"], capture_output=True, check=True)
    answer: Answer = json.loads(done.stdout)
    return answer


@contextmanager
def only_avx2() -> Iterator[None]:
    """Keeps the commands that start meanwhile from using AVX-512."""
    os.environ["PAIRCOVER_ISA"] = "avx2"
    try:
        yield
    finally:
        del os.environ["PAIRCOVER_ISA"]


def beside_avx2(measure: Callable[[], Rows]) -> Rows:
    """Each row with the best instruction set, and with AVX2."""
    best = list(measure())
    with only_avx2():
        for (case, measured), (_, slower) in zip(best, measure(), strict=True):
            yield case, f"{measured}; with AVX2 {slower}"


def mci(case: dict[str, str], *more: object) -> Answer:
    return run("mci", DATA / case["file"], "--target", case["target"], "-k", case["k"], *more)


def peak_megabytes(*args: object) -> float:
    """The most memory that one command holds, by GNU time."""
    command = ["/usr/bin/time", "-f", "%M", str(BINARY), *map(str, args)]
    done = subprocess.run(command, capture_output=True, check=True)
    return int(done.stderr.split()[-1]) * 1024 / 1e6


def seconds(answer: Answer) -> float:
    return float(answer["seconds"]["prepare"] + answer["seconds"]["solve"])


def typical(*args: object, repeats: int = 5) -> float:
    return median(seconds(run(*args)) for _ in range(repeats))


def timed(work: Callable[[], object], repeats: int = 3) -> float:
    def once() -> float:
        started = time.perf_counter()
        work()
        return time.perf_counter() - started

    return median(once() for _ in range(repeats))


def in_turns(*sides: Callable[[], float]) -> list[float]:
    """The median of each side's seconds. They take turns, so that a slow spell hits all."""
    turns = [[side() for side in sides] for _ in range(7)]
    return [median(times) for times in zip(*turns, strict=True)]


def export(*command: object) -> None:
    """Writes the command's integer program, and solves nothing."""
    run(*command, "--time-limit", 0, "--write-lp", PROGRAM)


def highs(**options: object) -> highspy.Highs:
    """HiGHS, after a run on the program that was last written."""
    # HiGHS keeps its first number of threads, and refuses to run with another.
    highspy.Highs.resetGlobalScheduler(True)
    solver = highspy.Highs()
    for option, value in {"output_flag": False, **options}.items():
        solver.setOptionValue(option, value)
    solver.readModel(str(PROGRAM))
    solver.run()
    return solver


def is_solved(solver: highspy.Highs) -> bool:
    return bool(solver.getModelStatus() == highspy.HighsModelStatus.kOptimal)


def unpacked(path: Path) -> bytes:
    return gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()


def expected(name: str) -> list[dict[str, str]]:
    with (SHARED / "expected" / f"{name}.tsv").open() as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


@cache
def peer_graph(path: Path) -> igraph.Graph:
    """An edge list or an unweighted METIS file, with nodes named as paircover names them."""
    text = unpacked(path).decode()
    lines = [line.split() for line in text.splitlines() if not line.startswith(("#", "%"))]
    if path.suffix == ".graph":
        edges = [(u, int(w)) for u, line in enumerate(lines[1:], 1) for w in line]
        names = list(range(1, int(lines[0][0]) + 1))
    else:
        edges = [(int(line[0]), int(line[1])) for line in lines if line]
        names = sorted({name for edge in edges for name in edge})
    index = {name: place for place, name in enumerate(names)}
    graph = igraph.Graph(len(names), [(index[u], index[w]) for u, w in edges]).simplify()
    graph.vs["name"] = [str(name) for name in names]
    return graph


def spread_targets(path: Path, count: int) -> list[str]:
    """Nodes at even steps through the names, so that no target is picked for its result."""
    names: list[str] = peer_graph(path).vs["name"]
    return [names[step * len(names) // (count + 1)] for step in range(1, count + 1)]


@cache
def all_pairs_seconds(path: Path) -> float:
    return timed(peer_graph(path).distances)


def preferential(nodes: int) -> Path:
    """A seeded preferential-attachment graph with five edges for each node."""
    path = SCRATCH / f"preferential-{nodes}.txt"
    if not path.exists():
        random.seed(0)
        igraph.Graph.Barabasi(nodes, 5).write_edgelist(str(path))
    return path
