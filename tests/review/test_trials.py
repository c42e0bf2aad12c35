from itertools import product

import pytest

from tests.support.workbooks import assessment, workbook
from xl_slama.hosts.headless import WorkbookError, recalculate
from xl_slama.review.diff import Comparison
from xl_slama.review.sweep import Between, sweep
from xl_slama.review.trials import Trials, try_inputs

BOUNDS = {"strength": Between(40.0, 60.0), "xi": Between(0.05, 0.26)}


def updates_of(book):
    """A list that gains an entry at each recalculation."""
    updates, update = [], book.update
    book.update = lambda inputs: updates.append(inputs) or update(inputs)
    return updates


def test_a_sweep_recalculates_once_for_each_bound_and_once_to_put_all_back():
    book = recalculate(assessment())
    before, updates = book.values, updates_of(book)
    scores = [trial.value for swing in sweep(book, BOUNDS) for trial in (swing.at_low, swing.at_high)]
    assert scores == pytest.approx([40, 60, 50, 25])
    assert (len(updates), book.values) == (5, before)


def test_a_formula_is_put_back_once_for_both_its_bounds():
    book = recalculate(assessment("=5*10"))
    updates = updates_of(book)
    strength, xi = sweep(book, BOUNDS)
    assert (strength.present, strength.at_high.value, xi.at_low.value) == pytest.approx((50, 60, 50))
    assert len(updates) == 6 and book.is_calculated(book.area("strength"))


def test_a_diff_recalculates_once_for_each_input_and_once_to_put_all_back():
    first = recalculate(assessment())
    updates = updates_of(first)
    effects = Comparison(first, recalculate(assessment(60, xi=0.26))).effects()
    assert [effect.change for effect in effects] == pytest.approx([10, -25])
    assert (len(updates), first.value("NBS")) == (3, 50)


def test_no_trial_is_touched_by_the_one_before():
    content = workbook({"A1": [1, 2, "=A1+A2", None], "B1": "=A1+10*A2+100*A3+1000*A4+C9"})
    cases = [
        ({}, 321),
        ({"S!A1": 5.0}, 725),
        ({"S!A1": "text"}, None),
        ({"S!A1:A2": [[3.0], [4.0]]}, 743),
        ({"S!A3": 9.0}, 921),
        ({"S!A3": 8.0}, 821),
        ({"S!A2:A3": [[0.0], [1.0]]}, 101),
        ({"S!A4": 1.0, "S!A2": None}, 1101),
        ({"S!C9": 1.0}, 322),
    ]
    book = recalculate(content)
    for pair in product(cases, repeat=2):
        with Trials(book, "S!B1") as trials:
            for inputs, expected in pair:
                trial = trials.run({book.area(key): value for key, value in inputs.items()})
                assert (trial.value, trial) == (expected, try_inputs(recalculate(content), inputs, "S!B1"))
        assert (book.value("S!A1:A4"), book.value("S!B1")) == ([[1], [2], [3], [None]], 321)
        assert book.is_calculated(book.area("S!A3")) and book.replaced_formulas == []


def test_what_one_trial_spills_does_not_block_the_next():
    def spills(book):
        book.worksheets()[0].write_dynamic_array_formula("C1:C1", "=_xlfn.SEQUENCE(A1)")
        book.worksheets()[0].write_dynamic_array_formula("B2:B2", "=_xlfn.SEQUENCE(1,A2)")

    book = recalculate(workbook({"A1": [1, 1, "=SUM(B1:D3)"]}, extra=spills))
    with Trials(book, "S!A3") as trials:
        assert [trials.run({book.area(cell): 3.0}).value for cell in ("S!A1", "S!A2")] == [7, 7]


def test_a_sweep_that_is_refused_or_dropped_part_way_leaves_the_workbook_as_it_was():
    book = recalculate(workbook({"A1": 1, "B1:B2": "{=A1*2}"}))
    bounds = {"S!A1": Between(3.0, 4.0), "S!B2": Between(0.0, 1.0)}
    with pytest.raises(WorkbookError, match="part of the array formula"):
        list(sweep(book, bounds, "S!B1"))
    swings = sweep(book, bounds, "S!B1")
    assert next(swings).at_high.value == 8
    swings.close()
    assert book.value("S!B1") == 2
