"""The first half of a sense's sheet: its systems summed into one equivalent oscillator."""

from collections.abc import Callable
from functools import partial

from xl_slama.core.quantities import DUCTILITY, LENGTH, MASS
from xl_slama.equations.damping import equivalent_damping, system_damping
from xl_slama.equations.drift_reach import displacement_at_drift_limit
from xl_slama.equations.sdof import effective_height, effective_mass
from xl_slama.templates.building.case import TIED, Case
from xl_slama.templates.building.parts import NO_ZERO
from xl_slama.templates.building.size import System
from xl_slama.templates.writer import Column, Sheet, Table, call, only_if, quoted
from xl_slama.templates.writer.formulas import BLANK

_MM = "0.0"
_LINEAR_HEFF = "(SUMPRODUCT(level_mass,level_height_m,level_height_m)/SUMPRODUCT(level_mass,level_height_m))"


def within_range(ductility: str) -> str:
    """A wall on a near-pinned base yields almost at once. Damping and Sp level off far below this."""
    return f"MIN({ductility},{DUCTILITY.high:g})"


def add_capacity(sheet: Sheet, workings: Sheet, case: Case) -> None:
    sheet.when = case.ready
    _add_shape(sheet, case, _add_systems(sheet, case))
    _add_fullness(workings, case)
    _add_displacements(sheet, case)
    _add_sum(sheet, case)


def _result(case: Case, system: System, key: str) -> str:
    return f"{system.name if system.kind == 'Other' else system.swaying(case.sense)}_{key}"


def own_strength(case: Case, system: System) -> str:
    """Of a wall, without that of the frame in its dual system."""
    without_frame = f"-{_result(case, system, 'V_frame')}" if system.kind == "Wall" else ""
    return _result(case, system, "V") + without_frame


def reach(case: Case, system: System, limits: str, at_yield: str, at_capacity: str) -> str:
    """The displacement when the system's first storey meets its limit on drift."""
    if system.kind == "Other":
        return f"MIN({limits})*{case.name('heff')}*1000"

    def formula(way: Case) -> str:
        drifts = (way.shape(system, f"drift_{state}") for state in "yu")
        return call(displacement_at_drift_limit, limits, *drifts, at_yield, at_capacity)

    return case.tied_or_apart(system, formula)


def _add_systems(sheet: Sheet, case: Case) -> Table:
    result, strength = partial(_result, case), partial(own_strength, case)

    def roof(system: System) -> str:
        if system.kind == "Other":
            return f"MIN({system.name}_delta_u/{_LINEAR_HEFF},1000*MIN(storey_limits))*building_height"
        at_yield, at_capacity = _at_level(case, system, "storey_count")
        return f"MIN({at_capacity},{reach(case, system, 'storey_limits', at_yield, at_capacity)})"

    def or_tied(
        key: str, own: Callable[[System], str], of_wall: Callable[[System], str]
    ) -> Callable[[System], str]:
        apart = case.or_its_walls(own, of_wall)
        return lambda system: case.tied_or_apart(
            system, lambda way: f"tied_{result(system, key)}" if way.tied else apart(system)
        )

    sheet.step("The systems")
    strengths = case.by_system(or_tied("V", strength, lambda wall: result(wall, "V_frame")), "0")
    weakness = case.by_system(
        or_tied(
            "weakness",
            lambda system: result(system, "weakness"),
            lambda wall: quoted(f"dual system with {wall.label}"),
        )
    )
    columns = [
        Column("V", "Strength", "kN", formula=strengths, format=NO_ZERO, name=case.name("strengths")),
        Column("roof", "Roof Δ at its first limit", "mm", formula=case.unless_held(roof), format=_MM),
        Column("weakness", "What limits it", formula=weakness, flows=True, name=case.name("weaknesses")),
    ]
    return sheet.table(case.name("systems"), "System", case.labels, columns, key_span=2)


def _at_level(case: Case, system: System, level: str) -> list[str]:
    def at(column: str, way: Case) -> str:
        return f"INDEX({way.shape(system, column)},{level})"

    return [case.tied_or_apart(system, partial(at, f"delta_{state}")) for state in "yu"]


def _on_its_way(case: Case, roof: str) -> str:
    """A level's displacement when the roof has moved so far, between the shapes at yield and at capacity."""
    roof_y, roof_u = (f"INDEX({case.name(f'shape_{state}')},storey_count)" for state in "yu")
    plastic = f"{{y}}+({{u}}-{{y}})*({roof}-{roof_y})/({roof_u}-{roof_y})"
    return f"IF(MIN({roof},{roof_u})<={roof_y},{{y}}*{roof}/{roof_y},{plastic})"


