"""The step of a sense's sheet that cuts its strength for torsion."""

from xl_slama.core.kinds import Number
from xl_slama.core.quantities import FORCE
from xl_slama.equations.torsion import method_c_strength, strength_eccentricity
from xl_slama.templates.building.case import Case
from xl_slama.templates.building.frame import across
from xl_slama.templates.building.size import SENSES, in_each_sense
from xl_slama.templates.writer import Column, Sheet, call, only_if, quoted
from xl_slama.templates.writer.formulas import working_of


def add_torsion(sheet: Sheet, workings: Sheet, case: Case) -> None:
    other = across(case.direction)
    shears, offsets, total, width = (
        case.name("shears"),
        case.name("offsets"),
        case.name("V_sum"),
        f"plan_{other}_m",
    )
    sheet.step("Torsion")
    e = sheet.equation(
        case.name("eccentricity"), strength_eccentricity, shears, offsets, description="Strength eccentricity"
    )
    shift = sheet.formula(
        case.name("shift"),
        "Accidental eccentricity",
        "ea",
        f"accidental_eccentricity_used*{width}",
        "m",
        ref="C2.5.7",
        note="Its share of the plan across the sway",
    )
    by_method_c = []
    for word, moved in (("forward", shift), ("back", f"-{shift}")):
        arguments = (shears, offsets, width, moved)
        # With every line on one side of the centre of mass, nothing is left to balance them.
        sides = ",".join(
            f"SUMPRODUCT({shears}*({side}({offsets}-{moved})<=0.000001))>0" for side in ("", "-")
        )
        possible = f"OR(AND({sides}),ABS({e}-{moved})<=0.025*{width})"
        by_method_c.append(
            sheet.formula(
                case.name(f"V_C_{word}"),
                f"Method C, mass moved {word}",
                "VC",
                f"IF({possible},{call(method_c_strength, *arguments)},0)",
                "kN",
                ref="C2F.4",
                working=working_of(method_c_strength, *arguments),
            )
        )

    across_systems = case.size.systems(other)
    strength = "MIN(" + ",".join(f"INDEX(strengths_{other}_{word},{{row}})" for word in SENSES.values()) + ")"
    positions = f"offsets_{other}_plus"
    columns = [
        Column("row", "Row", values=range(1, len(across_systems) + 1)),
        Column("V", "Strength", formula=strength, name=case.name("across")),
        Column(
            "T",
            "Torque about it",
            formula=f"SUMPRODUCT({case.name('across')},ABS({positions}-INDEX({positions},{{row}})))",
        ),
    ]
    couples = workings.table(case.name("couples"), case.label, [s.label for s in across_systems], columns)
    torque = sheet.formula(
        case.name("torque"),
        f"Torque that the {other} systems resist",
        "T",
        f"MIN({couples.column('T')})",
        "kNm",
        ref="C2F.3",
        note="Their greatest couple with no net force",
    )
    # A brittle line at right angles is twisted whether or not the couple counts on it.
    ductilities = [case.name("mu"), case.name("ductilities"), in_each_sense(f"ductilities_{other}_{{sense}}")]
    least = sheet.formula(
        case.name("mu_least"),
        "Least ductility, for Method B",
        "μmin",
        f"ROUND(MIN({','.join(ductilities)}),8)",
        ref="C2F.3",
        note=f"Of the summed curve, each system above, and each {other} system in either sense",
        format="0.00",
    )
    arm = f"(ABS({e})+{shift})"
    by_method_b = sheet.formula(
        case.name("V_B"),
        "Method B",
        "VB",
        f"IF({least}<2,0,IF({total}*{arm}<={torque},{total},{torque}/{arm}))",
        "kN",
        ref="Eq. C2F.1",
        note="T/(|e| + ea), at most ΣV; nil if μmin is below 2",
    )
    adopted = f'MAX(MIN({",".join(by_method_c)}),IF(torsion_method_used="B",{by_method_b},0))'
    V = sheet.formula(
        case.name("V"),
        f"Probable base shear in {case.label}",
        "Vprob",
        adopted,
        "kN",
        ref="Appendix C2F",
        note="The lesser by Method C, or Method B if it is chosen and gives more",
        override=Number("kN", 0.1, FORCE.high),
    )
    unbalanced = (
        f"In {case.label} every system lies to one side of the centre of mass, once that is moved by ea, "
        "so torsion leaves no strength: check the positions, or see Method B"
    )
    sheet.book.notice("problems", only_if(f"IFERROR(AND({case.ready},{V}=0),FALSE)", quoted(unbalanced)))
