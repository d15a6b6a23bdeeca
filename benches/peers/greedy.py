"""GREEDY1 at k = 10, beside the direct method and igraph. Medians of three targets."""

import json
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

import harness as h

JAZZ = h.DATA / "paper/out.arenas-jazz"
POWER_GRID = h.DATA / "graphs/out.opsahl-powergrid"


def criterion(group: str, target: str, name: str) -> float:
    path = h.ROOT / f"target/criterion/{group}_{target}/{name}/new/estimates.json"
    return float(json.loads(path.read_text())["median"]["point_estimate"]) / 1e9


def command(path: Path, target: str, threads: int = 1) -> list[object]:
    return ["mci", path, "--target", target, "-k", 10, "--algorithm=greedy1", "--threads", threads]


def against_direct() -> h.Rows:
    bench = ["cargo", "bench", "--quiet", "--bench", "mci", "--", "jazz|pass"]
    subprocess.run(bench, cwd=h.ROOT, check=True, capture_output=True)
    targets = h.spread_targets(JAZZ, 3)
    times = {
        name: [criterion("jazz", target, name) for target in targets]
        for name in ("t2", "t3", "direct", "vectorised")
    }
    times["fresh"] = [h.typical(*command(JAZZ, target), repeats=15) for target in targets]
    for case, ours, theirs in [
        ("jazz, t = 2, against the direct method", "t2", "direct"),
        ("the same, as the first run of a process", "fresh", "direct"),
        ("jazz, t = 2, against a vectorised recount", "t2", "vectorised"),
        ("jazz, t = 3, against the direct method at t = 2", "t3", "direct"),
    ]:
        ratio = median(b / a for a, b in zip(times[ours], times[theirs], strict=True))
        mine, other = (1000 * median(times[name]) for name in (ours, theirs))
        yield case, f"{ratio:,.0f} times ({mine:.2f} ms against {other:.0f} ms)"
    reads = median(
        criterion("pass", target, "gains") / criterion("pass", target, "read")
        for target in h.spread_targets(h.FACEBOOK, 3)
    )
    yield "facebook, one gains pass, in plain reads of the matrix", f"{reads:.1f}"


def against_igraph(name: str, path: Path, repeats: int) -> h.Rows:
    def two_processes(target: str) -> float:
        with ThreadPoolExecutor() as pool:
            return max(pool.map(lambda _: h.seconds(h.run(*command(path, target))), range(2)))

    times, by_threads, by_processes = [], [], []
    for target in h.spread_targets(path, 3):
        one, two = (h.typical(*command(path, target, n), repeats=repeats) for n in (1, 2))
        times.append(one)
        by_threads.append(one / two)
        by_processes.append(2 * one / median(two_processes(target) for _ in range(repeats)))
    ours, theirs = median(times), h.all_pairs_seconds(path)
    measured = f"{ours / theirs:.2f} ({ours:.2f} s against {theirs:.2f} s)"
    yield f"{name}, t = 2, over igraph's all-pairs distances", measured
    gains = f"{median(by_threads):.2f} times; two processes gain {median(by_processes):.2f}"
    yield f"{name}, two threads", gains


def rows() -> h.Rows:
    yield from against_direct()
    yield from against_igraph("facebook", h.FACEBOOK, repeats=9)
    peak = h.peak_megabytes(*command(h.FACEBOOK, h.spread_targets(h.FACEBOOK, 1)[0]))
    yield "facebook, peak memory", f"{peak:.0f} MB"
    yield from against_igraph("power grid", POWER_GRID, repeats=1)
