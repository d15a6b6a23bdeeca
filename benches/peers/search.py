"""`auto` and `exact`, beside known optima, HiGHS and published solvers."""

import harness as h

HIGHS_LIMIT = 20.0


def mci(case: dict[str, str], *more: object) -> h.Answer:
    return h.mci(case, "--threads", 1, *more)


def optima() -> h.Rows:
    cases = h.expected("mci-optima")
    for algorithm in ["auto", "exact"]:
        runs = [(case, mci(case, "--algorithm", algorithm)) for case in cases]
        right = sum(answer["value"] == int(case["value"]) for case, answer in runs)
        proved = sum(answer["optimal"] for _, answer in runs)
        jazz = max(h.seconds(answer) for case, answer in runs if "jazz" in case["file"])
        slowest = max(h.seconds(answer) for _, answer in runs)
        found = f"{right} optimal, {proved} proved; slowest {slowest:.3f} s, on jazz {jazz:.3f} s"
        yield f"`{algorithm}` on the 400 known optima", found


def best_known() -> h.Rows:
    runs = [(case, mci(case)) for case in h.expected("mci-best-known")]
    share = min(answer["value"] / int(case["value"]) for case, answer in runs)
    times = [
        h.seconds(answer) / h.all_pairs_seconds(h.DATA / case["file"]) for case, answer in runs
    ]
    yield "`auto` on 12 best-known values, lowest share", f"{share:.4f}"
    yield (
        "its time over igraph's all-pairs distances",
        f"{min(times):.1f} to {max(times):.1f}",
    )


def against_highs() -> h.Rows:
    ours, theirs, unfinished = 0.0, 0.0, 0
    small = [
        case
        for case in h.expected("mci-optima")
        if "zachary" in case["file"] or "beach" in case["file"]
    ]
    cases = small[4::33]
    for case in cases:
        ours += h.seconds(mci(case, "--algorithm", "exact", "--write-lp", h.PROGRAM))
        highs = h.highs(mip_rel_gap=0.0, time_limit=HIGHS_LIMIT)
        theirs += highs.getRunTime()
        unfinished += not h.is_solved(highs)
    measured = f"{theirs / ours:,.0f} times ({ours:.3f} s against {theirs:.0f} s; HiGHS was cut off in {unfinished})"
    yield (
        f"`exact` against HiGHS, {len(cases)} cases of karate and windsurfers",
        measured,
    )


def with_time_limit(command: str, peers: list[str]) -> h.Rows:
    cases, reached, below = h.expected(f"{command}-best-known"), 0, 0
    for case in cases:
        value = h.run(command, h.DATA / case["file"], "-k", case["k"], "--time-limit", 2)["value"]
        reached += value >= int(case["best"])
        below += any(value < int(case[peer] or 0) for peer in peers)
    measured = f"best known in {reached} of {len(cases)}, below a peer in {below}"
    yield f"`{command} --time-limit 2`, two threads", measured


def rows() -> h.Rows:
    yield from optima()
    yield from h.beside_avx2(best_known)
    yield from against_highs()
    yield from with_time_limit("dks", ["peel_swap", "frank_wolfe", "l_admm"])
    yield from with_time_limit("cover", ["apricot", "submodlib"])
