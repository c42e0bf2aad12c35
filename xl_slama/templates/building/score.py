"""The second half of a sense's sheet: demand, score, each weakness's own score, and charts."""

from xl_slama.core.quantities import PERIOD
from xl_slama.equations.rating import displacement_score
from xl_slama.equations.sdof import CAPACITY, effective_period
from xl_slama.equations.spectrum import displacement_demand, performance_factor
from xl_slama.templates.building.adrs import adrs_chart
from xl_slama.templates.building.capacity import within_range
from xl_slama.templates.building.case import TIED, Case
from xl_slama.templates.building.demand import (
    LONGEST_PERIOD,
    SHORTEST_PERIOD,
    elastic_ordinate,
    ordinate_working,
)
from xl_slama.templates.building.parts import FROM_ZERO, flag
from xl_slama.templates.building.size import System
from xl_slama.templates.writer import Chart, Column, Series, Sheet, call, only_if, quoted
from xl_slama.templates.writer.charts import COLOURS
from xl_slama.templates.writer.formulas import is_empty, working_of

OTHER_LIMITS = ("Drift limit", "Gravity columns")


def comparable(formula: str) -> str:
    """Rounded, so that values which differ only by a host's arithmetic are equal."""
    return f"ROUND({formula},8)"


def add_score(sheet: Sheet, workings: Sheet, case: Case) -> None:
    V, delta, meff, xi = (case.name(quantity) for quantity in ("V", "delta_u", "meff", "xi"))
    sheet.when = flag(workings, case.name("scored"), f"IF({case.ready},IFERROR({V}>0,FALSE),FALSE)")
    sheet.step("Demand and score")
    # A long, low wall can move less than SLAMA_TEFF accepts. The period depends only on Δ times the mass.
    least = f"MAX({delta},{CAPACITY.low})"
    arguments = V, least, f"{meff}*({delta}/{least})"
    T = sheet.equation(case.name("T"), effective_period, *arguments, description="Effective period")
    C = sheet.formula(
        case.name("ordinate"),
        "Elastic spectrum",
        "C(T)",
        elastic_ordinate(T),
        "g",
        ref="C3.3",
        working=ordinate_working(T),
    )
    given, mu = 'factor_Sp_used<>""', within_range(case.name("mu"))
    Sp = sheet.formula(
        case.name("Sp"),
        "Structural performance factor",
        "Sp",
        f"IF({given},factor_Sp_used,{call(performance_factor, mu)})",
        ref="C3.10.2",
        working=f'IF({given},"As typed on the Site sheet",{working_of(performance_factor, mu)})',
        format="0.00",
    )
    demand = sheet.equation(
        case.name("demand"),
        displacement_demand,
        C,
        T,
        xi,
        Sp,
        description="Displacement demand",
        format="0.0",
    )
    score = sheet.equation(
        case.name("NBS"), displacement_score, delta, demand, description=f"Score in {case.label}"
    )
    sheet.book.notice("problems", only_if(f"OR(ISERROR({V}),ISERROR({score}))", _why_it_failed(sheet, case)))
    too_high = f"AND({case.ready},{case.name('heff')}-building_height>0.001)"
    sheet.problem(f"{case.name('heff')}_override", too_high, "the effective height is above the roof")
    too_light = f"AND({case.ready},{meff}<=1,building_mass>2,NOT({is_empty(f'{meff}_override')}))"
    sheet.problem(f"{meff}_override", too_light, "the effective mass is in tonnes, not a share of the total")
    _add_weaknesses(sheet, case, sheet.when)
    sheet.chart(_curves(workings, case, sheet.when), adrs_chart(workings, case, sheet.when))


def _why_it_failed(sheet: Sheet, case: Case) -> str:
    V, delta, meff = (case.name(quantity) for quantity in ("V", "delta_u", "meff"))
    # The period's own cell is an error where the mass is out of range.
    T = f"2*PI()*SQRT({meff}*{delta}/1000/{V})"
    outside = f"IFERROR(OR({T}>{LONGEST_PERIOD},{T}<{SHORTEST_PERIOD}),FALSE)"
    period = f'"In {case.label} the effective period is "&ROUND({T},2)&" s, outside the spectrum: "'
    remedy = f'IF({T}>{PERIOD.high:g},"check the strengths, and that the masses are in tonnes","extend it")'
    unknown = f"The calculation for {case.label} holds an error: see the first on the sheet {sheet.grid.name}"
    return f"IF({outside},{period}&{remedy},{quoted(unknown)})"


