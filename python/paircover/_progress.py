"""The progress bar, in a notebook or on standard error."""

import html
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

Show = Callable[[float, str], None]
WIDTH = 24


@contextmanager
def progress_bar(is_wanted: bool) -> Iterator[Show | None]:
    """Gives a function that takes the share that is done and a line of text."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if is_wanted and hasattr(shell, "kernel"):
        yield from in_notebook(sys.modules["IPython.display"])
    elif is_wanted and sys.stderr is not None:
        yield from on_stream(sys.stderr)
    else:
        yield None


def in_notebook(display: Any) -> Iterator[Show]:
    def bar(share: float, line: str) -> dict[str, str]:
        markup = f'<progress value="{share:.3f}"></progress> {html.escape(line)}'
        return {"text/html": markup, "text/plain": drawn(share, line)}

    handle = display.display(bar(0, "starting"), raw=True, display_id=True)
    try:
        yield lambda share, line: handle.update(bar(share, line), raw=True)
    finally:
        handle.update({"text/html": "", "text/plain": ""}, raw=True)


def on_stream(stream: Any) -> Iterator[Show]:
    """A terminal's bar is cleared at the end. In a log, its last state stays."""
    columns, longest = shutil.get_terminal_size().columns - 1, 0

    def show(share: float, line: str) -> None:
        nonlocal longest
        text = drawn(share, line)[:columns]
        longest = max(longest, len(text))
        print(f"\r{text:{longest}}", end="", file=stream, flush=True)

    show(0, "starting")
    try:
        yield show
    finally:
        print(f"\r{'':{longest}}\r" if stream.isatty() else "\n", end="", file=stream, flush=True)


def drawn(share: float, line: str) -> str:
    return f"[{'=' * round(share * WIDTH):{WIDTH}}] {share:4.0%} {line}"
