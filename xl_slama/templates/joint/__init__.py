"""One beam-column subassembly: its members, its hierarchy of strength and its M-N domain."""

from xl_slama.templates.joint.domain import add_domain
from xl_slama.templates.joint.inputs import INPUTS, MISFITS, NOTES
from xl_slama.templates.joint.members import add_members
from xl_slama.templates.joint.panel import add_panel
from xl_slama.templates.joint.summary import add_summary
from xl_slama.templates.writer import Book, styles


def build() -> Book:
    book = Book("joint", project="Illustrative joint: replace its inputs")
    summary = book.sheet("Summary", "Hierarchy of strength of one joint")
    inputs = book.sheet("Inputs", "Materials, frame and sections")
    inputs.tab_colour = styles.INPUT_TAB
    for heading, lines in INPUTS.items():
        inputs.step(heading)
        for line in lines:
            inputs.input(*line, note=NOTES.get(line[0], ""))
    for name, excess, text in MISFITS:
        inputs.problem(name, f"{excess}>0", text)
    ready = book.problems_so_far("problems_in_inputs")
    members, panel, points = (
        book.sheet(name, title)
        for name, title in (
            ("Members", "Beam and column"),
            ("Joint", "Panel and hierarchy"),
            ("Domain", "Points of the chart"),
        )
    )
    members.when = panel.when = ready
    add_members(members, ready)
    add_panel(panel, ready)
    add_summary(summary, add_domain(points, ready), ready)
    return book
