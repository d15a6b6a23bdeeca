"""Side constraints."""

import itertools
import pickle
from decimal import Decimal

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import may_warn

import paircover as pc

SETS = {"a": range(8), "b": range(8, 12), "c": [12, 13], "d": [14]}
ZONE = {"a": "x", "b": "x", "c": "y", "d": None}
SIZE = {"a": 0.1, "b": 0.2, "c": 0.3, "d": -0.1}


def value(*constraints, **more):
    return pc.cover(SETS, constraints=constraints, **more).value


@may_warn
def test_columns_are_given_as_costs_are(tmp_path):
    for column, keyword, amount, best in [(ZONE, "per", 1, 11), (SIZE, "of", 0.3, 13)]:
        frame = pd.DataFrame({"site": list(column), "kind": list(column.values())})
        frame.to_csv(tmp_path / "column.csv", index=False)
        frame.to_csv(tmp_path / "bare.csv", index=False, header=False)
        forms = [column, column.get, [*column.values()], iter(column.values()), pd.Series(column)]
        forms += [pd.Series(column).convert_dtypes()] * (keyword == "per")
        forms += [frame, pl.DataFrame({"site": list(column), "kind": list(column.values())})]
        for form in [*forms, tmp_path / "column.csv", str(tmp_path / "bare.csv")]:
            assert value(pc.at_most(amount, **{keyword: form})) == best, form


def test_a_column_may_be_a_node_attribute():
    graph = nx.complete_graph("dcba")
    nx.set_node_attributes(graph, {"a": "x", "b": "x", "c": "y"}, "zone")
    other = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
    for each in (graph, other):
        result = pc.dks(each, constraints=pc.at_most(1, per="zone"), exclude=["a"])
        assert sorted(result.chosen) == ["b", "c", "d"]
        assert [usage.name for usage in result.constraints] == [
            "at most 1 per zone: x",
            "at most 1 per zone: y",
        ]
        with pytest.raises(pc.InputError, match="'zones' is no node attribute.* 'zone'"):
            pc.dks(each, constraints=[pc.at_most(1, per="zones")])


def test_a_function_is_asked_only_about_what_counts():
    asked = []

    def size(name):
        asked.append(name)
        return SIZE[name]

    result = pc.cover(
        SETS, constraints=[pc.at_most(0.1, size, among=["a", "b", "c"])], exclude={"c"}
    )
    assert asked == ["a", "b"] and result.value == 9
    assert result.constraints[0].name == "at most 0.1 of size among a, b, c"


@may_warn
def test_pairs_come_in_many_forms(tmp_path):
    (tmp_path / "needs.csv").write_text("needs,object\nd,a\n")
    frame = {"needs": ["d"], "object": ["a"]}
    forms = [
        [("a", "d")],
        zip("a", "d", strict=True),
        np.array([["a", "d"]]),
        {"a": "d"},
        {"a": ["d"]},
    ]
    arcs = nx.DiGraph([("a", "d")])
    forms += [pd.DataFrame(frame), pl.DataFrame(frame), arcs, arcs.edges, arcs.edges(data=True)]
    for form in [*forms, tmp_path / "needs.csv"]:
        assert sorted(pc.cover(SETS, 2, needs=form, exclude=["b", "c"]).chosen) == ["a", "d"]
    for form in forms[2:]:
        assert pc.cover(SETS, 1, needs=form).chosen == ["b"], form
    for form in (nx.Graph([("a", "b")]), {frozenset("ab")}):
        assert pc.cover(SETS, conflicts=form).value == 11
        with pytest.raises(pc.InputError, match="does not say which"):
            pc.cover(SETS, needs=form)
    assert pc.cover(SETS, conflicts=np.array([])).value == 15


def test_every_function_takes_them():
    path, rule = nx.path_graph(6), [pc.exactly(1, per=lambda node: node % 2)]
    side = {"constraints": rule, "conflicts": [(2, 3)], "needs": [(4, 5)]}
    rows = [(a, b, (a, b)) for a, b in path.edges]
    for result in [
        pc.mci(path, 0, **side),
        pc.dks(path, **side),
        pc.pairs(rows, **side),
        pc.solve(range(6), lambda a, b: [a] if b == a + 1 else [], **side),
    ]:
        chosen = set(result.chosen)
        assert sorted(node % 2 for node in chosen) == [0, 1]
        assert chosen != {2, 3} and (4 not in chosen or 5 in chosen)


