"""Fails if source files of the library import each other in a circle.

A name counts as imported from the file that defines it, whatever re-exports lie between.
"""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

SOURCE = Path(__file__).resolve().parent.parent / "src"
# `Problem::evaluator` hands out an evaluator, and evaluators ask the problem.
ALLOWED = (("problem", "contract"), "evaluate")

Module = tuple[str, ...]


def module_of(file: Path) -> Module:
    parts = file.relative_to(SOURCE).with_suffix("").parts
    return parts[:-1] if parts[-1] in ("mod", "lib") else parts


def code_of(file: Path) -> str:
    """The file without its comments and its closing module of tests."""
    return re.sub(r"//.*", "", file.read_text()).split("\nmod tests {")[0]


def expand(tree: str) -> Iterator[list[str]]:
    """The paths that one `use` tree names."""
    if group := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        members = ",".join(group[1] + member for member in group[2].split(",") if member)
        yield from expand(tree[: group.start()] + members + tree[group.end() :])
    else:
        yield from (path.removesuffix("::self").split("::") for path in tree.split(",") if path)


def paths(code: str, visibility: str) -> Iterator[list[str]]:
    for tree in re.findall(rf"^\s*{visibility}use ([^;]+);", code, re.MULTILINE):
        yield from expand(re.sub(r"\s+as\s+\w+|\s", "", tree))


CODE = {module_of(file): code_of(file) for file in SOURCE.rglob("*.rs") if file.stem != "tests"}


def home(module: Module, path: list[str]) -> Module | None:
    """The module that defines what `path` names, seen from `module`; None for other crates."""
    first, rest = path[0], path[1:]
    inner = {"crate": (), "super": module[:-1], "self": module}.get(first, (*module, first))
    if inner in CODE:
        return (home(inner, rest) or inner) if rest else inner
    exports = (used for used in paths(CODE[module], r"pub\S* ") if used[1:][-1:] == [first])
    return next((home(module, used) for used in exports), None)


def imports(module: Module) -> set[Module]:
    code = CODE[module]
    body = re.sub(r"^\s*(pub\S* )?use [^;]+;", "", code, flags=re.MULTILINE)
    inline = (path.split("::") for path in re.findall(r"\b[a-z_0-9]+(?:::\w+)+", body))
    homes = (home(module, path) for path in [*paths(code, ""), *inline])
    found = {other for other in homes if other and other != module}
    return {other for other in found if (module, other[0]) != ALLOWED}


def main() -> None:
    try:
        TopologicalSorter({module: imports(module) for module in CODE}).prepare()
    except CycleError as error:
        circle = " <- ".join("::".join(module) for module in error.args[1])
        sys.exit(f"these modules import each other in a circle: {circle}")


if __name__ == "__main__":
    main()
