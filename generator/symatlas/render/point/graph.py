"""The graph of the types of point group and their maximal subgroups. Height is order."""

from collections.abc import Mapping, Sequence
from html import escape

from symatlas.catalogue.points import PointSetting, point_types
from symatlas.groups.family import Family
from symatlas.notation.points import type_symbol
from symatlas.relations.points import Step, steps_down
from symatlas.render.diagrams.ink import PAPER, Point, inner, number, path, picture, through
from symatlas.render.links import Links
from symatlas.render.notation import svg

_ROW, _SLOT, _FONT = 74.0, 38.0, 18.0
_HALF = 32 + 13j
"""Of the box around a symbol."""
_SIDES = {"cubic": -1.0, "tetragonal": -0.7, "orthorhombic": -0.3, "trigonal": 0.6, "hexagonal": 1.0}
"""As in the book, fourfold axes keep to the left and threefold ones to the right."""
_SWEEPS = 3

Places = Mapping[PointSetting, Point]


def _crosses(start: Point, end: Point, box: Point) -> bool:
    """Whether a line runs behind a symbol, where it would seem to end."""
    if not start.imag < box.imag < end.imag:
        return False
    start, end = start + 1j * _HALF.imag, end - 1j * _HALF.imag
    slope = (end - start).real / (end - start).imag
    aside = start.real + slope * (box - start).imag - box.real
    return abs(aside) < _HALF.real + abs(slope) * _HALF.imag


def _places(nodes: Sequence[PointSetting], steps: Sequence[Step]) -> Places:
    """Each type in turn takes the place in its row with the shortest lines, and the fewest behind symbols."""
    orders = sorted({len(node.group.operations) for node in nodes}, reverse=True)
    reach = len(nodes) // 3 + 2
    home = {node: _SIDES.get(node.group.point_group.crystal_class.system, 0) * reach * _SLOT for node in nodes}
    at: dict[PointSetting, Point] = {}
    for row, order in enumerate(orders):
        level = sorted((node for node in nodes if len(node.group.operations) == order), key=home.__getitem__)
        for place, node in enumerate(level):
            at[node] = complex((2 * place + 1 - len(level)) * 2 * _SLOT if level[1:] else home[node], row * _ROW)
    for node in list(nodes) * _SWEEPS:
        ends = [at[s.subgroup if s.supergroup == node else s.supergroup] for s in steps if node in s[:2]]
        lines = [(at[s.supergroup], at[s.subgroup]) for s in steps if node not in s[:2]]
        boxes = [place for other, place in at.items() if other != node]
        costs = {}
        for slot in range(-reach, reach + 1):
            here = complex(slot * _SLOT, at[node].imag)
            if all(abs(here - box) >= 2 * _SLOT or box.imag != here.imag for box in boxes):
                own = [(here, end) if here.imag < end.imag else (end, here) for end in ends]
                hidden = sum(_crosses(*line, here) for line in lines) + sum(
                    _crosses(*line, box) for line in own for box in boxes
                )
                strain = sum(inner(here - end, here - end) for end in ends) / 2 + 3 * (here.real - home[node]) ** 2
                costs[here] = hidden + strain / (8 * _SLOT) ** 2 / 6
        at[node] = min(costs, key=costs.__getitem__)
    return at


def graph(family: Family, links: Links) -> str:
    """Each type is a link, which holds its own lines so that pointing at it can mark them."""
    nodes = [settings[0] for settings in point_types(family).values()]
    steps = [step for node in nodes for step in steps_down(node)]
    at = _places(nodes, steps)

    def lines(chosen: Sequence[Step]) -> str:
        ends = [(at[s.supergroup] + 1j * _HALF.imag, at[s.subgroup] - 1j * _HALF.imag) for s in chosen]
        return "".join(map(through, ends))

    left, right = (
        min(p.real for p in at.values()) - 2.8 * _HALF.real,
        max(p.real for p in at.values()) + 1.3 * _HALF.real,
    )
    thin = 'fill="none" stroke-width=".7" stroke-opacity=".7"'
    content = path(lines([step for step in steps if step.normal]), thin)
    content += path(lines([step for step in steps if not step.normal]), thin + ' stroke-dasharray="5 4"')
    for height, order in {at[node].imag: len(node.group.operations) for node in nodes}.items():
        content += f'<text x="{number(left + 14)}" y="{number(height + 5)}" stroke="none" opacity=".6">{order}</text>'
    for node in nodes:
        x, y, address = at[node].real, at[node].imag, links.page(node.id)
        content += (
            (f'<a href="{escape(address)}">' if address else "<a>")
            + f"<title>{node.type}</title>"
            + path(lines([step for step in steps if node in step[:2]]), 'class="own" fill="none" stroke="none"')
            + f'<rect x="{number(x - _HALF.real)}" y="{number(y - _HALF.imag)}" width="{number(2 * _HALF.real)}"'
            + f' height="{number(2 * _HALF.imag)}" rx="5" {PAPER} stroke-width=".5"/>'
            + f'<text x="{number(x)}" y="{number(y + 7)}" font-size="{_FONT:g}" stroke="none">'
            + f"{svg.write(type_symbol(node), _FONT)}</text></a>"
        )
    size = complex(right - left, max(p.imag for p in at.values()) + 4 * _HALF.imag)
    return picture(content, complex(left, -2 * _HALF.imag), size, "The types and their maximal subgroups")
