"""Conflicts and needs, as two columns of indices."""

from collections.abc import Hashable, Iterator, Mapping, Set
from typing import Any

from . import _native
from ._errors import InputError, Notes, short, wrong_type
from ._files import side_file
from ._kinds import is_a, is_array, is_collection, is_edge_view, is_frame, is_keyed, is_sparse
from ._labels import Labels
from ._tables import Table, table_of
from ._values import is_path

VIEWS = "networkx.classes.reportviews"
UNDIRECTED_VIEWS = ["EdgeView", "EdgeDataView", "MultiEdgeView", "MultiEdgeDataView"]


def relation_of(
    keyword: str, given: Any, labels: Labels, notes: Notes
) -> tuple[list[int], list[int]]:
    """`keyword` is "conflicts" or "needs"."""
    are_needs = keyword == "needs"
    if is_path(given):
        return notes.take(side_file(keyword, given).relation(labels.names, are_needs))
    if is_a(given, "networkx", "Graph"):
        given = given.edges
    if not is_collection(given) or is_sparse(given):
        raise wrong_type(keyword, given, "pairs of objects, a dict, a networkx graph or a path")
    if are_needs and any(is_a(given, VIEWS, view) for view in UNDIRECTED_VIEWS):
        raise InputError("needs: an undirected edge does not say which end needs the other")
    if is_keyed(given):
        given = pairs_in_dict(keyword, given, labels)
    if not (is_frame(given) or is_array(given) or is_edge_view(given)):
        given = list(given)
        if are_needs and any(issubclass(kind, Set) for kind in set(map(type, given))):
            raise InputError("needs: a set does not say which object needs the other: give tuples")
    if len(given) == 0:
        return [], []
    table = table_of(keyword, given, [2, 3])
    first, second = (labels.column(keyword, table.objects(p)) for p in places_of(table, notes))
    return first, second


def pairs_in_dict(keyword: str, given: Any, labels: Labels) -> Iterator[tuple[Any, Any]]:
    """From each object to one other, or to a collection of them."""
    for key, value in given.items():
        is_one = isinstance(value, Hashable) and labels.find(value) is not None
        if is_one or not is_collection(value):
            yield key, value
        else:
            yield from (
                (key, other) for other in _native.members(f"{keyword}[{short(key)}]", value)
            )


def places_of(table: Table, notes: Notes) -> list[int]:
    keyword = table.argument
    if not table.headings:
        # networkx gives an edge's attributes as a third item.
        if table.width > 2 and not all(isinstance(data, Mapping | None) for data in table.get(2)):
            raise InputError(f"{keyword}: a row has more than two items: give each pair its own")
        return [0, 1]
    if (places := table.roles.get("needs")) is None:
        headings = '"object" and "needs"' if keyword == "needs" else '"first" and "second"'
        raise InputError(f"{keyword}: give just two columns, or head them {headings}")
    if keyword == "needs" and places != sorted(places):
        first, second = map(table.describe, places)
        notes.append(f"each object in {first} needs the one in {second}")
    notes.add(*table.unread(places))
    return places
