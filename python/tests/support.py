import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "examples/data"

may_warn = pytest.mark.filterwarnings("ignore::paircover.InputWarning")


def python(*args, **more):
    """The output of a fresh interpreter."""
    command = [sys.executable, *map(str, args)]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True, **more).stdout


def answer(result):
    """All of a result that does not depend on the clock."""
    return {key: value for key, value in result.to_dict().items() if key != "seconds"}
