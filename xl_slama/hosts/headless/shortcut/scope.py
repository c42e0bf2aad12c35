"""What a compiled formula runs against."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from xl_slama.hosts.headless.calls import Calls
from xl_slama.hosts.headless.store import Store
from xl_slama.xlsx.references import Area


class NeedsEngine(Exception):
    """The formula's path has led to something that is not plain."""


@dataclass(slots=True)
class Scope:
    store: Store
    grids: dict[str, list[list[Any]]]
    calls: Calls
    # These belong to the formula in hand.
    number: int = 0
    references: list[Area] = field(default_factory=list)
    literals: list[str] = field(default_factory=list)
    calls_made: int = 0


# A part of a formula, compiled. It gives a value, or rows of them, in the engine's form.
Step: TypeAlias = Callable[[Scope], Any]
