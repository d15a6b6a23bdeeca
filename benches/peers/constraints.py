"""Side constraints, beside published values, CP-SAT and HiGHS."""

import json
import random
import shlex
import subprocess
import sys
import time
from functools import partial
from pathlib import Path
from statistics import median

import families
import harness as h
from families import Case

SEARCH_LIMIT = 10
PROOF_LIMIT = 60
MADE_UP = ("hubs", "markers", "cameras", "clinics", "team")


def public_cases() -> list[tuple[Case, dict[str, str]]]:
    return [
        (Case(h.DATA / "constrained" / row["case"], shlex.split(row["options"] or "")), row)
        for row in h.expected("constrained")
    ]


def command(case: Case) -> list[object]:
    files = {path.name.partition(".")[0]: path for path in case.folder.iterdir()}
    words: list[object] = ["pairs", files["pairs"], "--attributes", files["objects"]]
    if "--budget" in case.options:
        words += ["--costs", files["objects"]]
    for name in files.keys() & {"conflicts", "needs"}:
        words += [f"--{name}", files[name]]
    return [*words, *case.options, "--threads", 2]


def cp_sat(case: Case, seconds: int) -> h.Answer:
    program = Path(__file__).with_name("cp_sat.py")
    words = [sys.executable, str(program), str(seconds), str(case.folder), *case.options]
    answer: h.Answer = json.loads(subprocess.run(words, capture_output=True, check=True).stdout)
    return answer


def search() -> h.Rows:
    for case, row in public_cases():
        ours = h.run(*command(case), "--time-limit", SEARCH_LIMIT)
        found = f"{ours['value']}, best known {row['best']}; CP-SAT {cp_sat(case, SEARCH_LIMIT)['value']:g}"
        if row["case"].startswith(("clinics", "mkp", "mmkp")):
            h.export(*command(case))
            relaxed = h.highs(solve_relaxation=True).getObjectiveValue()
            found += f"; bound {100 * (ours['upper_bound'] / relaxed - 1):+.2f}% from the LP's"
        if row["case"] in MADE_UP:
            default = h.run(*command(case))
            found += f"; with no limit {default['value']} in {h.seconds(default):.1f} s"
        yield row["case"], found
    for case in families.for_search(h.SCRATCH):
        ours = h.run(*command(case), "--time-limit", SEARCH_LIMIT)
        yield case.folder.name, f"{ours['value']}; CP-SAT {cp_sat(case, SEARCH_LIMIT)['value']:g}"


def proofs() -> h.Rows:
    """Only cases in which pairs matter, or whose optimum is known, have a chance of a proof."""
    public = [case for case, row in public_cases() if row["proved"] == "yes"]
    for case in [*public, *families.for_proofs(h.SCRATCH)]:
        ours = h.run(*command(case), "--algorithm", "exact", "--time-limit", PROOF_LIMIT)
        theirs = cp_sat(case, PROOF_LIMIT)
        assert not ours["optimal"] or ours["value"] >= theirs["value"], case
        sides = [(ours, h.seconds(ours)), (theirs, theirs["seconds"])]
        own, peer = (f"{took:.1f} s" if side["optimal"] else "no proof" for side, took in sides)
        yield f"`exact` on {case.folder.name}", f"{own}; CP-SAT {peer}"


def ratio(plain: list[object], *side: object) -> float:
    times = h.in_turns(*(partial(h.typical, *plain, *more, repeats=1) for more in [(), side]))
    return times[1] / times[0]


def overhead() -> h.Rows:
    """Caps on 20 groups: at 1, and at half of k, which could be broken but are not."""
    for path, problem in [(h.FACEBOOK, "mci"), (h.JAZZ, "mci"), (h.FACEBOOK, "dks")]:
        names, rng = h.peer_graph(path).vs["name"], random.Random(0)
        groups = h.SCRATCH / "groups.csv"
        groups.write_text("node,group\n" + "".join(f"{n},{rng.randrange(20)}\n" for n in names))
        targets = [["--target", one] for one in h.spread_targets(path, 3)]
        for cap in [1, 5]:
            side = ["--attributes", groups, "--at-most", f"{cap} per group"]
            plain = [
                [problem, path, *one, "-k", 10] for one in (targets if problem == "mci" else [[]])
            ]
            ratios = [ratio(one, *side) for one in plain]
            found = f"{median(ratios):.2f}, and at most {max(ratios):.2f}"
            yield f"`{problem}` on {path.name}, at most {cap} per group, over the plain time", found


def growth() -> h.Rows:
    """Sets of three elements, with one conflict for each set, and a group for every ten."""
    for count in [250_000, 1_000_000]:
        rng, objects = random.Random(0), range(count)
        case = families.save(
            h.SCRATCH / f"large-{count}",
            ["--at-most", "1 per group"],
            objects=("object,group", [(i, i // 10) for i in objects]),
            pairs=(
                "first,second,element",
                [(i // 3, i // 3, rng.randrange(count)) for i in range(3 * count)],
            ),
            conflicts=("first,second", [rng.sample(objects, 2) for _ in objects]),
        )
        for limit in [["-k", "100"], []]:
            started = time.perf_counter()
            megabytes = h.peak_megabytes(*command(case), *limit)
            found = f"{time.perf_counter() - started:.1f} s with reading, {megabytes:,.0f} MB"
            yield f"{count:,} objects, {' '.join(limit) or 'no k'}", found


def rows() -> h.Rows:
    yield from search()
    yield from proofs()
    yield from overhead()
    yield from growth()
