"""The force-based procedure of C2.3, by equivalent static analysis of a storey model."""

from xl_slama.core.kinds import Choice, Number, Text
from xl_slama.core.quantities import GRAVITY
from xl_slama.equations import elastic_torsion as torsion
from xl_slama.equations import force_based as static
from xl_slama.equations.periods import STIFFNESS, STRUCTURE, empirical_period
from xl_slama.equations.spectrum import inelastic_scaling, performance_factor
from xl_slama.templates.building.demand import elastic_ordinate
from xl_slama.templates.building.size import DIRECTIONS
from xl_slama.templates.building.systems import NO_LIMIT
from xl_slama.templates.checks import building_values as building
from xl_slama.templates.checks.entries import Entries, Field
from xl_slama.templates.checks.optional_sheet import (
    PERCENT,
    Candidate,
    Check,
    OptionalSheet,
    least_of,
    row_of_least,
)
from xl_slama.templates.checks.storey_model import TRIAL_SHEAR, add_period, add_systems, storey_columns
from xl_slama.templates.writer import Area, Book, Column, Table, call, quoted
from xl_slama.templates.writer.formulas import BLANK

_METHOD = Choice(("eigenvalue", "Rayleigh", "empirical"))
_ACROSS = {"X": "Y", "Y": "X"}
_FACTOR = Number("", 1, 6)
_ELEMENTS = 8
_ELEMENT_FIELDS = (
    Field("name", "Element and action", Text(), span=4),
    Field("capacity", "Probable capacity", static.CAPACITY),
    Field("X", "From X shaking", static.ACTION),
    Field("Y", "From Y shaking", static.ACTION),
    Field("gravity", "From gravity", static.CAPACITY, required=False),
)


def add(book: Book, storeys: int, systems: int) -> Check:
    purpose = (
        "Optional. Choose a method for the period to run the equivalent static method of C2.3 on the systems "
        "that SLaMA found. It suits regular buildings up to 30 m with a ductility of 2 or less (Table C2.1)."
    )
    page = OptionalSheet(book, "force", "Force-based", "Force-based procedure", purpose)
    sheet = page.sheet
    _add_choices(page)
    sheet.note(
        "Optional: storey stiffnesses. Left blank, they give a uniform drift and the systems' stiffness."
    )
    fields = [Field(d, f"Stiffness in {d}", STIFFNESS) for d in DIRECTIONS]
    stiffnesses = Entries(page, "force_stiffness", "Storey", storeys, fields, by_level=True)
    stiffnesses.place()

    lines = {}
    for d in DIRECTIONS:
        sheet.step(f"Secant-to-yield stiffness in {d}")
        lines[d] = add_systems(page, d, systems)
    sheet.step(f"Storey model under a base shear of {TRIAL_SHEAR} kN")
    model = _add_model(page, storeys, stiffnesses)

    candidates = []
    for d in DIRECTIONS:
        sheet.step(f"Period and base shear in {d}", new_page=True)
        _add_base_shear(page, d, add_period(page, d, storeys))
        sheet.step(f"Drift and P-delta in {d}")
        candidates += _add_storeys(page, d, model, lines[d])
    for d in DIRECTIONS:
        sheet.step(f"Systems in {d}: Method A, with 30% of the shaking at right angles")
        candidates.append(_add_system_scores(page, d, lines[d]))
    candidates.append(_add_elements(page))

    tall = quoted("The force-based procedure is not meant for buildings over 30 m (Table C2.1).")
    book.notice("warnings", f"IF({page.ready},IF(force_hn>30.000001,{tall},{BLANK}),{BLANK})")
    return page.score("Force-based procedure", candidates)


