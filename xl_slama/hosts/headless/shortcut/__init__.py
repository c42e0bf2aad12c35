"""Calculates the plain cases of a formula in Python, and leaves every other to the engine.

Most of a template is checks that pass at once, branches for parts that are not in use, and calls that hand
a table from one SLaMA function to the next. Copying those to the engine and back would take longer than the
calculation itself. Whatever has a rule of its own, such as text in arithmetic, raises `NeedsEngine`.
"""

from typing import Any

from xl_slama.hosts.headless.blocks import Block
from xl_slama.hosts.headless.calls import Calls
from xl_slama.hosts.headless.shortcut.compiler import compile_formula
from xl_slama.hosts.headless.shortcut.scope import NeedsEngine, Scope, Step
from xl_slama.hosts.headless.store import Store

__all__ = ["NeedsEngine", "Shortcut"]


class Shortcut:
    def __init__(self, store: Store, calls: Calls) -> None:
        self._scope = Scope(store, store.grids, calls)
        # Formulas of one shape share a tree, which their blocks keep alive. Hashing it would be slow.
        self._compiled: dict[tuple[int, bool], Step] = {}

    def result(self, block: Block) -> Any:
        """In the engine's form. Raises `NeedsEngine`."""
        key = id(block.tree), block.formula.array
        if not (step := self._compiled.get(key)):
            step = self._compiled[key] = compile_formula(block.tree, array=block.formula.array)
        scope = self._scope
        scope.references, scope.literals = block.references, block.literals
        scope.number, scope.calls_made = block.number, 0
        result = step(scope)
        if scope.calls_made:
            scope.calls.made.update((block.number, index) for index in range(scope.calls_made))
        return result
