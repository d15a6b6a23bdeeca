"""The same answers as the command line, from its files and from their data in memory."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
from support import DATA, answer, may_warn, python

import paircover as pc

pytestmark = may_warn


def command(line):
    fields = json.loads(python("-m", "paircover", *line.split(), "--json", cwd=DATA))
    return {key: value for key, value in fields.items() if key != "seconds"}


def frame(name):
    return pd.read_csv(DATA / name)


@pytest.mark.parametrize("algorithm", ["auto", "greedy1", "greedy2", "random"])
def test_graphs(algorithm):
    path = DATA / "lesmis.txt"
    for graph in (path, str(path), nx.read_edgelist(path, data=False)):
        result = pc.mci(graph, "Napoleon", 3, algorithm=algorithm, seed=4)
        assert answer(result) == command(
            f"mci lesmis.txt --target Napoleon -k 3 --algorithm {algorithm} --seed 4"
        )


def test_dks_with_a_curve():
    result = pc.dks(DATA / "karate.txt", 4, require=[9], curve=True)
    assert answer(result) == command("dks karate.txt -k 4 --require 9 --curve")


def test_sets():
    lines = (DATA / "sets.txt").read_text().splitlines()
    sets = {str(number): line.split() for number, line in enumerate(lines, 1)}
    for given in (DATA / "sets.txt", sets):
        assert answer(pc.cover(given, goal="90%")) == command("cover sets.txt --goal 90%")


@pytest.mark.parametrize("read", [frame, DATA.joinpath])
def test_pairs_with_costs(read):
    result = pc.pairs(read("hubs.csv"), costs=read("hub-costs.csv"), budget=9.5)
    assert answer(result) == command("pairs hubs.csv --costs hub-costs.csv --budget 9.5")


@pytest.mark.parametrize("read", [frame, DATA.joinpath])
def test_a_network(read):
    options = {"directed": True, "lengths": "km", "demand": read("depot-trips.csv")}
    flags = "depot-roads.csv --directed --lengths km --demand depot-trips.csv"
    roads, sites = read("depot-roads.csv"), read("depot-links.csv")
    result = pc.mci(roads, "Depot", budget=15, costs=sites, link_lengths=sites, **options)
    links = "--costs depot-links.csv --link-lengths depot-links.csv"
    assert answer(result) == command(f"mci {flags} {links} --target Depot --budget 15")
    assert pc.centrality(roads, **options).to_dict() == command(f"centrality {flags}")
    one = pc.centrality(roads, "Market", **options)
    assert one.to_dict() == command(f"centrality {flags} --node Market")


def test_written_files(tmp_path):
    files = {keyword: tmp_path / keyword for keyword in ("write_lp", "write_graph", "plot")}
    pc.mci(DATA / "karate.txt", 11, 2, **files)
    flags = [f"--{keyword.replace('_', '-')} {path}.svg" for keyword, path in files.items()]
    command(f"mci karate.txt --target 11 -k 2 {' '.join(flags)}")
    for path in files.values():
        assert path.read_text() == path.with_suffix(".svg").read_text()


def test_the_command_is_installed():
    program = shutil.which("paircover", path=Path(sys.executable).parent)
    version = subprocess.run([program, "--version"], capture_output=True, text=True)
    assert version.stdout.split() == ["paircover", pc.__version__]
    for args, code in [(["info", "missing.txt"], 1), (["--wrong"], 2)]:
        assert subprocess.run([program, *args], capture_output=True).returncode == code