def _add_choices(page: OptionalSheet) -> None:
    sheet = page.sheet
    sheet.step("Choices")
    page.ask("method", "Period by", "", _METHOD, ref="Step F2", note="eigenvalue, Rayleigh or empirical")
    note = "For the empirical period. Blank: other, which is the shortest"
    structure = page.ask("structure", "Kind of structure", "", STRUCTURE, blank='"other"', note=note)
    note = "Blank: 0.3, recalled and not read in NZS 1170.5"
    page.ask("theta_max", "Greatest stability coefficient", "", Number("", 0.1, 0.9), blank="0.3", note=note)
    hn = sheet.formula("force_hn", "Height", "hn", building.HEIGHT, "m", note="The top level")
    sheet.formula("force_Wt", "Seismic weight", "Wt", building.WEIGHT, "kN", note="g·Σm")
    sheet.equation("force_T_empirical", empirical_period, hn, structure, description="Empirical period")
    floor = building.LEAST_COEFFICIENT
    note = "max(Z/20 + 0.02, 0.03)·R; none for another spectrum"
    sheet.formula(
        "force_Cd_min", "Least base shear coefficient", "Cd,min", floor, ref="NZS 1170.5", note=note
    )
    sheet.equation(
        "force_kdm", static.drift_factor, hn, description="Drift factor, recalled", override=_FACTOR
    )


def _add_model(page: OptionalSheet, storeys: int, stiffnesses: Entries) -> Table:
    pattern = (TRIAL_SHEAR, "{h}", "{m}", "{h}")
    page.sheet.note("92% of the base shear is shared as mass times height, and 8% acts at the top.")
    columns = [
        building.by_level(page, "h", "Height", "m", "level_height_m"),
        building.by_level(page, "hs", "Storey height", "m", "storey_height_m"),
        building.by_level(page, "m", "Mass", "t", "level_mass"),
        Column(
            "F", "Force", "kN", array=page.calls(static.static_force, *pattern), name="force_trial_forces"
        ),
        Column("V", "Storey shear", "kN", array=page.calls(static.static_shear, *pattern)),
        *(column for d in DIRECTIONS for column in storey_columns(page, d, stiffnesses)),
    ]
    return page.sheet.table("force_model", "Level", range(1, storeys + 1), columns)


def _add_base_shear(page: OptionalSheet, d: str, T: str) -> None:
    sheet = page.sheet
    C = sheet.formula(
        f"force_C_{d}_T1",
        "Elastic ordinate",
        "C",
        elastic_ordinate(T),
        "g",
        note="The chosen spectrum at T1",
    )
    page.explain(C, building.OUTSIDE_SPECTRUM)
    note = "From SLaMA, and at most 2 unless a reliable mechanism is shown"
    mu = sheet.formula(
        f"force_mu_{d}", "Ductility", "μ", f"MAX(1,MIN(mu_{d},2))", ref="C2.7.1", note=note, override=_FACTOR
    )
    note = "The greater of the building's and that for this μ"
    Sp = f"MAX(Sp_{d},{call(performance_factor, mu)})"
    Sp = sheet.formula(f"force_Sp_{d}", "Performance factor", "Sp", Sp, ref="C3.10.2", note=note)
    k_mu = sheet.equation(
        f"force_k_mu_{d}",
        inelastic_scaling,
        mu,
        T,
        "site_class_used",
        description="Scaling for ductility",
        override=_FACTOR,
    )
    page.explain(k_mu, quoted("kμ needs the New Zealand site class, or an override"))
    arguments = (C, Sp, k_mu, "force_Wt", "force_Cd_min")
    sheet.equation(f"force_V_{d}", static.static_base_shear, *arguments, description="Base shear demand")


def _plan(d: str, systems: Table) -> tuple[object, ...]:
    return systems.column("k"), systems.column("x"), f"plan_{_ACROSS[d]}_m"