def _add_shape(sheet: Sheet, case: Case, systems: Table) -> None:
    sheet.step("Equivalent single-degree-of-freedom system")
    roofs = systems.column("roof")
    first = sheet.formula(
        case.name("shape_from"),
        "Row that sets the shape",
        "",
        f"MATCH(MIN({roofs}),{roofs},0)",
        ref="C2A Step 5",
        note="The first to reach its capacity or a limit on drift, measured at the roof",
        format="0",
    )
    roof = f"MIN({roofs})"
    shape, in_use = case.name("shape"), f"AND({case.ready},{{key}}<=storey_count)"

    def its_shape(index: int, state: str, heading: str) -> Column:
        linear = f"{roof}*INDEX(level_height_m,{{key}})/building_height"
        shapes = (linear if s.kind == "Other" else _at_level(case, s, "{key}")[index] for s in case.systems)
        formula = only_if(in_use, f"CHOOSE({first},{','.join(shapes)})")
        return Column(state, heading, "mm", formula=formula, format=_MM, name=case.name(f"shape_{state}"))

    def drift(row: int) -> str:
        return only_if(
            in_use, f"({{delta}}{'-{delta[-1]}' if row else ''})/1000/INDEX(storey_height_m,{{key}})"
        )

    columns = [
        Column("height", "Height", "m", formula=only_if(in_use, "INDEX(level_height_m,{key})")),
        Column("mass", "Mass", "t", formula=only_if(in_use, "INDEX(level_mass,{key})")),
        its_shape(0, "y", "Δ at its yield"),
        its_shape(1, "u", "Δ at its capacity"),
        Column(
            "delta",
            "Δ at its first limit",
            "mm",
            formula=only_if(in_use, _on_its_way(case, roof)),
            format=_MM,
            name=shape,
        ),
        Column("drift", "Drift", formula=drift, format="0.00%", name=case.name("drifts")),
    ]
    sheet.gap()
    sheet.table(case.name("levels"), "Level", case.size.levels, columns)
    heff = sheet.equation(
        case.name("heff"),
        effective_height,
        "level_mass",
        "level_height_m",
        shape,
        description=f"Effective height in {case.label}",
        override=LENGTH,
    )
    sheet.equation(
        case.name("meff"),
        effective_mass,
        "level_mass",
        shape,
        description=f"Effective mass in {case.label}",
        override=MASS,
    )
    storey = sheet.formula(
        case.name("storey"),
        "Storey that holds that height",
        "i",
        f"MIN(COUNT(level_height_m),1+SUMPRODUCT(--(level_height_m<{heff})))",
        note="",
        format="0",
    )
    above = f"(INDEX(level_height_m,{storey})-{heff})*1000"
    sheet.formula(
        case.name("below"),
        "Its depth below level i",
        "",
        above,
        "mm",
        note="Displacements are interpolated over the storey",
    )


def _add_fullness(workings: Sheet, case: Case) -> None:
    """Mean over roof displacement: near a half for a wall, and near 1 for a soft ground storey."""

    def fullness(system: System) -> str:
        shape = case.shape(system, "delta_u")
        return BLANK if system.kind == "Other" else only_if(f"NOT({TIED})", f"AVERAGE({shape})/MAX({shape})")

    column = Column("fullness", "Fullness", formula=case.unless_held(fullness), name=case.name("fullness"))
    workings.table(case.name("shapes"), case.label, case.labels, [column])


def at_effective_height(case: Case, displacements: str, drifts: str) -> str:
    storey = case.name("storey")
    return f"INDEX({displacements},{storey})-INDEX({drifts},{storey})*{case.name('below')}"