def _limit_in_words(case: Case, system: System, row: int) -> str:
    label = quoted(system.label)
    if system.kind == "Wall":
        frame = f"{system.name}_frame_used"
        label += "&" + only_if(f'AND({frame}<>"none",NOT({TIED}))', f'" with frame "&{frame}')
    return f'{label}&": "&INDEX({case.name("weaknesses")},{row})'


def _add_weaknesses(sheet: Sheet, case: Case, ready: str) -> None:
    sheet.step("The score that each limit alone would allow")
    sheet.note(
        "Strength, damping and Sp are held at the values above, "
        "so a limit that does not govern is scored on the low side. "
        "At short periods a later limit gains nothing, and ranks after the first."
    )
    limits = [
        only_if(case.sets_limits(s), f"INDEX({case.name('deltas_u')},{row})")
        for row, s in enumerate(case.systems, 1)
    ]
    limits += [
        only_if(f"COUNT({column})>0", f"MIN({column})")
        for column in map(case.name, ("at_drift_limit", "at_gravity_limit"))
    ]
    texts = [_limit_in_words(case, system, row) for row, system in enumerate(case.systems, 1)]
    texts += ['"storey drift reaches its limit"', '"a gravity column loses its axial load"']
    period = f"{case.name('T')}*SQRT({{delta}}/{case.name('delta_u')})"
    demand = call(displacement_demand, "{C}", "{T}", case.name("xi"), case.name("Sp"))
    score = f"MAX(100*{{delta}}/{{demand}},{case.name('NBS')})"
    columns = [
        Column("delta", "Δ", "mm", formula=lambda row: only_if(ready, limits[row]), format="0.0"),
        Column(
            "margin",
            "Δ/Δprob",
            formula=only_if("ISNUMBER({delta})", comparable(f"{{delta}}/{case.name('delta_u')}")),
            format="0.00",
            name=case.name("margins"),
        ),
        Column(
            "T",
            "Teff",
            "s",
            formula=only_if("ISNUMBER({delta})", only_if(f"{period}<={LONGEST_PERIOD}", period)),
        ),
        Column("C", "C(T)", "g", array=only_if(ready, elastic_ordinate("{T}"))),
        Column("demand", "Demand", "mm", array=only_if(ready, demand), format="0.0"),
        Column(
            "score",
            "Score",
            "%NBS",
            formula=only_if("ISNUMBER({demand})", comparable(score)),
            name=case.name("scores"),
        ),
        Column(
            "text",
            "Weakness",
            formula=lambda row: only_if("ISNUMBER({score})", texts[row]),
            flows=True,
            name=case.name("limits"),
        ),
    ]
    sheet.table(case.name("each"), "Limit", [*case.labels, *OTHER_LIMITS], columns, key_span=2)


def _curves(workings: Sheet, case: Case, ready: str) -> Chart:
    delta, stiffnesses = case.name("delta_u"), case.name("stiffnesses")

    def point(key: str, quantity: str | None) -> Column:
        value = case.by_system(lambda s: case.of(s, quantity) if quantity else "0", "0")
        return Column(key, key, formula=value, name=case.name(f"plot_{key}"))

    sources = {
        "x0": None,
        "x1": "deltas_y",
        "x2": "deltas_u",
        "y0": None,
        "y1": "strengths",
        "y2": "strengths",
    }
    legend = Column("legend", "Legend", formula=case.by_system(lambda s: quoted(s.label), '" "'))
    plot = workings.table(
        case.name("plot"), case.label, case.labels, [*(point(*source) for source in sources.items()), legend]
    )
    yields, strengths = case.name("plot_x1"), case.name("plot_y1")
    count = len(case.systems)
    corners = ["0", *(f"MIN(SMALL({yields},{k + 1}),{delta})" for k in range(count)), delta]
    total = f"SUMPRODUCT(({yields}<={{x}})*{strengths}+({yields}>{{x}})*{stiffnesses}*{{x}})"
    columns = [
        Column("x", "x", formula=lambda row: f"IF({ready},{corners[row]},0)"),
        Column("y", "y", formula=total),
    ]
    summed = workings.table(case.name("summed"), case.label, range(count + 2), columns)
    series = [Series("Sum", summed.column("x"), summed.column("y"), "#000000", width=2.5)]
    series += [
        Series(
            plot.cell("legend", row),
            plot.row(row, "x0", "x2"),
            plot.row(row, "y0", "y2"),
            COLOURS[row % len(COLOURS)],
        )
        for row in range(count)
    ]
    return Chart(
        f"Capacity by system, {case.label}",
        "Displacement (mm)",
        "Base shear (kN)",
        series,
        FROM_ZERO,
        FROM_ZERO,
    )