figures = st.floats(-1000, 1000).filter(lambda figure: figure == 0 or abs(figure) > 0.001)


@settings(max_examples=100, deadline=None, derandomize=True)
@given(st.lists(figures, min_size=4, max_size=4), figures, st.booleans())
def test_floats_agree_with_brute_force(sizes, amount, is_most):
    exact = {name: Decimal(repr(size)) for name, size in zip(SETS, sizes, strict=True)}

    def slack(chosen):
        return (Decimal(repr(amount)) - sum(exact[name] for name in chosen)) * (
            1 if is_most else -1
        )

    choices = (each for count in range(5) for each in itertools.combinations(SETS, count))
    clear = [sum(len(SETS[name]) for name in each) for each in choices if slack(each) > 1e-9]
    rule = (pc.at_most if is_most else pc.at_least)(amount, of=sizes)
    try:
        result = pc.cover(SETS, constraints=[rule], algorithm="exact")
    except pc.InfeasibleError:
        assert not clear
    else:
        assert slack(result.chosen) >= 0 and result.value >= max(clear, default=0)


def test_a_result_lists_them():
    result = pc.cover(SETS, constraints=[pc.at_least(-1, of=pd.Series(SIZE, name="<size>\x1b"))])
    usage = {"name": "at least -1 of <size>\x1b", "amount": 0.5, "least": -1, "most": None}
    assert result.constraints == [usage] == result.to_dict()["constraints"]
    assert "  at least -1 of <size>\\u001b: 0.5" in str(result)
    assert "&lt;size&gt;" in result._repr_html_()
    assert pickle.loads(pickle.dumps(result)) == result


def test_a_result_without_them_has_none_even_from_an_old_pickle():
    result = pc.cover(SETS, 2)
    assert result.constraints == [] and "constraints" not in result.to_dict()
    del vars(result)["constraints"]
    assert pickle.loads(pickle.dumps(result)).constraints == []


def test_the_outcomes_are_told_apart():
    with pytest.raises(pc.InfeasibleError, match='"a" conflicts with "b"') as caught:
        value(pc.at_least(2, among=["a", "b"]), conflicts=[("a", "b")])
    copy = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(copy, pc.InputError) and copy.proved and str(copy) == str(caught.value)
    sizes = np.random.default_rng(1).integers(1 << 40, size=60)
    rule = pc.exactly(int(sizes[::2].sum()), of=sizes)
    with pytest.raises(pc.InfeasibleError, match="one may exist") as caught:
        pc.cover([[place] for place in range(60)], constraints=[rule], time_limit=0)
    assert caught.value.proved is False


@pytest.mark.parametrize(
    "error, words, call",
    [
        (TypeError, "at_most: expected a number", lambda: pc.at_most("2 per zone")),
        (ValueError, "must be finite", lambda: pc.at_least(float("nan"))),
        (TypeError, r"constraints\[0\]: expected what at_most", lambda: value("2 per zone")),
        (KeyError, r"constraints\[0\].among: unknown", lambda: value(pc.exactly(1, among=["e"]))),
        (ValueError, 'no entry for "b"', lambda: value(pc.at_most(1, per={"a": 1}))),
        (ValueError, '"d" has no figure', lambda: value(pc.at_most(1, of=SIZE | {"d": None}))),
        (ValueError, '"x" of "a" is not a number', lambda: value(pc.at_most(1, of=ZONE))),
        (ValueError, "add up to more than", lambda: value(pc.at_most(1, of=[1 << 62] * 4))),
        (KeyError, "conflicts: unknown name 'e'", lambda: value(conflicts=[("a", "e")])),
        (ValueError, '"a" is in conflict with itself', lambda: value(conflicts=[("a", "a")])),
        (ValueError, "more than two items", lambda: value(conflicts=[("a", "b", "c")])),
        (TypeError, "is a string", lambda: value(needs=("a", "b"))),
    ],
)
def test_bad_input_names_its_cause(error, words, call):
    with pytest.raises(error, match=words) as caught:
        call()
    assert isinstance(caught.value, pc.PaircoverError)
