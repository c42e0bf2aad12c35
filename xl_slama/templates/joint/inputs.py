"""What the one-joint workbook asks for, with illustrative values."""

from collections.abc import Sequence

from xl_slama.core.kinds import Choice, Flag, Kind, Number
from xl_slama.core.quantities import (
    BAR_DIAMETER,
    CONCRETE_STRENGTH,
    LENGTH,
    SPACING,
    STEEL_AREA,
    STEEL_STRENGTH,
)
from xl_slama.core.values import Cell
from xl_slama.equations import joints

_SIZE = Number("mm", 100, 3000)
_COVER = Number("mm", 5, 150)
_BARS = Number("", 2, 20, whole=True)
_LEGS = Number("", 2, 12)
SENSES = {"push": "sagging", "pull": "hogging"}
MOST_SIDE_BARS = 6

# Name, description, symbol, kind and the illustrative value.
Input = tuple[str, str, str, Kind, Cell]
INPUTS: dict[str, Sequence[Input]] = {
    "Materials": (
        ("concrete_fc", "Probable concrete strength", "f'c", CONCRETE_STRENGTH, 25.8),
        ("steel_fy", "Yield strength of bars and ties", "fy", STEEL_STRENGTH, 300),
        ("steel_fu", "Their tensile strength", "fu", STEEL_STRENGTH, 375),
        ("cover", "Cover to the ties", "c", _COVER, 38),
    ),
    "Frame": (
        ("joint_position", "Exterior or interior", "", Choice(("exterior", "interior")), "exterior"),
        ("joint_roof", "At the roof?", "", Flag(), "no"),
        ("joint_anchorage", "Anchorage, if exterior", "", Choice(joints.JOINT_DETAIL.words[1:]), "bent in"),
        ("joint_ties", "Area of ties in the joint", "Ast", STEEL_AREA, 0),
        ("storey_height", "Storey height", "lc", Number("m", 1.5, 15), 3.05),
        ("bay_length", "Bay length", "Lb", Number("m", 1, 30), 6.8),
        ("frame_height", "Height, storey below to roof", "H", LENGTH, 24.4),
        ("frame_length", "Length of the frame", "L", LENGTH, 20.4),
        ("shear_ratio", "Frame over column shear", "F/Fc", Number("", 0, 20), 4),
        ("joint_gravity", "Gravity load in the column", "Ng", Number("kN", 0, 50_000), 473),
    ),
    "Beam": (
        ("beam_width", "Width", "bw", _SIZE, 355),
        ("beam_depth", "Depth", "hb", _SIZE, 760),
        ("beam_top_bars", "Top bars", "nt", _BARS, 4),
        ("beam_top_bar", "Their diameter", "dt", BAR_DIAMETER, 24),
        ("beam_bottom_bars", "Bottom bars", "nb", _BARS, 3),
        ("beam_bottom_bar", "Their diameter", "db", BAR_DIAMETER, 24),
        ("beam_tie", "Stirrup diameter", "dv", BAR_DIAMETER, 10),
        ("beam_spacing", "Stirrup spacing", "s", SPACING, 178),
        ("beam_legs", "Stirrup legs", "nv", _LEGS, 2),
    ),
    "Column": (
        ("column_width", "Width", "bc", _SIZE, 457),
        ("column_depth", "Depth, along the beam", "hc", _SIZE, 457),
        ("column_face_bars", "Bars on each face", "nf", _BARS, 3),
        ("column_side_bars", "Bars between, each side", "ns", Number("", 0, MOST_SIDE_BARS, whole=True), 1),
        ("column_bar", "Their diameter", "db", BAR_DIAMETER, 28),
        ("column_tie", "Tie diameter", "dv", BAR_DIAMETER, 10),
        ("column_spacing", "Tie spacing", "s", SPACING, 76),
        ("column_legs", "Tie legs each way", "nv", _LEGS, 3),
    ),
}
NOTES = {
    "frame_height": (
        "From the floor below this joint up to the roof: the whole frame only at the first floor. "
        "A roof joint takes lc instead"
    ),
}


def _too_many(member: str, bars: str, bar: str) -> tuple[str, str, str]:
    room = f"({member}_width_used-2*(cover_used+{member}_tie_used))"
    return bars, f"{bars}_used*{bar}_used-{room}", "these bars do not fit between the ties"


_COLUMN_STEEL = "2*(column_face_bars_used+column_side_bars_used)*PI()*column_bar_used^2/4"
# At 0.85·f'c, the most that any stress block gives.
_SQUASH_LOAD = (
    f"(0.85*concrete_fc_used*(column_width_used*column_depth_used-{_COLUMN_STEEL})"
    f"+steel_fy_used*{_COLUMN_STEEL})/1000"
)
# Inputs that disagree: the cell to blame, a formula that is then positive, and what is wrong.
MISFITS = (
    ("steel_fu", "steel_fy_used-steel_fu_used", "the tensile strength is less than the yield strength"),
    (
        "frame_height",
        "IF(joint_roof_used,0,storey_height_used-frame_height_used)",
        "this must include the storey below the joint",
    ),
    ("frame_length", "bay_length_used-frame_length_used", "the frame is shorter than its bay"),
    ("beam_depth", "beam_depth_used/1000+0.2-storey_height_used", "this leaves the column no clear height"),
    ("column_depth", "column_depth_used/1000+0.2-bay_length_used", "this leaves the beam no clear span"),
    ("joint_gravity", f"joint_gravity_used-{_SQUASH_LOAD}", "this is past the column's squash load"),
    _too_many("beam", "beam_top_bars", "beam_top_bar"),
    _too_many("beam", "beam_bottom_bars", "beam_bottom_bar"),
    _too_many("column", "column_face_bars", "column_bar"),
)
MATERIALS = ("concrete_fc_used", "steel_fy_used")
LENGTHS = ("storey_height_used", "lc_face", "lb_centre", "lb_face", "beam_d")
COLUMN = ("column_width_used", "column_depth_used", *MATERIALS, "column_bar_depths", "column_bar_areas")
PANEL = ("concrete_fc_used", "joint_bj", "column_depth_used")
