"""Square matrices whose rows and columns are nodes: a graph, or demand."""

from typing import Any

from . import _native
from ._errors import InputError
from ._kinds import cells, is_a, is_array, is_sparse
from ._labels import Labels, Places, listed


def is_square(argument: str, data: Any, asked: str | None, advice: str) -> bool:
    """Whether `data` is such a matrix, and not rows of two nodes and perhaps a number."""
    if is_sparse(data) or asked == "matrix":
        shape = getattr(data, "shape", None)
        if shape is None or len(shape) != 2 or shape[0] != shape[1]:
            found = "this is no array" if shape is None else f"its shape is {shape}"
            raise InputError(f"{argument}: the matrix must be square, and {found}")
        return True
    if asked is not None:
        return False
    if is_a(data, "pandas", "DataFrame"):
        is_labelled = len(data) > 3 or not is_a(data.index, "pandas", "RangeIndex")
        return is_labelled and len(data) == data.shape[1] and set(data.index) == set(data.columns)
    if not is_array(data) or data.ndim != 2 or data.dtype.kind not in "biuf":
        return False
    if data.shape == (3, 3) and data.dtype.kind != "b":
        raise InputError(f"{argument}: an array of 3 by 3 may be a matrix or three rows: {advice}")
    return bool(data.shape[0] == data.shape[1] and (len(data) > 2 or data.dtype.kind == "b"))


def square_cells(argument: str, data: Any) -> tuple[Labels, Any, Any, Any]:
    """The nodes, and each cell that is not 0 by its row, its column and its value."""
    if not is_a(data, "pandas", "DataFrame"):
        places = Places(_native.Names(data.shape[0]))
        return places, *cells(argument, data.to_numpy() if hasattr(data, "to_numpy") else data)
    labels = listed(argument, data.index.to_list())[0]
    if set(data.index) == set(data.columns):
        data = data.loc[:, data.index.to_list()]
    return labels, *cells(argument, data.to_numpy())
