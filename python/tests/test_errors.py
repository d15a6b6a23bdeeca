"""Bad input gets an error of the expected kind, which names the argument."""

import math
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from support import DATA

import paircover as pc

PATH = nx.path_graph(5)
SETS = {"a": [1], "b": [2]}
NAN = math.nan


def weighted(weight):
    return [(0, 1, 1), (1, 2, weight)]


CASES = [
    (ValueError, "k: must be at least 0", lambda: pc.dks(PATH, -1)),
    (TypeError, "k: expected a whole number", lambda: pc.dks(PATH, NAN)),
    (ValueError, "give k, a budget or a goal", lambda: pc.dks(PATH)),
    (TypeError, "timelimit: try time_limit", lambda: pc.dks(PATH, 1, timelimit=1)),
    (ValueError, "time_limit: expected seconds", lambda: pc.dks(PATH, 1, time_limit=NAN)),
    (ValueError, "budget: .*nan", lambda: pc.dks(PATH, budget=NAN)),
    (ValueError, "goal: expected a share", lambda: pc.dks(PATH, goal="120%")),
    (ValueError, "the goal 5 is out of reach", lambda: pc.dks(PATH, goal=5)),
    (ValueError, "unknown algorithm", lambda: pc.dks(PATH, 1, algorithm="best")),
    (ValueError, "max_memory: expected a size", lambda: pc.dks(PATH, 1, max_memory="lots")),
    (MemoryError, "needs at least", lambda: pc.mci(nx.path_graph(900), 0, 2, max_memory=100)),
    (KeyError, "target: unknown name '1'; the nearest names are 1$", lambda: pc.mci(PATH, "1", 1)),
    (KeyError, "nearest names are 'Napoleon'", lambda: pc.mci(DATA / "lesmis.txt", "Napolon", 1)),
    (TypeError, "target: .* not hashable", lambda: pc.mci(PATH, [0], 1)),
    (ValueError, 'require: "1" is already joined', lambda: pc.mci(PATH, 0, 1, require=[1])),
    (TypeError, "exclude: 'a' is a string", lambda: pc.cover(SETS, 1, exclude="a")),
    (TypeError, "candidates: 'a' is a string", lambda: pc.cover(SETS, 1, candidates="a")),
    (TypeError, "graph: expected a networkx", lambda: pc.dks(7, 1)),
    (ValueError, "graph: the graph has no nodes", lambda: pc.dks(nx.Graph(), 1)),
    (ValueError, "graph: the matrix must be square", lambda: pc.dks(sparse.eye(3, 4), 1)),
    (ValueError, r"graph: the cell \(0, 0\) is NaN", lambda: pc.dks(sparse.eye(3) * NAN, 1)),
    (ValueError, "graph: expected the shape.*transpose", lambda: pc.dks(np.ones((2, 9)), 1)),
    (ValueError, "graph: expected the shape", lambda: pc.dks(np.arange(6), 1)),
    (ValueError, "graph: a table of 3 by 3", lambda: pc.dks(np.eye(3), 1)),
    (ValueError, "graph: NaN", lambda: pc.dks(np.array([[0, NAN]]), 1)),
    (ValueError, "graph: the column 2 has fractions", lambda: pc.dks(np.array([[0, 0.5]]), 1)),
    (ValueError, "graph: row 1 has None", lambda: pc.dks(pd.DataFrame([[1, 2], [2, NAN]]), 1)),
    (ValueError, r"graph\[1\]: expected 2 or 3", lambda: pc.dks([(0, 1), (2,)], 1)),
    (TypeError, r"graph\[0\]: 'ab' is a string", lambda: pc.dks(["ab"], 1)),
    (ValueError, "edge_weights: no edge has", lambda: pc.dks(PATH, 1, edge_weights="w")),
    (ValueError, 'from "1" to "2".*NaN', lambda: pc.dks(weighted(NAN), 1, edge_weights="weight")),
    (ValueError, "length .*negative", lambda: pc.centrality(weighted(-1), lengths="weight")),
    (ValueError, 'to "2" has no', lambda: pc.centrality(weighted(None), lengths="weight")),
    (ValueError, "add link_length", lambda: pc.mci(weighted(1), 0, 1, lengths="weight")),
    (ValueError, r"link_lengths\[3\]", lambda: pc.mci(PATH, 0, 1, link_lengths={2: 1, 3: 0})),
    (ValueError, "links: .*directed=True", lambda: pc.mci(PATH, 0, 1, links="in")),
    (KeyError, "demand: unknown name 9", lambda: pc.centrality(PATH, demand={(0, 9): 1})),
    (ValueError, "demand from 0 to 2", lambda: pc.centrality(PATH, demand={(0, 2): -1})),
    (ValueError, "demand: the matrix has 4", lambda: pc.centrality(PATH, demand=np.eye(4))),
    (TypeError, r"sets\['a'\]: 'xy' is a string", lambda: pc.cover({"a": "xy"}, 1)),
    (TypeError, r"sets\[1\]: \[2\] is not hashable", lambda: pc.cover([[1], [[2]]], 1)),
    (TypeError, r"sets\[0\]: 1 is no collection", lambda: pc.cover([1], 1)),
    (ValueError, "sets: this is no matrix", lambda: pc.cover(np.arange(6).reshape(2, 3), 1)),
    (ValueError, r"costs\['b'\]: .*NaN", lambda: pc.cover(SETS, budget=1, costs=[1, NAN])),
    (ValueError, "costs: there is none for 'b'", lambda: pc.cover(SETS, budget=1, costs={"a": 1})),
    (ValueError, "costs: expected 2 numbers", lambda: pc.cover(SETS, budget=1, costs=[1])),
    (ValueError, r"weights\[2\]: .*negative", lambda: pc.cover(SETS, 1, weights={1: 1, 2: -1})),
    (ValueError, "rows: row 0 .* row 1", lambda: pc.pairs([(1, 2, "e", 1), (2, 3, "e", 2)], 1)),
    (ValueError, r"weight in rows\[0\]", lambda: pc.pairs([(1, 2, "e", NAN)], 1)),
    (TypeError, "oracle: expected a function", lambda: pc.solve([1], {}, 1)),
    (TypeError, r"oracle\(1, 1\): None is no", lambda: pc.solve([1], lambda a, b: None, 1)),
    (TypeError, r"oracle\(1, 1\): 'ab' is a string", lambda: pc.solve([1], lambda a, b: "ab", 1)),
    (TypeError, r"oracle\(1, 1\): \[\] is not hash", lambda: pc.solve([1], lambda a, b: [[]], 1)),
    (ValueError, "objects: 1 is listed twice", lambda: pc.solve([1, 2, 1], max, 1)),
    (KeyError, r"partners\[1\]: unknown name 2", lambda: pc.solve([1], max, 1, partners={1: [2]})),
    (FileNotFoundError, "graph: missing.txt", lambda: pc.dks("missing.txt", 1)),
    (FileNotFoundError, "candidates: no.txt", lambda: pc.dks(PATH, 1, candidates="no.txt")),
    (TypeError, "candidates: .*mask", lambda: pc.dks(PATH, 1, candidates=[True] * 5)),
    (TypeError, "require: .*mask", lambda: pc.dks(PATH, 1, require=np.arange(5) > 3)),
    (TypeError, "oracle.*mask", lambda: pc.solve([1], lambda a, b: np.arange(5) > a, 1)),
    (ValueError, "3 by 3 may be a matrix", lambda: pc.dks([[0, 1, 0], [1, 0, 1], [0, 1, 0]], 1)),
    (ValueError, "rows: the column 3 holds numbers", lambda: pc.pairs([("a", "b", 0.5)], 1)),
    (TypeError, "edge_weights: expected one", lambda: pc.dks([(0, 1)], 1, edge_weights={0: 9})),
    (
        ValueError,
        "no column 3",
        lambda: pc.dks(pd.DataFrame(weighted(2)), 1, columns=[0, 1], edge_weights=3),
    ),
    (
        ValueError,
        "weights: 1 is listed twice",
        lambda: pc.solve([1], max, 1, weights=pd.Series([5, 9], [1, 1])),
    ),
    (OSError, "write_lp: cannot write", lambda: pc.dks(PATH, 1, write_lp=DATA / "no/such.lp")),
]


