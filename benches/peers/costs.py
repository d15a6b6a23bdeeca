"""Budgets, goals and curves, beside published values, HiGHS, submodlib and apricot."""

import random
from concurrent.futures import ThreadPoolExecutor
from statistics import median

import harness as h
import instances
import numpy as np
from apricot import MaxCoverageSelection
from problems import as_matrix, read_sets
from submodlib import SetCoverFunction

PROOF_LIMIT = 60


def shortfall(case: dict[str, str], answer: h.Answer) -> float:
    """In percent of the best known. The published diversity values carry 32-bit rounding."""
    best = float(case["best"])
    share = answer["cost"] / best - 1 if case["kind"] == "scp" else 1 - answer["value"] / best
    return 0.0 if abs(share) < 1e-6 else float(100 * share)


def published() -> h.Rows:
    for kind in ["qkp", "bmcp", "scp", "mdp"]:
        cases = [case for case in h.expected("benchmarks") if case["kind"] == kind]
        runs = [
            shortfall(case, h.run(*instances.command(case), "--time-limit", 5)) for case in cases
        ]
        reached = sum(share <= 0 for share in runs)
        found = f"best known in {reached} of {len(runs)}; {min(runs):.2f} to {max(runs):.2f}% short"
        yield f"`{kind}`, `--time-limit 5`", found


def race(case: dict[str, str]) -> tuple[bool, bool]:
    """Whether `exact` and HiGHS prove the optimum, side by side on a core each."""
    command = [*instances.command(case), "--algorithm", "exact", "--threads", 1]
    h.export(*command)
    with ThreadPoolExecutor() as pool:
        ours = pool.submit(h.run, *command, "--time-limit", PROOF_LIMIT)
        theirs = h.highs(mip_rel_gap=0.0, threads=1, time_limit=float(PROOF_LIMIT))
    assert not ours.result()["optimal"] or shortfall(case, ours.result()) == 0, case
    return ours.result()["optimal"], h.is_solved(theirs)


def proofs() -> h.Rows:
    for kind in ["qkp", "scp"]:
        cases = [c for c in h.expected("benchmarks") if (c["kind"], c["proved"]) == (kind, "yes")]
        ours, theirs = map(sum, zip(*map(race, cases), strict=True))
        found = f"`exact` {ours}, HiGHS {theirs}"
        yield f"proofs of {len(cases)} `{kind}` optima, within {PROOF_LIMIT} s each", found


def budgeted_greedy(file: str, budget: int) -> h.Rows:
    path, rng = h.DATA / "setcover" / file, random.Random(0)
    sets = read_sets(path)
    costs, matrix = [rng.randint(1, 100) for _ in sets], as_matrix(sets)
    prices = instances.save({"file": file}, "costs", "set,cost", enumerate(costs, 1))
    command = ["cover", path, "--costs", prices, "--budget", budget, "--algorithm", "single"]
    ours, value = h.typical(*command, "--threads", 1), h.run(*command)["value"]
    chosen: list[int] = []

    def submodlib() -> None:
        function = SetCoverFunction(n=len(sets), cover_set=sets, num_concepts=matrix.shape[1])
        options = {"costs": costs, "costSensitiveGreedy": True, "show_progress": False}
        chosen[:] = [one for one, _ in function.maximize(budget, "LazyGreedy", **options)]

    def apricot() -> None:
        selection = MaxCoverageSelection(budget, optimizer="lazy")
        chosen[:] = selection.fit(matrix, sample_cost=np.array(costs)).ranking

    for peer in [submodlib, apricot]:
        theirs = h.timed(peer)
        covered, spent = set().union(*(sets[i] for i in chosen)), sum(costs[i] for i in chosen)
        found = f"{theirs / ours:,.0f} times as fast; {value} against {len(covered)}, which cost {spent}"
        yield f"{path.stem}, budget {budget}, `single`, against {peer.__name__}", found


def curves() -> h.Rows:
    for path in [h.JAZZ, h.FACEBOOK]:
        commands = [["mci", path, "--target", one, "-k", 10] for one in h.spread_targets(path, 5)]
        ratios = [
            h.typical(*one, "--curve", repeats=3) / h.typical(*one, repeats=3) for one in commands
        ]
        found = f"{median(ratios):.1f}, and at most {max(ratios):.1f}"
        yield f"a curve to k = 10 on {path.name}, over one run, five targets", found


def rows() -> h.Rows:
    yield from published()
    yield from proofs()
    yield from budgeted_greedy("scpnrg1.txt", 100)
    yield from budgeted_greedy("retail.dat", 2000)
    yield from curves()
