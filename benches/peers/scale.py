"""Sampled MCI at k = 10, on all threads."""

from functools import cache
from pathlib import Path

import harness as h
import igraph


def mci(path: Path, target: object, *more: object) -> h.Answer:
    return h.run("mci", path, "--target", target, "-k", 10, *more)


@cache
def verified(path: Path, target: object, *added: str) -> int:
    more = [word for name in added for word in ("--add", name)]
    return int(h.run("centrality", path, "--node", target, *more)["value"])


def half_width(answer: h.Answer) -> float:
    """In percent of the value."""
    return float(50 * (answer["estimate"]["high"] - answer["estimate"]["low"]) / answer["value"])


def gain(answer: h.Answer) -> int:
    return int(answer["value"] - answer["baseline"])


def search_seconds(graph: igraph.Graph) -> float:
    return h.timed(lambda: graph.distances(graph.vcount() // 3), repeats=5)


def quality(file: str) -> h.Rows:
    path, shares = h.DATA / "graphs" / file, []
    for target in h.spread_targets(path, 5):
        exact, sampled = (
            mci(path, target, "--algorithm", "single"),
            mci(path, target, "--sample", 1024, "--verify"),
        )
        shares.append(gain(sampled) / gain(exact))
    case = f"{file.split('.')[0]}, `--sample 1024`, gain over exact `single`, five targets"
    yield case, f"{min(shares):.3f} to {max(shares):.3f}"


def against_hubs(name: str, path: Path, *more: object) -> h.Rows:
    graph, target = h.peer_graph(path), h.spread_targets(path, 1)[0]
    answer, search = mci(path, target, *more), search_seconds(graph)
    measured = f"{h.seconds(answer) / search:.0f} ({h.seconds(answer):.1f} s)"
    yield f"{name}, in igraph's single-source searches", measured
    near = set(graph.neighborhood(target))
    hubs = sorted(
        (node for node in graph.vs if node.index not in near), key=lambda node: -node.degree()
    )
    rivals = [
        [node["name"] for node in hubs[:10]],
        mci(path, target, "--algorithm", "random")["chosen"],
    ]
    ours, by_degree, by_chance = (
        verified(path, target, *chosen) for chosen in [answer["chosen"], *rivals]
    )
    yield (
        "its verified value over highest degree, and over `random`",
        f"{ours / by_degree:.2f}, {ours / by_chance:.2f}",
    )


def command(nodes: int, budget: str) -> list[object]:
    return ["mci", h.preferential(nodes), "--target", nodes // 2, "-k", 10, "--max-memory", budget]


def millions() -> h.Rows:
    small, large = command(10**6, "2G"), command(10**7, "8G")
    search = search_seconds(igraph.Graph.Read_Edgelist(str(small[1]), directed=False))

    def searches() -> h.Rows:
        seconds = h.typical(*small, repeats=3)
        case = "10⁶ nodes, `--max-memory 2G`, in such searches"
        yield case, f"{seconds / search:.1f} ({seconds:.1f} s)"

    yield from h.beside_avx2(searches)
    full = h.run(*small)
    seconds = h.seconds(full)
    peak = h.peak_megabytes(*small)
    yield "its interval and peak memory", f"±{half_width(full):.1f}%, {peak:,.0f} MB"
    for words, times in [("a fifth of", 0.2), ("four times", 4)]:
        other = h.run(*small, "--time-limit", times * seconds)
        measured = f"{gain(other) / gain(full):.2f}, ±{half_width(other):.1f}%"
        yield f"under a limit of {words} its time: estimated gain over that run's", measured
    answer = h.run(*large)
    measured = f"{h.seconds(answer) / seconds:.1f} ({h.seconds(answer):.0f} s)"
    yield "10⁷ nodes, `--max-memory 8G`, over the time of 10⁶", measured
    peak = h.peak_megabytes(*large)
    yield "its interval and peak memory", f"±{half_width(answer):.1f}%, {peak:,.0f} MB"


def rows() -> h.Rows:
    yield from quality("PGPgiantcompo.graph")
    yield from quality("email-Enron.txt.gz")
    small = h.preferential(10**5)
    yield from against_hubs("preferential attachment, 10⁵ nodes", small, "--max-memory", "2G")
    yield from millions()
    yield from against_hubs("Douban", h.DATA / "graphs/Douban.graph")
    yield from against_hubs("Luxembourg's roads", h.DATA / "graphs/luxembourg.osm.graph")
    ours = h.timed(
        lambda: h.run("centrality", h.FACEBOOK, "--node", 107, "--threads", 1), repeats=9
    )
    ratio = h.all_pairs_seconds(h.FACEBOOK) / ours
    case = "facebook, one node's centrality on one thread, reading included, against igraph's all-pairs distances"
    yield case, f"{ratio:.0f} times ({1000 * ours:.0f} ms)"
