"""The diagrams of a magnetic group, on the layout of the space group that it is named after.

In type 4 an axis or a plane may bear an unprimed and a primed element at once, so each sort has its own picture.
"""

from copy import copy
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Vector, apply, inverse
from symatlas.algebra.triplets import format_triplet
from symatlas.entry.entry import Entry
from symatlas.entry.magnetic.entry import MagneticEntry
from symatlas.magnetic.group import MagneticGroup, Signed
from symatlas.notation.magnetic import signed_description
from symatlas.notation.spans import plain
from symatlas.render.diagrams import Diagram, Kind, caption_of, line_up
from symatlas.render.diagrams.canvas import Canvas, Finish
from symatlas.render.diagrams.drawing import Drawn
from symatlas.render.diagrams.frame import Frame, frame_of
from symatlas.render.diagrams.general_position import draw_general_position
from symatlas.render.diagrams.moments import Moments
from symatlas.render.diagrams.primes import RED, primed_element
from symatlas.render.diagrams.symmetry_elements import draw_elements
from symatlas.render.diagrams.view import View, views

_ARROWS = "; a filled arrow points at the reader, an open one away"
_SHADED = "; what is primed is red and shaded"


class _Layout(NamedTuple):
    frames: list[Frame]
    view: View
    elements: list[Canvas]
    general: list[Canvas]


@lru_cache(maxsize=4)
def _unprimed(space: Entry) -> tuple[Frame, View, Canvas]:
    frame = replace(frame_of(space), is_magnetic=True)
    (view,), (canvas,) = draw_elements(frame, views(frame)[:1])
    return frame, view, canvas


@lru_cache(maxsize=4)  # The types 1 to 3 of one space group share it.
def _layout(space: Entry, anti_translation: Vector | None) -> _Layout:
    frame, view, canvas = _unprimed(space)
    frames, elements = [frame], [canvas]
    if anti_translation:
        frames.append(replace(frame, shift=apply(inverse(frame.change.matrix), anti_translation)))
        (grown,), primed = draw_elements(frames[1], [view])
        elements = (elements if grown == view else draw_elements(frame, [grown])[1]) + primed
    return _Layout(frames, view, elements, draw_general_position(frames, view))


def _naming(group: MagneticGroup, frame: Frame) -> Finish:
    blocks = reversed(list(enumerate(group.operations_by_centring)))
    items = {op.affine: (f"op-{coset}-{n}", op.sign) for coset, block in blocks for n, op in enumerate(block, 1)}

    def finish(drawn: Drawn, markup: str) -> str:
        operation: Affine = frame.in_entry(drawn.element.operation)
        item, sign = items[operation.reduced(frame.group.family.periodic)]
        names = format_triplet(operation), plain(signed_description(Signed(operation, sign))), item
        return drawn.named(names, markup) if sign > 0 else drawn.named(names, primed_element(drawn, markup), f" {RED}")

    return finish


def _moments(group: MagneticGroup, frame: Frame, view: View) -> Finish:
    signs = {op.matrix: group.sign(frame.in_entry(op)) for op in frame.operations_by_centring[0]}
    return Moments(view, signs).finish


def _captions(kind: Kind, group: MagneticGroup, frame: Frame, view: View) -> list[str]:
    arrows = _ARROWS * (kind == "general")
    if group.type == 4:
        subject = "{} elements" if kind == "elements" else "{} images of a general moment"
        unprimed, primed = (caption_of(kind, frame, view, subject.format(sort)) for sort in ("Unprimed", "Primed"))
        return [unprimed + arrows, primed]
    grey = "; each is both unprimed and primed" if kind == "elements" else "; all moments are zero"
    return [caption_of(kind, frame, view) + (grey if group.grey else arrows + _SHADED * (group.type == 3))]


@lru_cache(maxsize=1)  # A page and its sheet share them.
def magnetic_diagrams(entry: MagneticEntry) -> tuple[Diagram, ...]:
    """The symmetry elements, then the general position with its moments."""
    group, listed = entry.group, entry.listed
    space = Entry.of_setting(listed.setting) if listed else Entry(group.named_after, None)
    frames, view, elements, general = _layout(space, group.anti_translation if group.type == 4 else None)
    canvases = list(map(copy, elements + general))  # Lining up pads them.
    line_up(canvases)
    kinds: list[Kind] = ["elements", "general"]
    captions = [(kind, caption) for kind in kinds for caption in _captions(kind, group, frames[0], view)]
    finishes: list[Finish | None] = [_naming(group, frames[0])] * len(frames)
    finishes += [None if group.grey else _moments(group, frame, view) for frame in frames]
    return tuple(
        Diagram(kind, caption, canvas.svg(caption, finish), canvas.size.real, canvas.size.imag)
        for (kind, caption), canvas, finish in zip(captions, canvases, finishes)
    )
