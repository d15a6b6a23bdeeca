"""Every function against its definition, on objects of mixed types."""

from decimal import Decimal
from itertools import combinations, combinations_with_replacement, permutations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import may_warn

import paircover as pc

OBJECTS = [0, 1, "1", "a", (1,), (0, "a"), frozenset({1, "x"}), 2.5, b"a", 10**30]
objects = st.lists(st.sampled_from(OBJECTS), min_size=2, max_size=6, unique=True)
elements = st.sets(st.sampled_from(OBJECTS), max_size=4)
tenths = st.integers(1, 9).map(lambda count: count / 10)
pytestmark = may_warn


def exact(numbers):
    return sum(Decimal(str(number)) for number in numbers)


def choices(among, k):
    return (choice for size in range(k + 1) for choice in combinations(among, size))


def check(result, among, k, value):
    assert result.optimal
    assert all(
        any(each == own and type(each) is type(own) for own in among) for each in result.chosen
    )
    assert exact([result.value]) == value(result.chosen) == max(map(value, choices(among, k)))


@st.composite
def graphs(draw):
    graph = draw(st.sampled_from([nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]))()
    nodes = draw(objects)
    graph.add_nodes_from(nodes)
    node = st.sampled_from(nodes)
    graph.add_weighted_edges_from(draw(st.lists(st.tuples(node, node, tenths), max_size=10)), "km")
    return graph


def centrality(graph, target, added, directed, has_lengths, demand):
    arcs = nx.MultiDiGraph()
    arcs.add_nodes_from(graph)
    for u, v, km in graph.edges(data="km"):
        for ends in [(u, v), (v, u)][: 1 if directed and graph.is_directed() else 2]:
            arcs.add_edge(*ends, weight=round(10 * km) if has_lengths else 1)
    for node in added:
        arcs.add_edges_from([(node, target), (target, node)], weight=3 if has_lengths else 1)
    far = dict(nx.all_pairs_dijkstra_path_length(arcs))
    pairs = (permutations if directed else combinations)(graph, 2)
    return exact(
        amount
        for (s, t), amount in (dict.fromkeys(pairs, 1) if demand is None else demand).items()
        if len({s, t, target}) == 3 and target in far[s] and t in far[target]
        if far[s][target] + far[target][t] == far[s][t]
    )


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("has_lengths", [False, True])
@given(graphs(), st.integers(0, 3), st.data())
def test_mci_and_centrality(directed, has_lengths, graph, k, data):
    node = st.sampled_from(list(graph))
    target = data.draw(node)
    demand = data.draw(st.none() | st.dictionaries(st.tuples(node, node), tenths))
    options = {"directed": directed, "demand": demand}
    options |= {"lengths": "km", "link_length": 0.3} if has_lengths else {}

    def value(added):
        return centrality(graph, target, added, directed, has_lengths, demand)

    result = pc.mci(graph, target, k, algorithm="exact", **options)
    check(result, [node for node in graph if node != target], k, value)
    assert pc.centrality(graph, target, add=result.chosen, **options) == result.value
    assert pc.centrality(graph, **options)[target] == result.baseline


@given(graphs().map(nx.Graph), st.integers(0, 4), st.booleans())
def test_dks(graph, k, is_weighted):
    def value(nodes):
        inside = graph.subgraph(nodes).edges(data="km")
        return exact(km if is_weighted else 1 for u, v, km in inside if u != v)

    result = pc.dks(graph, k, edge_weights="km" if is_weighted else None, algorithm="exact")
    check(result, list(graph), k, value)


@given(objects, st.dictionaries(st.sampled_from(OBJECTS), tenths), tenths, st.data())
def test_cover_within_a_budget(names, weights, budget, data):
    sets = {name: data.draw(elements) for name in names}
    costs = {name: data.draw(tenths) for name in names}

    def value(chosen):
        if exact(map(costs.get, chosen)) > exact([budget]):
            return -1
        return exact(weights.get(each, 1) for each in set().union(*map(sets.get, chosen)))

    result = pc.cover(sets, budget=budget, costs=costs, weights=weights, algorithm="exact")
    check(result, names, len(names), value)


@given(objects, st.dictionaries(st.sampled_from(OBJECTS), tenths), st.integers(0, 4), st.data())
def test_pairs_and_solve(names, weights, k, data):
    covers = {pair: data.draw(elements) for pair in combinations_with_replacement(names, 2)}

    def value(chosen):
        covered = (covers[pair] for pair in covers if set(pair) <= set(chosen))
        return exact(weights.get(each, 1) for each in set().union(*covered))

    for given_weights in (weights, lambda element: weights.get(element, 1)):
        result = pc.solve(names, lambda *pair: covers[pair], k, weights=given_weights)
        check(result, names, k, value)
    rows = [(*pair, each, weights.get(each)) for pair in covers for each in covers[pair]]
    check(pc.pairs(rows, k, algorithm="exact"), names, k, value)
