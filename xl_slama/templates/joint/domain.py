"""The Domain sheet: the points of the M-N chart."""

from xl_slama.analysis.section.layered_functions import section_interaction
from xl_slama.equations import joints, subassembly
from xl_slama.templates.joint.inputs import COLUMN, LENGTHS, PANEL, SENSES
from xl_slama.templates.writer import Column, Series, Sheet, call
from xl_slama.templates.writer.plots import straight_lines

_POINTS = 31


def add_domain(sheet: Sheet, ready: str) -> list[Series]:
    def or_zero(formula: str) -> str:
        return f"IF({ready},{formula},0)"

    def strength(kj: str, fh: str) -> str:
        return or_zero(call(joints.joint_shear_strength, *PANEL, kj, "{clamping}", "column_area", fh))

    def moment(shear: str) -> str:
        return or_zero(call(subassembly.joint_column_moment, shear, *LENGTHS, "joint_roof_used"))

    sheet.step("Strengths against axial load")
    columns = [
        Column("N", "N", "kN", array=or_zero(call(section_interaction, *COLUMN, _POINTS))),
        Column("signed", "Column's Mn", "kNm"),
        Column("load", "N", "kN", formula="{N}", name="curve_loads"),
        Column("M", "Mc at CH", "kNm", formula="MAX({signed},0)", name="curve_moments"),
        Column("clamping", "N on the joint", "kN", formula=or_zero("IF(joint_roof_used,0,{N})")),
        Column("cracking", "Vjh, cracking", "kN", array=strength(f"MIN(joint_kj,{joints.KJ_CRACKING})", "0")),
        Column("tension", "Vjh, tension", "kN", array=strength("joint_kj", "joint_fh")),
        Column(
            "crushing",
            "Vjh, crushing",
            "kN",
            array=or_zero(
                call(joints.joint_crushing_strength, *PANEL, "{clamping}", "column_area", "joint_fh")
            ),
        ),
        Column("failure", "Vjh, failure", "kN", formula="MIN({tension},{crushing})"),
        Column("cracked", "Vjh, first crack", "kN", formula="MIN({cracking},{failure})"),
        Column("JC", "Mc at JC", "kNm", array=moment("{cracked}")),
        Column("JF", "Mc at JF", "kNm", array=moment("{failure}")),
    ]
    curves = sheet.table("curves", "Point", range(1, _POINTS + 1), columns)

    def at(code: str, sense: str) -> str:
        return or_zero(f'SUMPRODUCT(({sense}_event&""="{code}")*{sense}_Mc)')

    left, right, Ng = (
        str(curves.cell("N", 0)),
        str(curves.cell("N", _POINTS - 1)),
        or_zero("joint_gravity_used"),
    )
    governs = [(or_zero(f"{sense}_load"), or_zero(f"{sense}_strength")) for sense in SENSES]
    lines = {
        "Beam hinge": [
            (left, at("BH", "push")),
            (Ng, at("BH", "push")),
            (Ng, at("BH", "pull")),
            (right, at("BH", "pull")),
        ],
        "Beam shear": [(left, at("BS", "push")), (right, at("BS", "push"))],
        "Column shear": [(left, at("CS", "push")), (right, at("CS", "push"))],
        "Demand": [governs[0], (Ng, "0"), governs[1]],
        "Governs": governs,
    }
    sheet.step("Straight lines")
    straight = straight_lines(sheet, "straight", Column("N", "N", "kN"), Column("M", "Mc", "kNm"), lines)
    names = {"JC": "Joint cracking", "JF": "Joint failure", "M": "Column hinge"}
    return [
        *(Series(name, curves.column("N"), curves.column(key)) for key, name in names.items()),
        *straight.values(),
    ]
