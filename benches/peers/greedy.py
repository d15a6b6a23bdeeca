"""GREEDY1 at k = 10, beside the direct method and igraph. Medians of three targets."""

import json
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

import harness as h

GRAPHS = [("facebook", h.FACEBOOK), ("power grid", h.DATA / "graphs/out.opsahl-powergrid")]


def criterion(group: str, target: str, name: str) -> float:
    path = h.ROOT / f"target/criterion/{group}_{target}/{name}/new/estimates.json"
    return float(json.loads(path.read_text())["median"]["point_estimate"]) / 1e9


def command(path: Path, target: str, threads: int = 1) -> list[object]:
    return ["mci", path, "--target", target, "-k", 10, "--algorithm=greedy1", "--threads", threads]


def against_direct() -> h.Rows:
    bench = ["cargo", "bench", "--quiet", "--bench", "mci", "--", "jazz|pass"]
    subprocess.run(bench, cwd=h.ROOT, check=True, capture_output=True)
    targets = h.spread_targets(h.JAZZ, 3)
    times = {
        name: [criterion("jazz", target, name) for target in targets]
        for name in ("t2", "t3", "direct", "vectorised")
    }
    times["fresh"] = [h.typical(*command(h.JAZZ, target), repeats=15) for target in targets]
    for case, ours, theirs in [
        ("jazz, t = 2, against the direct method", "t2", "direct"),
        ("the same, as the first run of a process", "fresh", "direct"),
        ("jazz, t = 2, against a vectorised recount", "t2", "vectorised"),
        ("jazz, t = 3, against the direct method at t = 2", "t3", "direct"),
    ]:
        ratio = median(b / a for a, b in zip(times[ours], times[theirs], strict=True))
        mine, other = (1000 * median(times[name]) for name in (ours, theirs))
        yield case, f"{ratio:,.0f} times ({mine:.2f} ms against {other:.0f} ms)"
    for name, path in GRAPHS:
        group = f"pass-{name.split()[0]}"
        reads = median(
            criterion(group, target, "gains") / criterion(group, target, "read")
            for target in h.spread_targets(path, 3)
        )
        yield f"{name}, one gains pass, in plain reads of the matrix", f"{reads:.1f}"


def against_igraph(name: str, path: Path) -> h.Rows:
    ours = median(h.typical(*command(path, target)) for target in h.spread_targets(path, 3))
    theirs = h.all_pairs_seconds(path)
    measured = f"{ours / theirs:.2f} ({ours:.2f} s against {theirs:.2f} s)"
    yield f"{name}, t = 2, over igraph's all-pairs distances", measured


def on_two_threads(name: str, path: Path) -> h.Rows:
    def two_processes(target: str) -> float:
        with ThreadPoolExecutor() as pool:
            return max(pool.map(lambda _: h.seconds(h.run(*command(path, target))), range(2)))

    by_threads, by_processes = [], []
    for target in h.spread_targets(path, 3):
        one, two = (h.typical(*command(path, target, n)) for n in (1, 2))
        by_threads.append(one / two)
        by_processes.append(2 * one / median(two_processes(target) for _ in range(5)))
    gains = f"{median(by_threads):.2f} times; two processes gain {median(by_processes):.2f}"
    yield f"{name}, two threads", gains


def on_one_thread() -> h.Rows:
    yield from against_direct()
    for name, path in GRAPHS:
        yield from against_igraph(name, path)


def rows() -> h.Rows:
    yield from h.beside_avx2(on_one_thread)
    for name, path in GRAPHS:
        yield from on_two_threads(name, path)
    peak = h.peak_megabytes(*command(h.FACEBOOK, h.spread_targets(h.FACEBOOK, 1)[0]))
    yield "facebook, peak memory", f"{peak:.0f} MB"
