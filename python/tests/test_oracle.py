"""How a Python oracle is called."""

import threading
from collections import Counter
from itertools import combinations
from types import MappingProxyType

import pytest

import paircover as pc


def counted(oracle):
    calls = Counter()

    def ask(a, b):
        calls[a, b] += 1
        return oracle(a, b)

    return ask, calls


def many_elements(a, b):
    """Far more of them than a run has room for at first."""
    return [(a, b, part) for part in range((7 * a + 3 * b) % 90)]


@pytest.mark.parametrize("algorithm", ["auto", "exact", "combined", "single"])
def test_no_pair_is_asked_about_twice(algorithm):
    oracle, calls = counted(many_elements)
    result = pc.solve(range(20), oracle, 3, algorithm=algorithm)
    assert set(calls.values()) == {1}
    assert all(a <= b for a, b in calls)
    assert len(calls) < (80 if algorithm == "single" else 211)

    def value(chosen):
        return sum(len(many_elements(a, b)) for a in chosen for b in chosen if a <= b)

    assert result.value == value(result.chosen)
    if algorithm == "exact":
        assert result.upper_bound == max(map(value, combinations(range(20), 3)))


def test_the_integer_program_shares_the_answers(tmp_path):
    oracle, calls = counted(many_elements)
    pc.solve(range(12), oracle, 2, write_lp=tmp_path / "program.lp")
    assert set(calls.values()) == {1}
    assert "y_10_11" in (tmp_path / "program.lp").read_text()


def test_a_small_budget_asks_more_often_for_the_same_choice():
    oracle, calls = counted(lambda a, b: [a * b % 101])
    small = pc.solve(range(90), oracle, 4, algorithm="greedy1", max_memory="200K")
    assert max(calls.values()) > 1
    assert small.chosen == pc.solve(range(90), oracle, 4, algorithm="greedy1").chosen


def test_only_partners_are_asked_about():
    oracle, calls = counted(lambda a, b: [a] if b == a + 1 else [])
    result = pc.solve(range(200), oracle, 4, partners=lambda a: [a + 1] if a < 199 else [])
    assert (result.value, {b - a for a, b in calls}) == (3, {0, 1})


def test_a_goal_may_exceed_the_first_room_for_elements():
    result = pc.solve(range(3), lambda a, b: [(a, b, n) for n in range(500)], goal=1500)
    assert (result.cost, result.optimal) == (2, True)
    with pytest.raises(ValueError, match="out of reach: the most that can be reached is 6$"):
        pc.solve(range(3), lambda a, b: [(a, b)], goal=10**6)


def test_unseen_elements_leave_no_false_bound():
    def oracle(a, b):
        return range(10**4) if (a, b) == (12_345, 23_456) else [a % 5]

    result = pc.solve(range(30_000), oracle, 4, time_limit=1)
    assert result.stop == "time_limit"
    assert result.upper_bound is None and not result.optimal


@pytest.mark.parametrize("kind", [ZeroDivisionError, StopIteration, SystemExit, TypeError])
def test_its_exception_arrives_unchanged(kind):
    error, threads = kind("mine"), set()

    def oracle(a, b):
        threads.add(threading.current_thread())
        if a + b == 9:
            raise error
        return [a * b]

    with pytest.raises(kind) as caught:
        pc.solve(range(8), oracle, 3)
    assert caught.value is error and not vars(error)
    assert caught.traceback[-1].name == "oracle"
    assert threads == {threading.current_thread()}


def test_an_oracle_may_solve_too():
    result = pc.solve(range(3), lambda a, b: pc.cover([[a], [a, b]], 1).chosen, 2)
    assert result.value == 2


def test_weights_that_miss_an_element_get_one_warning():
    assert pc.solve([0], lambda a, b: [1], 1, weights={1: 5}).notes == []
    with pytest.warns(pc.InputWarning, match="each weighs 1") as caught:
        result = pc.solve(range(4), lambda a, b: [a + b], 2, weights={"1": 5})
    assert (len(caught), len(result.notes), result.value) == (1, 1, 3)


@pytest.mark.parametrize("weights", [None, len])
@pytest.mark.parametrize("answer", [None, [[]]])
def test_a_bad_answer_names_its_pair(weights, answer):
    with pytest.raises(TypeError, match=r"^oracle\(1, 2\): "):
        pc.solve(range(3), lambda a, b: answer if (a, b) == (1, 2) else [], 2, weights=weights)


@pytest.mark.parametrize("weights", [None, len])
@pytest.mark.parametrize("kind", [dict, MappingProxyType])
def test_the_values_of_a_dict_get_one_warning(weights, kind):
    with pytest.warns(pc.InputWarning, match="dict are ignored") as caught:
        result = pc.solve(["a", "b", "c"], lambda a, b: kind({a + b: 5}), 1, weights=weights)
    assert (len(caught), len(result.notes), result.value) == (1, 1, 2 if weights else 1)


@pytest.mark.parametrize("weights", [None, lambda element: 1])
def test_a_partner_may_be_listed_at_either_end(weights):
    oracle, calls = counted(lambda a, b: [a] if a < b else [])
    result = pc.solve(range(5), oracle, 2, partners={4: [1, 1, 4]}, weights=weights)
    assert (sorted(result.chosen), result.value) == ([1, 4], 1)
    assert {(a, b): count for (a, b), count in calls.items() if a != b} == {(1, 4): 1}
