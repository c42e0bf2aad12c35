"""The shortcut may decline a formula, but must never answer it differently from the engine."""

import random
from itertools import product

import pytest

from tests.support.workbooks import workbook
from xl_slama.hosts.headless import recalculate
from xl_slama.hosts.headless.shortcut import NeedsEngine, Shortcut
from xl_slama.xlsx.references import Area

VALUES = [2.5, 0, 2, -1, 1e308, "=0.1+0.2", 0.3, "2", " a  B", '=""', None, True, False, "=1/0"]
CELLS = [f"A{row}" for row in range(1, len(VALUES) + 1)]
DATA = {"A1": VALUES, "C1": [1, 3, 2.675], "D1": [2, 4, 0.25], "E1": [0.05, None, "x"], "F1": [True, 1, 0]}
RANGES = ["C1:C3", "D1:D3", "E1:E3", "F1:F3", "C1:D1", "C1:D2", "A1:A3", "A8:A10", "A12:A14", "H1:H3"]

OF_ONE = ["{0}", "-{0}", '{0}=""', "{0}>0", '{0}<>"2"', "{0}&1.5", 'SUBSTITUTE({0},"2","x")', 'FIND("a",{0})']
_UNARY = "ISNUMBER ISTEXT ISERROR ISBLANK TRIM UPPER NOT LEN ABS SQRT N COUNT COUNTA SUM AVERAGE MIN MAX"
OF_ONE += [
    f"{name}({{0}})" for name in (*_UNARY.split(), "SUMPRODUCT", "CHAR", "PI()*SLAMA_K_XI", "SLAMA_K_XI")
]
OF_ONE += ["CHOOSE({0},A1,A9)&1", "INDEX(A1:A9,{0})", "INDEX(C1:D1,{0})", "INDEX(C1:D2,{0},1)"]
OF_ONE += ["INDEX(C1:D2,2,{0})", "INDEX(C1:D2,{0})", "INDEX({0},1)&1", "MATCH({0},A1:A13,0)"]
OF_ONE += ["SMALL(C1:E3,{0})", "COUNT(INDEX({0},1),1)", "MIN(INDEX({0},1),1)", "SUMPRODUCT(--({0}>0))"]
OF_ONE += ['SLAMA_WORKING("K_XI",{0})', 'SLAMA_WORKING("K_XI",IF(TRUE,{0},1))', "SLAMA_HEFF(C1:C3,D1:D3,{0})"]
OF_ONE += [f"{form}(INDEX(C1:F3,0,{{0}}))" for form in ("", "MAX", "SUMPRODUCT", "ISNUMBER", "SLAMA_K_XI")]
OF_ONE += ["MAX(INDEX({0},0,1))", "INDEX({0},0,1)*2", "--{0}", "---{0}"]
OF_TWO = [f"({{0}}{sign}{{1}})" for sign in "+-*/=<&"]
OF_TWO += ["{0}-{1}", 'IF({0},{1},"no")&""', "ISBLANK(IFERROR({0},{1}))", "CHOOSE(2,{0},{1})"]
_BINARY = "AND OR MIN MAX SUM COUNT COUNTA IFERROR ROUND ROUNDDOWN SMALL SUMPRODUCT"
OF_TWO += [f"{name}({{0}},{{1}})" for name in _BINARY.split()]
OF_ADDRESS = ["ROW({0})", "COLUMN({0})", "MAX(ROW({0}))", "SUMPRODUCT(COLUMN({0}))"]
OF_ADDRESS += ['SLAMA_WORKING("K_XI",MIN(ROW({0}))/100)', 'SLAMA_WORKING("K_XI",MIN({0})/100)']


def every_form(operands):
    yield from (form.format(operand) for form in OF_ONE + OF_ADDRESS for operand in operands)
    yield from (form.format(*pair) for form in OF_TWO for pair in product(operands, operands))


def nested(generator, depth):
    if not depth:
        return generator.choice(generator.choice([CELLS, RANGES, ["C1", "D2", "2", "0.1", '"a"', "TRUE"]]))
    operands = (nested(generator, generator.randrange(depth)) for _ in range(2))
    return generator.choice(OF_ONE + OF_TWO).format(*operands)


def by_each_route(formulas, array, monkeypatch):
    """Each formula's cells by the shortcut where it answers, and the same cells by the engine alone."""
    size = 3 if array else 1
    areas = [Area("S", 1 + size * n, 10, size * (n + 1), 9 + size) for n in range(len(formulas))]
    typed = {area.a1: f"{{={f}}}" if array else f"={f}" for area, f in zip(areas, formulas, strict=True)}
    content, answered, answer = workbook(DATA | typed), {}, Shortcut.result

    def note(shortcut, block):
        result = answer(shortcut, block)
        answered[block.formula.area] = block.formula.text
        return result

    def decline(shortcut, block):
        raise NeedsEngine

    books = []
    for route in (note, decline):
        monkeypatch.setattr(Shortcut, "result", route)
        books.append(recalculate(content))
    # The engine refuses a whole formula for a part that the shortcut may never reach.
    refused = {block.formula.area for block in books[1]._engine.blocks if block.refusal}
    return [
        {text: repr(book.value(str(area))) for area, text in answered.items() if area not in refused}
        for book in books
    ]


@pytest.mark.parametrize("array", [False, True])
@pytest.mark.parametrize("operands", [CELLS, [*RANGES, "C1", "A9"]], ids=["cells", "ranges"])
def test_every_form_gives_what_the_engine_gives(operands, array, monkeypatch):
    formulas = list(every_form(operands))
    quick, slow = by_each_route(formulas, array, monkeypatch)
    assert len(quick) > len(formulas) / 10
    assert quick == slow


@pytest.mark.parametrize("array", [False, True])
def test_nested_forms_give_what_the_engine_gives(array, monkeypatch):
    generator = random.Random(1)
    quick, slow = by_each_route([nested(generator, 3) for _ in range(2000)], array, monkeypatch)
    assert len(quick) > 200
    assert quick == slow


def test_rounding_gives_what_the_engine_gives(monkeypatch):
    generator = random.Random(1)
    numbers = [round(generator.uniform(-100, 100), generator.choice([1, 2, 3, 9, 13])) for _ in range(200)]
    formulas = [
        f"{name}({number},{decimals})"
        for name, decimals in product(("ROUND", "ROUNDDOWN"), (0, 1, 2, 8))
        for number in (*numbers, "0.29*100", "1.005", "2.675")
    ]
    quick, slow = by_each_route(formulas, False, monkeypatch)
    assert quick.keys() >= set(formulas)
    assert quick == slow
