"""Rows of two objects, an element and a weight."""

import operator
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, repeat
from typing import Any

from . import _native
from ._amounts import scaled
from ._errors import InputError, Notes, short, wrong_type
from ._kinds import as_list, is_collection, is_keyed
from ._labels import Labels, numbered
from ._options import Options
from ._tables import Table, table_of


def pairs_of(rows: Any, options: Options, notes: Notes) -> tuple[_native.Problem, Labels]:
    options.refuse("only a file has this", "header", "sheet")
    if (asked := options.text("format")) not in (None, "pair-weights"):
        raise InputError('format: rows in memory can only be named as "pair-weights"')
    if not is_collection(rows):
        raise wrong_type("rows", rows, "tuples, a data frame, a dict or a path")
    has_elements = asked is None
    if is_keyed_rows := is_keyed(rows):
        items = list(rows.items())
        has_elements = any(isinstance(value, Iterable) for _, value in items)
        rows = rows_of_dict(items, has_elements)
    table = table_of("rows", rows, range(2, 1 << 16) if "columns" in options else [2, 3, 4])
    ends, element, weight = places_of(table, has_elements, options, notes)

    columns = table.objects(ends[0]), table.objects(ends[1], otherwise=ends[0])
    labels, (first, second) = numbered("rows", *columns)
    if element is None:
        smaller = map(operator.mul, map(min, first, second), repeat(len(labels)))
        column: Any = map(operator.add, smaller, map(max, first, second))
    else:
        column = table.objects(element)
    elements, (covered,) = numbered("rows", column)
    weights = None
    is_named = "columns" in options or "element" in table.roles or is_keyed_rows
    if element is not None and weight is None and not is_named and are_measures(elements.objects):
        raise InputError(
            f"rows: {table.describe(element)} holds numbers: give columns=[1, 2, 3] if they are "
            'elements, or format="pair-weights" if they weigh each pair'
        )
    if weight is not None:
        weights = weights_of(table, weight, covered, len(elements), notes)
    indices = (first, second, covered)
    return _native.Problem.pairs(labels.names, len(elements), indices, weights), labels


def are_measures(values: list[Any]) -> bool:
    is_numeric = all(isinstance(value, int | float) for value in values)
    return is_numeric and any(value % 1 for value in values)


def rows_of_dict(items: list[Any], has_elements: bool) -> Iterator[tuple[Any, ...]]:
    """From each pair to its elements, or to its weight."""
    for pair, value in items:
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise wrong_type("rows", pair, "two objects as each key")
        for last in _native.members(f"rows[{short(pair)}]", value) if has_elements else [value]:
            yield *pair, last


def places_of(
    table: Table, has_elements: bool, options: Options, notes: Notes
) -> tuple[list[int], int | None, int | None]:
    """The columns of the objects, the element and the weight."""
    places = table.given(options, *((3, 4) if has_elements else (2, 3)))
    if places is not None or not table.headings:
        places = places or list(range(table.width))
        if not has_elements and len(places) > 3:
            raise InputError('rows: with format="pair-weights", a row has at most 3 items')
        rest = [*([] if has_elements else [None]), *places[2:], None, None]
        return places[:2], rest[0], rest[1]
    element = table.roles.get("element", []) if has_elements else []
    weight = table.roles.get("weight", [])
    ends = table.roles.get("ends") or table.spare(element, weight)[:2]
    if len(ends) < 2:
        raise InputError("rows: there is no column for a second object: name one twice in columns")
    spare = table.spare(ends, element, weight)
    for role, found in [("element", element), ("weight", weight)][not has_elements :]:
        if spare and not found:
            found.append(spare.pop(0))
            notes.add(f"{table.describe(found[0])} is read as the {role}")
    notes.add(*table.unread(ends, element, weight))
    return ends, next(iter(element), None), next(iter(weight), None)


def weights_of(
    table: Table, place: int, covered: Sequence[int], count: int, notes: Notes
) -> _native.Amounts:
    """Each element's weight, on which its rows must agree. Without one it weighs 1."""
    values = as_list(table.numbers(place))
    is_given = list(map(operator.is_not, values, repeat(None)))
    if table.headings and not all(is_given):
        where = f"row {is_given.index(False)} has None or NaN in {table.describe(place)}"
        raise InputError(f"rows: {where}")
    rows = list(compress(range(len(values)), is_given))
    last = dict(zip(compress(covered, is_given), rows, strict=True))
    latest = map(values.__getitem__, map(last.__getitem__, compress(covered, is_given)))
    values.append(1)
    chosen = map(values.__getitem__, map(last.get, range(count), repeat(-1)))
    amounts = scaled(
        "weights", chosen, lambda element: f"the weight in rows[{last[element]}]", notes
    )
    for row in compress(rows, map(operator.ne, compress(values, is_given), latest)):
        other = last[covered[row]]
        raise InputError(
            f"rows: row {row} gives its element the weight {values[row]}, "
            f"and row {other} gives it {values[other]}"
        )
    return amounts