def _add_displacements(sheet: Sheet, case: Case) -> None:
    def own(state: str) -> Column:
        def formula(system: System) -> str:
            if system.kind == "Other":
                return f"{system.name}_delta_{state}"
            return case.tied_or_apart(
                system,
                lambda way: at_effective_height(
                    way, *(way.shape(system, f"{key}_{state}") for key in ("delta", "drift"))
                ),
            )

        heading, name = f"Δ{state}", case.name(f"deltas_{state}")
        return Column(
            f"delta_{state}",
            heading,
            "mm",
            formula=case.by_system(case.or_its_walls(formula)),
            format=_MM,
            name=name,
        )

    def at(limits: str, system: System) -> str:
        return reach(case, system, limits, "{delta_y}", "{delta_u}")

    sheet.step("Displacement capacity at the effective height")
    columns = [
        own("y"),
        own("u"),
        Column(
            "drift",
            "Δ at the drift limit",
            "mm",
            formula=case.unless_held(lambda s: at("drift_limits", s)),
            name=case.name("at_drift_limit"),
        ),
        Column(
            "gravity",
            "Δ for gravity columns",
            "mm",
            name=case.name("at_gravity_limit"),
            formula=case.unless_held(lambda s: only_if("gravity_ready", at("gravity_limits", s))),
        ),
    ]
    table = sheet.table(case.name("displacements"), "System", case.labels, columns, key_span=2)
    sheet.formula(
        case.name("delta_u"),
        "Displacement capacity",
        "Δprob",
        f"MIN({table.column('delta_u', 'gravity')})",
        "mm",
        ref="C2A Step 5",
        note="The least of the last three columns",
        format=_MM,
    )


def _add_sum(sheet: Sheet, case: Case) -> None:
    delta = case.name("delta_u")

    def damping(system: System) -> str:
        if system.kind != "Other":
            return call(equivalent_damping, within_range("{mu}"), f"{system.name}_dissipation_used")
        delta_y, delta_u, typed = (f"{system.name}_{key}" for key in ("delta_y", "delta_u", "xi"))
        # Hysteretic damping grows as 1 − 1/μ, so a curve with no plateau has none short of its end.
        reached = f"IF({delta_u}>{delta_y},MAX(1-1/{{mu}},0)/(1-{delta_y}/{delta_u}),0)"
        return f"IF({delta}>={delta_u},{typed},MIN({typed},0.05+({typed}-0.05)*{reached}))"

    sheet.step("The systems together at that displacement")
    shears, dampings, corners = map(case.name, ("shears", "dampings", "corners"))
    columns = [
        Column(
            "mu", "μ", formula=case.by_system(lambda s: f"{delta}/{case.of(s, 'deltas_y')}"), format="0.00"
        ),
        Column(
            "V",
            "Shear",
            "kN",
            formula=case.by_system(lambda s: f"{case.of(s, 'strengths')}*MIN({{mu}},1)", "0"),
            format=NO_ZERO,
            name=shears,
        ),
        Column(
            "corner",
            "Δy, or Δ if less",
            "mm",
            formula=case.by_system(lambda s: f"MIN({case.of(s, 'deltas_y')},{delta})", "0"),
            format="0.0;;",
            name=corners,
        ),
        Column(
            "k",
            "Stiffness",
            "kN/mm",
            formula=case.by_system(lambda s: f"{case.of(s, 'strengths')}/{case.of(s, 'deltas_y')}", "0"),
            format="0.0;;",
            name=case.name("stiffnesses"),
        ),
        Column("xi", "Damping", formula=case.by_system(damping, "0"), format="0.0%;;", name=dampings),
        Column(
            "offset",
            "From the centre",
            "m",
            formula=case.by_system(lambda s: f"{s.name}_offset", "0"),
            format="0.00;-0.00;",
            name=case.name("offsets"),
        ),
        Column(
            "ductility",
            "Its own Δu/Δy",
            formula=case.by_system(lambda s: f"{case.of(s, 'deltas_u')}/{case.of(s, 'deltas_y')}"),
            format="0.00",
            name=case.name("ductilities"),
        ),
    ]
    sheet.table(case.name("sum"), "System", case.labels, columns, key_span=2)
    total = sheet.formula(
        case.name("V_sum"), "Sum of the shears", "ΣV", f"SUM({shears})", "kN", ref="C2A Step 5", note=""
    )
    yields = sheet.formula(
        case.name("delta_y_sum"),
        "Yield displacement of the sum",
        "Δy,Σ",
        f"SUMPRODUCT({shears},{corners})/{total}",
        "mm",
        ref="Figure C2.7",
        note="Σ(V·Δy)/ΣV, which keeps the area under the summed curve",
        format=_MM,
    )
    sheet.formula(
        case.name("mu_sum"), "Ductility of the sum", "μΣ", f"{delta}/{yields}", ref="Eq. C2.10", format="0.00"
    )
    sheet.equation(
        case.name("xi_sum"),
        system_damping,
        shears,
        dampings,
        description="Damping of the sum",
        symbol="ξΣ",
        format="0.0%",
    )
