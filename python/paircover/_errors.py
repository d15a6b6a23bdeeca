"""Exceptions and warnings, and the guard that lets no others out of the native code."""

import errno
import functools
import reprlib
import sys
import warnings
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, ParamSpec, TypeVar

from . import _native

P = ParamSpec("P")
R = TypeVar("R")


class PaircoverError(Exception):
    """The base of all errors that this package raises."""


class InputError(PaircoverError, ValueError):
    """An argument or a file makes no sense, or a goal is out of reach."""


class WrongTypeError(InputError, TypeError):
    """An argument is of a kind that cannot be used."""


class InfeasibleError(InputError):
    """No choice meets the constraints. If that is not `proved`, none was found but one may exist."""

    def __init__(self, message: str, proved: bool = False) -> None:
        super().__init__(message)
        self.proved = proved


class UnknownNameError(PaircoverError, KeyError):
    """No node, set or object is the one that was given. `nearest` has the most similar ones."""

    def __init__(self, message: str, nearest: Sequence[Hashable] = ()) -> None:
        super().__init__(message)
        self.nearest = list(nearest)

    def __str__(self) -> str:
        return str(self.args[0])


class OutOfMemoryError(PaircoverError, MemoryError):
    """The work needs more memory than its budget."""


class FileError(PaircoverError, OSError):
    """A file cannot be read or written."""


class NotFoundError(FileError, FileNotFoundError):
    """A file or its folder is not there."""


class DeniedError(FileError, PermissionError):
    """A file may not be read or written."""


class FolderError(FileError, IsADirectoryError):
    """A folder stands where a file is needed."""


class InputWarning(UserWarning):
    """Part of the input was dropped, or something was assumed about it."""


INPUT_ERRORS = {
    _native.Cause.Value: InputError,
    _native.Cause.Type: WrongTypeError,
    _native.Cause.Memory: OutOfMemoryError,
}
FILE_ERRORS = {
    _native.Cause.NotFound: (NotFoundError, errno.ENOENT),
    _native.Cause.Denied: (DeniedError, errno.EACCES),
    _native.Cause.Folder: (FolderError, errno.EISDIR),
}


def short(value: object) -> str:
    """A `repr` that fits in a message."""
    shortener = reprlib.Repr()
    shortener.maxstring = shortener.maxother = 60
    return shortener.repr(value)


def wrong_type(argument: str, value: object, expected: str) -> WrongTypeError:
    return WrongTypeError(f"{argument}: expected {expected}, and got {short(value)}")


def translated(cause: _native.Cause, message: str) -> PaircoverError:
    if cause in INPUT_ERRORS:
        return INPUT_ERRORS[cause](message)
    if cause in (_native.Cause.Infeasible, _native.Cause.NoneFound):
        return InfeasibleError(message, cause == _native.Cause.Infeasible)
    if cause in FILE_ERRORS:
        error, number = FILE_ERRORS[cause]
        return error(number, message)
    return FileError(message)


def guarded(function: Callable[P, R]) -> Callable[P, R]:
    """Turns native failures into this package's errors. A `KeyboardInterrupt` gets a `result`."""

    @functools.wraps(function)
    def guard(*args: P.args, **kwargs: P.kwargs) -> R:
        try:
            return function(*args, **kwargs)
        except _native.Failure as failure:
            raise translated(*failure.args) from None
        except _native.Panic as panic:
            raise PaircoverError(f"this is a bug in paircover: {panic}") from None
        except KeyboardInterrupt as interrupt:
            vars(interrupt).setdefault("result", None)
            raise

    return guard


class Notes(list[str]):
    """What was dropped, assumed or rounded in one call."""

    def add(self, *notes: str) -> None:
        """Adds notes that are warnings too."""
        frame: Any = sys._getframe()
        level = 1
        while frame.f_back and frame.f_globals.get("__package__") == __package__:
            frame, level = frame.f_back, level + 1
        for note in notes:
            self.append(note)
            warnings.warn(note, InputWarning, level)

    def add_native(self, notes: Iterable[tuple[str, bool]]) -> None:
        for note, is_warning in notes:
            (self.add if is_warning else self.append)(note)

    def take(self, noted: tuple[R, Iterable[tuple[str, bool]]]) -> R:
        """Adds the notes that came with a value, and returns the value."""
        self.add_native(noted[1])
        return noted[0]
