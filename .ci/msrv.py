"""Fails if a dependency declares a newer Rust than the crates do."""

import json
import subprocess
import sys


def version(text: str | None) -> list[int]:
    return [int(part) for part in (text or "0").split(".")[:2]]


command = ["cargo", "metadata", "--format-version", "1", "--all-features", "--locked"]
packages = json.loads(subprocess.check_output(command))["packages"]
needs = [(package["name"], version(package["rust_version"])) for package in packages]
newer = [name for name, needed in needs if needed > dict(needs)["paircover"]]
sys.exit(f"these need a newer Rust: {', '.join(newer)}" if newer else 0)
