"""Which formulas feed which, and so the order to calculate them in."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import filterfalse, takewhile
from typing import Any, TypeAlias

from xl_slama.hosts.headless.blocks import Block
from xl_slama.hosts.headless.bridge import same_cells
from xl_slama.xlsx.references import Area

_LOOP_SHOWN = 7

# Formulas that read the same range share its node, which keeps the graph as small as the workbook.
_Node: TypeAlias = Block | Area


class Layout:
    """Finds the formulas that fill any of an area's cells."""

    def __init__(self, blocks: Iterable[Block]) -> None:
        columns: dict[str, dict[int, list[Block]]] = defaultdict(lambda: defaultdict(list))
        for block in sorted(blocks, key=lambda block: block.formula.area.top):
            area = block.formula.area
            for column in range(area.left, area.right + 1):
                columns[area.sheet][column].append(block)
        self._columns = {
            sheet: {
                column: (found, [b.formula.area.top for b in found], [b.formula.area.bottom for b in found])
                for column, found in by_column.items()
            }
            for sheet, by_column in columns.items()
        }

    def within(self, area: Area) -> list[Block]:
        sheet, top, left, bottom, right = area
        columns = self._columns.get(sheet, {})
        found: list[Block] = []
        for column in range(left, right + 1) if right - left < len(columns) else columns:
            if left <= column <= right and column in columns:
                blocks, tops, bottoms = columns[column]
                found += blocks[bisect_left(bottoms, top) : bisect_right(tops, bottom)]
        return found if left == right else list(dict.fromkeys(found))


class Circular(Exception):
    """Some block reads itself, however indirectly."""


class Graph:
    def __init__(self, blocks: Sequence[Block], *, break_loops: bool = True) -> None:
        """One block of each circular reference is refused and reads nothing, or else `Circular` is raised."""
        self._break_loops = break_loops
        self.layout = Layout(blocks)
        # Every block after those that it reads.
        self.order: list[Block] = []
        # The same in groups, each of which reads only earlier ones.
        self.levels: list[list[Block]] = []
        self._depths: dict[_Node, int] = {}
        self._sources: dict[Area, list[Block]] = {}
        self._readers_of_block: dict[Block, list[Block]] = {}
        for block in blocks:
            if block not in self._depths:
                self._visit(block)

    def sources(self, area: Area) -> list[Block]:
        """The blocks that fill any of an area's cells."""
        if area not in self._sources:
            self._sources[area] = self.layout.within(area)
        return self._sources[area]

    def readers_of(self, block: Block) -> list[Block]:
        """Those that read any of the block's cells."""
        if block not in self._readers_of_block:
            areas = self._areas_over.get(block, ())
            self._readers_of_block[block] = [reader for area in areas for reader in self._readers[area]]
        return self._readers_of_block[block]

    def readers_of_changes(self, block: Block, before: list[list[Any]]) -> Iterator[Block]:
        """Those that read a cell in which the block's rows differ from what they were."""
        own = block.formula.area
        for area in self._areas_over.get(block, ()):
            down = slice(max(area.top - own.top, 0), area.bottom + 1 - own.top)
            across = slice(max(area.left - own.left, 0), area.right + 1 - own.left)
            pairs = zip(before[down], block.rows[down], strict=True)
            if not all(same_cells(old[across], new[across]) for old, new in pairs):
                yield from self._readers[area]

    def readers_of_constant(self, cell: Area) -> Iterator[Block]:
        yield from self._readers.get(cell, ())
        for area in self._ranges.get(cell.sheet, ()):
            if area.holds(cell.top, cell.left):
                yield from self._readers[area]

    # What only a later change needs is built when one comes.
    @cached_property
    def _readers(self) -> dict[Area, list[Block]]:
        readers = defaultdict(list)
        for block in self.order:
            for area in block.reads:
                readers[area].append(block)
        return readers

    @cached_property
    def _areas_over(self) -> dict[Block, list[Area]]:
        areas = defaultdict(list)
        for area in self._readers:
            for block in self.sources(area):
                areas[block].append(area)
        return areas

    @cached_property
    def _ranges(self) -> dict[str, list[Area]]:
        ranges = defaultdict(list)
        for area in self._readers:
            if not area.is_cell:
                ranges[area.sheet].append(area)
        return ranges

    def _visit(self, start: Block) -> None:
        depths = self._depths
        path: dict[_Node, Iterator[_Node]] = {start: iter(start.reads)}
        while path:
            node = next(reversed(path))
            earlier = next(filterfalse(depths.__contains__, path[node]), None)
            if earlier is None:
                del path[node]
                self._finish(node)
            elif earlier in path:
                if not self._break_loops:
                    raise Circular
                _break_loop(path, earlier)
            elif isinstance(earlier, Block):
                path[earlier] = iter(earlier.reads)
            else:
                path[earlier] = iter(self.sources(earlier))

    def _finish(self, node: _Node) -> None:
        depths = self._depths
        if not isinstance(node, Block):
            depths[node] = max(map(depths.__getitem__, self._sources[node]), default=-1)
            return
        depths[node] = depth = 1 + max(map(depths.__getitem__, node.reads), default=-1)
        if depth == len(self.levels):
            self.levels.append([])
        self.levels[depth].append(node)
        self.order.append(node)


def _break_loop(path: dict[_Node, Iterator[_Node]], repeated: _Node) -> None:
    """Refuses the last block on the path, which then reads nothing."""
    loop = [
        node
        for node in [*takewhile(lambda n: n != repeated, reversed(path)), repeated]
        if isinstance(node, Block)
    ]
    last = loop[0]
    cells = [str(block.formula.area) for block in [last, *reversed(loop)]]
    shown = cells if len(cells) <= _LOOP_SHOWN else [*cells[: _LOOP_SHOWN - 2], "...", *cells[-2:]]
    last.refusal = f"circular reference: {' reads '.join(shown)}"
    while last in path:
        path.popitem()
    last.reads = []
    path[last] = iter(())