@pytest.mark.parametrize(("kind", "message", "call"), CASES, ids=[case[1] for case in CASES])
def test_bad_input(kind, message, call):
    with pytest.raises(kind, match=message) as caught:
        call()
    assert isinstance(caught.value, pc.PaircoverError)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), str(copy)) == (caught.type, str(caught.value))


def test_a_files_error_names_keywords(tmp_path):
    (tmp_path / "rows.csv").write_text("first,second,x\na,b,1.5\n")
    with pytest.raises(ValueError, match=r'columns=\[1, 2, 3\].*format="pair-weights"'):
        pc.pairs(tmp_path / "rows.csv", 1)


def test_a_failed_output_keeps_the_result(tmp_path):
    with pytest.raises(FileNotFoundError) as caught:
        pc.dks(PATH, 2, write_graph=tmp_path / "no/such.graphml")
    assert caught.value.result.value == 1


def test_a_file_too_large_to_read_is_a_memory_error(tmp_path):
    with (tmp_path / "edges.txt").open("wb") as file:
        file.truncate(1 << 42)
    with pytest.raises(MemoryError, match="edges.txt"):
        pc.dks(tmp_path / "edges.txt", 1)


def test_users_text_is_not_taken_for_a_flag_or_a_kind_of_note(tmp_path):
    with pytest.raises(FileNotFoundError, match="old --directed edges.txt"):
        pc.dks(tmp_path / "old --directed edges.txt", 1)
    (tmp_path / "rows.csv").write_text("first,second,element,weight,we are rounded up\na,b,e,1,x\n")
    with pytest.warns(pc.InputWarning) as caught:
        pc.pairs(tmp_path / "rows.csv", 1)
    quoting = [warning for warning in caught if "we are rounded up" in str(warning.message)]
    assert [warning.category for warning in quoting] == [pc.InputWarning]