def _add_storeys(page: OptionalSheet, d: str, model: Table, systems: Table) -> list[Candidate]:
    sheet, V, mu = page.sheet, f"force_V_{d}", f"force_mu_{d}"
    storeys = model.column("h").rows

    def scaled(key: str, heading: str, source: str, shear: str) -> Column:
        def formula(row: int) -> str:
            return page.where(str(model.cell("h", row)), f"{model.cell(source, row)}*{shear}/{TRIAL_SHEAR}")

        return Column(key, heading, "kN", formula=formula)

    def weight_above(row: int) -> str:
        masses = model.column("m").part(row, rows=storeys - row)
        return page.where("{V}", f"{GRAVITY}*SUM({masses})")

    drift = page.calls(static.static_drift, "{V}", model.column(f"k{d}"), model.column("hs"), mu)
    stability = page.calls(static.stability_coefficient, "{W}", "{drift}", "{strength}")
    columns = [
        scaled("F", "Force", "F", V),
        scaled("V", "Storey shear", "V", V),
        Column("drift", "Drift at ULS", array=drift, format=PERCENT),
        Column("W", "Weight above", "kN", formula=weight_above),
        scaled("strength", "Shear at strength", "V", f"V_{d}"),
        Column("theta", "Stability θ", array=stability),
    ]
    table = sheet.table(f"force_storeys_{d}", "Level", range(1, storeys + 1), columns)

    mechanism = sheet.formula(
        f"force_mechanism_drift_{d}",
        "Drift of the SLaMA mechanism",
        "",
        f"drift_{d}/delta_u_{d}*{mu}*{V}/force_K_{d}",
        note="Its worst storey, at a displacement of μ·Vbase/K",
        format=PERCENT,
    )
    theta = f"MAX({table.column('theta')},force_Wt*{mechanism}/V_{d})"
    note = "W·drift/V: the worst storey, or the mechanism"
    theta = sheet.formula(f"force_theta_{d}", "Stability coefficient", "θ", theta, ref="C2.9.4", note=note)
    second_order = sheet.formula(
        f"force_p_delta_{d}",
        "P-delta factor",
        "kPΔ",
        call(static.p_delta_factor, f"force_T_{d}", "force_hn", theta, None, "force_theta_max_used"),
        note="1/(1 − θ); 1 if θ < 0.1 or the period is short",
        override=_FACTOR,
    )
    centre = f"centre_{_ACROSS[d]}_used"
    twist = (*_plan(d, systems), f"force_J_{_ACROSS[d]}", "accidental_eccentricity_used", centre)
    note = "Sway of the edge that moves further, over that with no twist"
    edge = sheet.formula(
        f"force_edge_{d}",
        "Factor for twist",
        "χ",
        call(torsion.edge_amplification, *twist),
        ref="C2.5.8",
        note=note,
    )
    page.explain_call(edge, torsion.edge_amplification, *twist)
    worst = f"force_kdm*{second_order}*{edge}*MAX({table.column('drift')},{mechanism})"
    note = "kdm·kPΔ·χ times the greatest drift above"
    worst = sheet.formula(
        f"force_drift_{d}", "Drift demand", "", worst, ref="Step F3", note=note, format=PERCENT
    )
    gravity = _add_gravity_columns(
        page, d, table.column("drift"), f"force_kdm*{second_order}*{edge}", mechanism
    )
    demand = sheet.formula(f"force_demand_{d}", "Base shear with P-delta", "V*", f"{second_order}*{V}", "kN")
    arm = call(torsion.torque_arm, *_plan(d, systems), "accidental_eccentricity_used")
    note = "To the centre of stiffness, plus the accidental eccentricity"
    sheet.formula(f"force_arm_{d}", "Lever arm of the shear", "e", arm, "m", ref="C2F.2", note=note)

    stable = f"IF({second_order}>1,100*force_theta_max_used/{theta},{BLANK})"
    return [
        Candidate(f"Base shear in {d}", f"100*V_{d}/{demand}", quoted(f"base shear in {d}")),
        Candidate(f"Drift in {d}", f"100*drift_limit_used/{worst}", quoted(f"storey drift in {d}")),
        gravity,
        Candidate(f"Stability in {d}", stable, f'"P-delta in {d}"&IF({second_order}>1,{BLANK}," is waived")'),
    ]


