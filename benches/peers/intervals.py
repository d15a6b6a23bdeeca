"""How wide a sampled run's interval is, and how often it holds the verified value."""

from pathlib import Path
from statistics import median

import harness as h
from scale import half_width, mci, verified


def of_seeds(name: str, path: Path, target: str, *more: object) -> h.Rows:
    runs = [mci(path, target, "--seed", seed, *more) for seed in range(200)]
    hits = sum(
        run["estimate"]["low"]
        <= verified(path, target, *sorted(run["chosen"]))
        <= run["estimate"]["high"]
        for run in runs
    )
    widths = [half_width(run) for run in runs]
    measured = f"{hits} hold; ±{median(widths):.1f}%, and at most ±{max(widths):.1f}%"
    yield f"{name}, intervals of 200 seeds", measured


def rows() -> h.Rows:
    path = h.DATA / "graphs/out.arenas-email"
    nodes = sorted(h.peer_graph(path).vs, key=lambda node: node.degree())
    for kind, node in [("a leaf", nodes[0]), ("a hub", nodes[-1])]:
        name = f"e-mail network, `--sample 128`, {kind}"
        yield from of_seeds(name, path, node["name"], "--sample", 128)
    for name, file in [
        ("Douban", "Douban.graph"),
        ("Brightkite", "out.loc-brightkite_edges"),
        ("email-Enron", "email-Enron.txt.gz"),
    ]:
        path = h.DATA / "graphs" / file
        yield from of_seeds(name, path, h.spread_targets(path, 1)[0])
