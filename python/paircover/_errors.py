"""Exceptions and warnings, and the guard that lets no others out of the native code."""

import errno
import functools
import re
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


INPUT_ERRORS = {"value": InputError, "type": WrongTypeError, "memory": OutOfMemoryError}
FILE_ERRORS = {
    "NotFound": (NotFoundError, errno.ENOENT),
    "PermissionDenied": (DeniedError, errno.EACCES),
    "IsADirectory": (FolderError, errno.EISDIR),
}

QUOTED = r'"(?:[^"\\]|\\.)*"'
FLAG = re.compile(
    rf"{QUOTED}|(?<![\w/-])--(?:(?P<switch>directed|transpose|verify|unit-costs)"
    r"|columns (?P<columns>\w+(?:,\w+)+)|header (?P<header>yes|no)"
    r"|(?P<named>format|lengths|edge-weights|sheet) (?P<name>[\w-]+)|(?P<other>[a-z]+(?:-[a-z]+)*))"
)


def with_keywords(message: str) -> str:
    """Spells the command line's options as keywords, outside quoted names."""

    def keyword(flag: re.Match[str]) -> str:
        if flag["switch"]:
            return flag["switch"].replace("-", "_") + "=True"
        if flag["columns"]:
            return f"columns=[{flag['columns'].replace(',', ', ')}]"
        if flag["header"]:
            return f"header={flag['header'] == 'yes'}"
        if flag["named"]:
            return flag["named"].replace("-", "_") + f'="{flag["name"]}"'
        return flag["other"].replace("-", "_") if flag["other"] else flag[0]

    return FLAG.sub(keyword, message)


def short(value: object) -> str:
    """A `repr` that fits in a message."""
    shortener = reprlib.Repr()
    shortener.maxstring = shortener.maxother = 60
    return shortener.repr(value)


def wrong_type(argument: str, value: object, expected: str) -> WrongTypeError:
    return WrongTypeError(f"{argument}: expected {expected}, and got {short(value)}")


def translated(kind: str, message: str) -> PaircoverError:
    message = with_keywords(message)
    if kind in INPUT_ERRORS:
        return INPUT_ERRORS[kind](message)
    if kind in FILE_ERRORS:
        error, number = FILE_ERRORS[kind]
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
    """What was dropped or assumed in one call. Each note is a warning too, unless it is on rounding."""

    def add(self, *notes: str) -> None:
        frame: Any = sys._getframe()
        level = 1
        while frame.f_back and frame.f_globals.get("__package__") == __package__:
            frame, level = frame.f_back, level + 1
        for note in map(with_keywords, notes):
            self.append(note)
            if " are rounded " not in note:
                warnings.warn(note, InputWarning, level)

    def take(self, noted: tuple[R, Iterable[str]]) -> R:
        """Adds the notes that came with a value, and returns the value."""
        self.add(*noted[1])
        return noted[0]
