"""Sampled MCI at k = 10, on all threads."""

from pathlib import Path

import harness as h
import igraph


def mci(path: Path, target: object, *more: object) -> h.Answer:
    return h.run("mci", path, "--target", target, "-k", 10, *more)


def verified(path: Path, target: object, added: list[str]) -> int:
    more = [word for name in added for word in ("--add", name)]
    return int(h.run("centrality", path, "--node", target, *more)["value"])


def search_seconds(graph: igraph.Graph) -> float:
    return h.timed(lambda: graph.distances(graph.vcount() // 3), repeats=5)


def quality(file: str) -> h.Rows:
    path, shares = h.DATA / "graphs" / file, []
    for target in h.spread_targets(path, 5):
        exact, sampled = (
            mci(path, target, "--algorithm", "single"),
            mci(path, target, "--sample", 1024, "--verify"),
        )
        shares.append(
            (sampled["value"] - sampled["baseline"]) / (exact["value"] - exact["baseline"])
        )
    case = f"{file.split('.')[0]}, `--sample 1024`, gain over exact `single`, five targets"
    yield case, f"{min(shares):.3f} to {max(shares):.3f}"


def intervals() -> h.Rows:
    path = h.DATA / "graphs/out.arenas-email"
    nodes = sorted(h.peer_graph(path).vs, key=lambda node: node.degree())
    for kind, node in [("a leaf", nodes[0]), ("a hub", nodes[-1])]:
        runs = [mci(path, node["name"], "--sample", 128, "--seed", seed) for seed in range(200)]
        hits = sum(
            run["estimate"]["low"]
            <= verified(path, node["name"], run["chosen"])
            <= run["estimate"]["high"]
            for run in runs
        )
        yield (
            f"e-mail network, `--sample 128`, intervals that hold, of 200, for {kind}",
            str(hits),
        )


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
        verified(path, target, chosen) for chosen in [answer["chosen"], *rivals]
    )
    yield (
        "its verified value over highest degree, and over `random`",
        f"{ours / by_degree:.2f}, {ours / by_chance:.2f}",
    )


def million() -> h.Rows:
    small, large = h.preferential(10**5), h.preferential(10**6)
    yield from against_hubs("preferential attachment, 10⁵ nodes", small, "--max-memory", "2G")
    command = ["mci", large, "--target", 500_000, "-k", 10, "--max-memory", "2G"]
    ours, search = (
        h.seconds(h.run(*command)),
        search_seconds(igraph.Graph.Read_Edgelist(str(large), directed=False)),
    )
    yield (
        "10⁶ nodes, `--max-memory 2G`, in such searches",
        f"{ours / search:.0f} ({ours:.1f} s)",
    )
    yield "its peak memory", f"{h.peak_megabytes(*command):,.0f} MB"
    yield (
        "its time over that at 10⁵ nodes",
        f"{ours / h.seconds(mci(small, 50_000, '--max-memory', '2G')):.0f}",
    )


def rows() -> h.Rows:
    yield from quality("PGPgiantcompo.graph")
    yield from quality("email-Enron.txt.gz")
    yield from intervals()
    yield from million()
    yield from against_hubs("Douban", h.DATA / "graphs/Douban.graph")
    yield from against_hubs("Luxembourg's roads", h.DATA / "graphs/luxembourg.osm.graph")
    ours = h.timed(
        lambda: h.run("centrality", h.FACEBOOK, "--node", 107, "--threads", 1), repeats=9
    )
    ratio = h.all_pairs_seconds(h.FACEBOOK) / ours
    case = "facebook, one node's centrality on one thread, reading included, against igraph's all-pairs distances"
    yield case, f"{ratio:.0f} times ({1000 * ours:.0f} ms)"
