"""A problem that is given by a Python function."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Set
from itertools import chain
from typing import Any, TypeVar, Unpack

from . import _native
from ._amounts import in_order, keyed, weights_of
from ._errors import guarded, short, wrong_type
from ._kinds import as_list, is_a, is_array, is_keyed
from ._labels import Labels, listed, name_of, numbered
from ._options import OracleOptions, is_path
from ._problems import SHARED
from ._results import Result
from ._running import Call

T = TypeVar("T", bound=Hashable)
Oracle = Callable[[Any, Any], Iterable[Hashable]]


@guarded
def solve(
    objects: Iterable[T],
    oracle: Callable[[T, T], Iterable[Hashable]],
    k: int | None = None,
    **options: Unpack[OracleOptions],
) -> Result:
    """Chooses k objects to cover the most elements, where `oracle(a, b)` says what two cover together.

    >>> solve(range(7), lambda a, b: [b - a] if a < b else [], k=4).value
    6

    Args:
        objects: Any hashable values.
        oracle: Gives any hashable values, and the same ones each time. `a` is not after `b` in
            `objects`, and `oracle(a, a)` is what `a` covers alone. It runs on the calling thread.
        weights: Of the elements. One that is not listed weighs 1. A function here has the oracle
            asked about every pair at once.
        partners: For each object, the others with which it can cover anything: a dict, a function or
            a networkx graph. No other pair is then asked about.
    """
    call = Call(OracleOptions, k, options)
    if not callable(oracle):
        raise wrong_type("oracle", oracle, "a function of two objects")
    given = as_list(objects) if is_array(objects) else _native.members("objects", objects)
    labels = listed("objects", given, keeps_order=not isinstance(objects, Set))[0]
    partners = partners_of(call.options.get("partners"), labels)
    problem = _native.Problem.oracle(labels.names, partners)
    call.constrain(labels)
    elements: list[Hashable] = []
    if (weights := call.options.get("weights")) is not None:
        if callable(weights):
            asked = pairs_among(problem.choosable(call.request), partners)
            oracle, weighed = surveyed(oracle, labels, asked)
        else:
            weights = weights_by_element(weights)
            weighed = numbered("weights", weights)[0]
        problem = problem.weighted(weights_of(weights, weighed, call.notes))
        elements = weighed.objects
    return call.solve(problem, labels, (oracle, labels.objects, elements, name_of))


solve.__doc__ = (solve.__doc__ or "") + SHARED


def partners_of(given: Any, labels: Labels) -> list[list[int]] | None:
    if given is None:
        return None
    if is_a(given, "networkx", "Graph"):
        given = given.adj
    if not callable(given) and not is_keyed(given):
        raise wrong_type("partners", given, "a dict, a function or a networkx graph")
    lists: list[set[int]] = [set() for _ in range(len(labels))]
    items = ((each, given(each)) for each in labels.objects) if callable(given) else given.items()
    for each, others in items:
        index = labels.index("partners", each)
        for other in labels.indices(f"partners[{short(each)}]", others):
            lists[index].add(other)
            lists[other].add(index)
    return [sorted(others - {index}) for index, others in enumerate(lists)]


def weights_by_element(given: Any) -> dict[Hashable, Any]:
    if is_path(given):
        raise wrong_type("weights", given, "a dict, a sequence or a function")
    items = keyed("weights", given)
    if items is None:
        return dict(enumerate(in_order("weights", given)))
    listed("weights", [element for element, _ in items])
    return dict(items)


def pairs_among(allowed: list[int], partners: list[list[int]] | None) -> Iterator[tuple[int, int]]:
    members = set(allowed)
    for i in allowed:
        others = allowed if partners is None else [i, *partners[i]]
        yield from ((i, j) for j in others if i <= j and j in members)


def surveyed(
    oracle: Oracle, labels: Labels, pairs: Iterable[tuple[int, int]]
) -> tuple[Oracle, Labels]:
    """Asks about all `pairs`. Returns an oracle that repeats the answers, and the elements in them."""
    asked = ((labels.objects[i], labels.objects[j]) for i, j in pairs)
    kept = {pair: answer for pair in asked if (answer := _native.members("oracle", oracle(*pair)))}
    elements = numbered("oracle", chain.from_iterable(kept.values()))[0]
    return lambda a, b: kept.get((a, b), ()), elements
