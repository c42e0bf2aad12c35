"""A workbook saved in any released format opens whole. `freeze.py` makes the samples."""

import json

import pytest

from tests.review.freeze import FORMATS, filled_inputs
from xl_slama.core.values import as_rows
from xl_slama.hosts.headless import recalculate
from xl_slama.review.agreement import agree
from xl_slama.review.audit.departures import departures
from xl_slama.review.identity import identify
from xl_slama.review.outcome import outcome_of
from xl_slama.review.upgrade import upgrade
from xl_slama.templates.writer.book import FORMAT_VERSION
from xl_slama.xlsx.workbook import Workbook

SAMPLES = sorted(FORMATS.glob("*/*.xlsx"))
# The sheets of a sample on which a wrong result has been corrected: here, a flanged wall's shear strength.
CORRECTED = {FORMATS / "1" / "example_building.xlsx": {"Walls X"}}
every_sample = pytest.mark.parametrize("path", SAMPLES, ids=[f"{p.parent.name}-{p.stem}" for p in SAMPLES])


def test_every_format_has_samples():
    assert {int(path.parent.name) for path in SAMPLES} == set(range(1, FORMAT_VERSION + 1))


@every_sample
def test_it_recalculates_to_the_numbers_that_it_was_saved_with(path):
    result = recalculate(path)
    result.save_results()
    assert result.errors == []
    changed = [
        (name, place)
        for name, sheet in Workbook(path).sheets.items()
        for place, saved in sheet.values.items()
        if isinstance(saved, float) and not agree(saved, result.workbook.sheets[name].values.get(place))
    ]
    assert {sheet for sheet, _place in changed} == CORRECTED.get(path, set())


@every_sample
def test_a_changed_template_comes_with_a_new_package_version(path):
    """Otherwise audit would blame the user for the change."""
    workbook = Workbook(path)
    identity = identify(workbook)
    assert not identity.is_current or departures(workbook, identity.build()).findings == []


@every_sample
def test_upgrade_carries_every_input(path):
    recorded = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
    result = upgrade(path)
    assert result.unplaced == []
    assert recorded.items() <= filled_inputs(result.content).items()


@pytest.mark.parametrize(
    ("name", "count"), [("example_building", 1), ("joint", 1), ("nzsee_2006", 1), ("securities_house", 0)]
)
def test_a_workbook_with_superseded_formulas_says_so_until_it_is_upgraded(name, count):
    def advice(source):
        return [text for text in outcome_of(recalculate(source)).warnings if "xl-slama upgrade" in text]

    old = FORMATS / "1" / f"{name}.xlsx"
    assert (len(advice(old)), advice(upgrade(old).content)) == (count, [])


@every_sample
def test_every_name_is_kept_and_means_what_it_did(path):
    """A named table may gain rows and columns at its end. After a correction, a number need only stay one."""
    old, new = recalculate(path), recalculate(upgrade(path).content)
    assert old.values.keys() <= new.values.keys()
    changed = {
        name
        for name, value in old.values.items()
        for row, other in zip(as_rows(value), as_rows(new.values[name]), strict=False)
        for was, now in zip(row, other, strict=False)
        if isinstance(was, float) and not (isinstance(now, float) if path in CORRECTED else agree(was, now))
    }
    # The version changes, and a list of notices may gain an entry anywhere.
    assert [name for name in changed if not name.startswith(("template", "problems_", "warnings_"))] == []