def _add_gravity_columns(
    page: OptionalSheet, d: str, drifts: Area, factors: str, mechanism: str
) -> Candidate:
    """Step F6."""

    def capacity(row: int) -> str:
        limit = f"INDEX(gravity_limits,{row + 1})"
        return page.gated(f"IF({limit}<{NO_LIMIT},{limit},{BLANK})")

    def demand(row: int) -> str:
        in_mechanism = f"{mechanism}*INDEX(drift_shares_{d},{row + 1})"
        return page.where("{capacity}", f"{factors}*MAX({drifts.part(row)},{in_mechanism})")

    page.sheet.note("Gravity columns must follow their storey's drift, with the same factors (Step F6).")
    columns = [
        Column("capacity", "Drift capacity", formula=capacity, format=PERCENT),
        Column("demand", "Drift demand", formula=demand, format=PERCENT),
        Column("score", "Score", "%NBS", formula=page.where("{capacity}", "100*{capacity}/{demand}")),
    ]
    table = page.sheet.table(f"force_gravity_{d}", "Storey", range(1, drifts.rows + 1), columns)
    scores = table.column("score")
    weakest = f'"a gravity column in storey "&MATCH(MIN({scores}),{scores},0)&", in {d}"'
    return Candidate(f"Gravity columns in {d}", least_of(scores), weakest)


def _add_system_scores(page: OptionalSheet, d: str, systems: Table) -> Candidate:
    across, rows = _ACROSS[d], systems.column("k").rows
    k, x, width = _plan(d, systems)
    direct = page.calls(
        torsion.direct_share, k, x, k, x, width, f"force_J_{across}", "accidental_eccentricity_used"
    )
    cross = page.calls(torsion.cross_share, k, x, k, x, f"force_arm_{across}", f"force_J_{across}")
    columns = [
        Column("name", "System", formula=lambda row: str(systems.cell("name", row)), span=2, left=True),
        Column("direct", f"Share of {d} shear", array=direct),
        Column("cross", f"Share of {across} shear", array=cross),
        Column(
            "along", f"From {d} shaking", "kN", formula=page.where("{direct}", f"{{direct}}*force_demand_{d}")
        ),
        Column(
            "twist",
            f"From {across} shaking",
            "kN",
            formula=page.where("{cross}", f"{{cross}}*force_demand_{across}"),
        ),
        Column(
            "demand", "100/30 demand", "kN", array=page.calls(static.concurrent_action, "{along}", "{twist}")
        ),
        Column(
            "score", "Score", "%NBS", array=page.calls(static.element_score, systems.column("V"), "{demand}")
        ),
    ]
    table = page.sheet.table(f"force_shares_{d}", "Row", range(1, rows + 1), columns)
    scores = table.column("score")
    weakest = f'{row_of_least(scores, table.column("name"))}&" in {d}, with torsion"'
    return Candidate(f"Systems in {d}", f"MIN({scores})", weakest)


def _add_elements(page: OptionalSheet) -> Candidate:
    sheet = page.sheet
    sheet.step("Other elements")
    sheet.note(
        "Optional: actions from your own analysis under the forces above, with P-delta. Use one unit in each "
        "row. The score is the capacity that gravity leaves, over the 100/30 combination (Step F5)."
    )
    entries = Entries(page, "force_elements", "No.", _ELEMENTS, _ELEMENT_FIELDS)
    columns = [
        *(entries.column(field.key, f"{field.heading}, as read") for field in _ELEMENT_FIELDS[1:]),
        Column(
            "demand",
            "100/30 demand",
            array=page.calls(static.concurrent_action, "{X_read}", "{Y_read}"),
            format="0.0",
        ),
        Column(
            "score",
            "Score",
            "%NBS",
            array=page.calls(static.element_score, "{capacity_read}", "{demand}", "{gravity_read}"),
        ),
    ]
    scores = entries.place(*columns).column("score")
    page.explain(f"SUM({scores})", quoted("an element has no earthquake demand"))
    weakest = entries.label(f"MATCH(MIN({scores}),{scores},0)", "name", "element")
    return Candidate(
        "Other elements", f"IF(COUNT({entries.name('capacity')})=0,{BLANK},MIN({scores}))", weakest
    )
