"""From a problem and the keywords to a result."""

import json
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._amounts import costs_of
from ._errors import InputError, Notes, translated
from ._files import side_file
from ._labels import Labels
from ._options import Options, is_path
from ._progress import Show, progress_bar
from ._results import Curve, CurvePoint, Estimate, Result, Seconds, Words


@dataclass
class Resources:
    """The fields that the native code looks for in any long job."""

    seed: int
    threads: int
    max_memory: str | None
    show: Show | None = None

    @staticmethod
    def of(options: Options) -> "Resources":
        seed, threads = options.whole("seed", 0, 2**64 - 1), options.whole("threads", 1, 1024)
        return Resources(seed or 0, threads or 0, options.figure("max_memory"))

    @contextmanager
    def shown(self, options: Options) -> Iterator[None]:
        with progress_bar(options.switch("progress")) as self.show:
            yield


@dataclass
class Request:
    """The same for solving."""

    resources: Resources
    k: int | None
    budget: str | None
    goal: str | None
    unit_costs: bool
    algorithm: str
    t: int | None
    curve: bool
    time_limit: float | None
    write_lp: str | None
    costs: _native.Amounts | None = None
    require: list[int] = field(default_factory=list)
    exclude: list[int] = field(default_factory=list)
    start: list[int] = field(default_factory=list)
    candidates: list[int] | None = None


class Call:
    """One call of a solving function. Plain keywords are checked before any input is read."""

    def __init__(self, kind: type, k: int | None, keywords: Any) -> None:
        self.started = time.perf_counter()
        self.notes = Notes()
        self.options = options = Options(kind, keywords, k=k)
        if not {"k", "budget", "goal"} & options.keys():
            raise InputError("give k, a budget or a goal")
        options.refuse_both("budget", "goal")
        options.refuse_both("costs", "unit_costs")
        self.plot, self.write_graph = options.path("plot"), options.path("write_graph")
        self.request = Request(
            Resources.of(options),
            k=options.whole("k", 0, sys.maxsize),
            budget=options.figure("budget"),
            goal=options.figure("goal"),
            unit_costs=options.switch("unit_costs"),
            algorithm=options.text("algorithm") or "auto",
            t=options.whole("t", 2, sys.maxsize),
            curve=options.switch("curve") or self.plot is not None,
            time_limit=options.seconds("time_limit"),
            write_lp=options.path("write_lp"),
        )

    def constrain(self, labels: Labels) -> None:
        """Reads the keywords that say what may be chosen."""
        options, request = self.options, self.request
        request.require, request.exclude, request.start = (
            labels.indices(keyword, options.get(keyword, ()))
            for keyword in ("require", "exclude", "start")
        )
        given = options.get("candidates")
        # A string that could not be a file's name was probably meant as one object.
        is_word = isinstance(given, str) and given.isalnum() and not os.path.exists(given)
        if given is not None and is_path(given) and not is_word:
            request.candidates = self.notes.take(side_file("candidates", given).names(labels.names))
        elif given is not None:
            request.candidates = labels.indices("candidates", given)

    def run(self, problem: _native.Problem, labels: Labels) -> Result:
        self.constrain(labels)
        return self.solve(problem, labels)

    def solve(self, problem: _native.Problem, labels: Labels) -> Result:
        request, notes = self.request, self.notes
        if "costs" in self.options:
            needed = problem.choosable(request)
            request.costs = costs_of(self.options["costs"], labels, needed, notes)
        notes.add_native(problem.notes(request))
        read = time.perf_counter() - self.started
        with request.resources.shown(self.options):
            answer, raised = problem.solve(request)
        fields = json.loads(answer["json"])
        if self.plot is not None and answer["plot"] is None and raised is None:
            notes.add("plot: no value was known yet, so nothing is drawn")
        result = result_of(
            fields | {"seconds": fields["seconds"] | {"read": read}}, answer, labels, notes
        )
        if raised is not None:
            if isinstance(raised, KeyboardInterrupt):
                vars(raised)["result"] = result
            raise raised
        try:
            if self.plot is not None and result.curve is not None:
                _native.save(self.plot, result.curve.svg)
            if self.write_graph is not None:
                problem.write_graph(self.write_graph, fields["chosen"])
        except _native.Failure as failure:
            error = translated(*failure.args)
            vars(error)["result"] = result
            raise error from None
        except KeyboardInterrupt as interrupt:
            vars(interrupt)["result"] = result
            raise
        return result


def result_of(
    fields: dict[str, Any], answer: "_native.Answer", labels: Labels, notes: Notes
) -> Result:
    """`fields` are the command line's JSON, with indices for names."""

    def with_objects(part: dict[str, Any]) -> dict[str, Any]:
        return part | {"chosen": [labels.objects[index] for index in part["chosen"]]}

    curve = None
    if fields.get("curve") is not None:
        curve = Curve(CurvePoint(**with_objects(point)) for point in fields["curve"])
        curve.svg = answer["plot"] or ""
    remarks = [f"Note: {note}." for note in answer["notes"]]
    implied: dict[str, Any] = {
        "budget": None,
        "goal": None,
        "lower_bound": None,
        "cost": len(fields["chosen"]),
    }
    typed: dict[str, Any] = {
        "estimate": fields["estimate"] and Estimate(**fields["estimate"]),
        "seconds": Seconds(**fields["seconds"]),
        "curve": curve,
        "notes": [*notes, *answer["notes"]],
        "_words": Words(
            [*answer["lines"], *remarks],
            answer["heading"],
            answer["header"],
            answer["gains"],
            [*answer["findings"], *remarks],
        ),
        "_keys": list(fields),
    }
    return Result(**(implied | with_objects(fields) | typed))
