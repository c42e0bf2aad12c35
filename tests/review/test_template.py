import pytest
from click.testing import CliRunner

from tests.review.tampering import cell_of, edited, typed, use_sample_template
from tests.support import sample_template
from xl_slama.cli import main
from xl_slama.hosts.headless import recalculate
from xl_slama.review.audit import audit
from xl_slama.review.template import shared_template
from xl_slama.review.upgrade import upgrade


@pytest.fixture
def built(monkeypatch):
    """The size of each template built. Like the building's, it has a named column of formulas."""
    sizes, build = [], sample_template.build

    def counted(systems=3):
        sizes.append(systems)
        book = build(systems)
        book.define("systems_reduction", book.names["reductions"])
        return book

    monkeypatch.setattr(sample_template, "build", counted)
    shared_template.cache_clear()
    yield sizes
    shared_template.cache_clear()


@pytest.fixture
def sample(built, monkeypatch):
    content = use_sample_template(monkeypatch)
    built.clear()
    return content


@pytest.fixture
def builds(sample, built, monkeypatch, tmp_path):
    """Runs a command on a workbook, and gives its output and the size of each template that it built."""
    monkeypatch.chdir(tmp_path)

    def run(command, content=sample):
        (tmp_path / "a.xlsx").write_bytes(content)
        result = CliRunner().invoke(main, command, catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result.output, built

    return run


@pytest.mark.parametrize(
    ("command", "sizes"),
    [
        ("audit a.xlsx", [3]),
        ("upgrade a.xlsx --out b.xlsx", [3]),
        ("diff a.xlsx a.xlsx --result answer", [3]),
        ("sweep a.xlsx --result answer --vary shear=1:2 --vary systems_V[2]=1:2 --vary systems_xi=+-5%", []),
    ],
)
def test_a_command_builds_its_template_once_at_most(builds, command, sizes):
    assert builds(command)[1] == sizes


def test_an_upgrade_builds_once_where_the_old_release_knew_fewer_sizes(builds, sample):
    old = typed(sample, cell_of(sample, "template_package"), "0.0.1")
    old = typed(old, cell_of(sample, "template_options"), "{}")
    assert builds("upgrade a.xlsx --out b.xlsx", old)[1] == [3]


def test_an_upgrade_to_another_size_builds_each_size_once(sample, built):
    assert upgrade(sample, {"systems": 5}).is_complete
    assert sorted(built) == [3, 5]


def test_a_sweep_builds_it_to_find_a_cell_among_pasted_formulas(builds, sample):
    def paste(book):
        for area in (cell_of(sample, "systems_V", row) for row in range(2)):
            book[area.sheet][area.a1] = "=5*8"
        for area in (cell_of(sample, "systems_V", row) for row in range(3)):
            book[area.sheet][area.a1].style = "Normal"

    command = "sweep a.xlsx --result scaled_total --vary SYSTEMS_v[2]=10:50"
    output, sizes = builds(command, edited(sample, paste))
    assert (" ".join(output.splitlines()[4].split()), sizes) == ("SYSTEMS_v[2] 40 10 50 60 140 80", [3])


def test_what_one_caller_does_to_its_copy_does_not_reach_the_next(sample):
    template = shared_template("sample", frozenset({("systems", 3)}))
    answer = cell_of(sample, "answer")
    template.workbook().sheets[answer.sheet].set_value(answer.top, answer.left, 1.0)
    upgraded = upgrade(recalculate(sample, {"shear": 250}).to_bytes())
    assert recalculate(upgraded.content).value("shear") == 250
    fresh = template.workbook()
    assert fresh.saved(fresh.area("shear")) == [[100]]
    assert audit(sample).is_clean
