"""The form of a tensor as the result of `tensor`, and blocks of tensors for the pages of any kind of group."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from string import ascii_lowercase
from typing import Any, Protocol

import sympy

from symatlas.algebra.matrices import Matrix
from symatlas.algebra.triplets import format_basis
from symatlas.entry.block import Block, whole
from symatlas.entry.display import in_notebook
from symatlas.entry.entry import Entry
from symatlas.entry.fields import STRING, TEXT, Field, Record, at_least, listing
from symatlas.entry.outline import Outline
from symatlas.entry.properties.axes import conventional_cell
from symatlas.groups.point_group import PointGroup, crystal_class
from symatlas.notation import tensors
from symatlas.notation.characters import mulliken
from symatlas.notation.forms import bracketed, number
from symatlas.notation.layout import Part, Prose, Series, Tabular, prose
from symatlas.notation.spans import Spans, italic, plain, relation, words
from symatlas.properties.characters.table import character_table
from symatlas.properties.tensors.cartesian import frame_of
from symatlas.properties.tensors.invariants import Index, Signed, TensorForm, tensor_form, unconstrained, voigt
from symatlas.properties.tensors.named import Property, read_property
from symatlas.properties.tensors.raman import RamanTensor, raman_tensors


class Symmetric(Protocol):
    """The subject of a page of any kind: its group's `point_group` is a `PointGroup`, or a set of signed matrices."""

    @property
    def group(self) -> Any: ...


def _elements(subject: Symmetric) -> tuple[Signed, ...]:
    found = subject.group.point_group
    return tuple([(w, 1) for w in found.matrices] if isinstance(found, PointGroup) else sorted(found))


@lru_cache(maxsize=1 << 10)
def _form(elements: tuple[Signed, ...], known: Property, conventional: Matrix | None) -> TensorForm:
    return tensor_form(known.jahn, elements, len(elements[0][0]), conventional)


def _digits(index: Index) -> str:
    return "".join(str(i + 1) for i in index)


@dataclass(frozen=True, repr=False)
class Tensor:
    """What `symatlas.tensor` returns."""

    group: Symmetric
    known: Property
    title: str = ""
    """Of the group."""
    warnings: Sequence[str] = ()
    axes: Matrix | None = None
    """The group's cell in that of its file, where the two differ."""

    def __repr__(self) -> str:
        return f"<Tensor {self.jahn} with {self.free} free components>"

    def _repr_html_(self) -> str:
        return in_notebook(self, TENSOR)

    @cached_property
    def form(self) -> TensorForm:
        cell = conventional_cell(self.group) if isinstance(self.group, Entry) else None
        return _form(_elements(self.group), self.known, cell)

    @property
    def jahn(self) -> str:
        return self.known.symbol

    @property
    def rank(self) -> int:
        return self.form.jahn.rank

    @property
    def free(self) -> int:
        """The number of independent components."""
        return self.form.free

    @property
    def basis(self) -> list[dict[str, str]]:
        """For each free component, the exact values by full Cartesian indices, without factors of 2."""
        return [{_digits(index): str(value) for index, value in tensor.items()} for tensor in self.form.basis.values()]

    @property
    def frame(self) -> str:
        return plain(_frame(self))

    @property
    def convention(self) -> str:
        """What the indices of `matrix` mean, and its factors of 2."""
        return plain(tensors.voigt_in_words(self.form, self.known))

    @property
    def matrix(self) -> sympy.ImmutableMatrix | None:
        """In Voigt's form, in symbols such as c11; None if it has more than two indices."""
        terms = tensors.voigt_terms(self.form, self.known)

        def entry(index: Index) -> sympy.Expr:
            row = terms.get(index, {}).items()
            return sympy.Add(*[x * sympy.sqrt(n) * sympy.Symbol(self.known.letter + _digits(i)) for i, (x, n) in row])

        places = tensors.matrix_places(self.form)
        return sympy.ImmutableMatrix([list(map(entry, row)) for row in places]) if places else None

    def record(self) -> Record:
        """As `tensor --format json` prints it."""
        return TENSOR.record(self)


def _frame(tensor: Tensor) -> Spans:
    text = tensors.frame_in_words(tensor.form.frame, crystal_class({w for w, _ in _elements(tensor.group)}).system)
    if tensor.axes:
        text += words(f" In the file's cell, a,b,c here are {format_basis(tensor.axes)}.")
    return text


def _summary(tensor: Tensor) -> Spans:
    count = f"{tensor.free} free component{'s' * (tensor.free > 1)}" if tensor.free else "all components are zero"
    return words(", ".join(filter(None, [f"Jahn symbol {tensor.jahn}", tensor.known.relation])) + f": {count}.")


def _components(tensor: Tensor) -> list[Part]:
    """The matrix or, where there is none, a list without what the Jahn symbol says itself."""
    form, letter = tensor.form, tensor.known.letter
    found = tensors.entries(form, tensor.known)
    if places := tensors.matrix_places(form):
        heads = [italic(letter), *(number(index[-1] + 1) for index in places[0])]
        labels = [number(row[0][0] + 1) if tensor.rank > 1 else () for row in places]
        rows = [[label, *(found.get(index, number(0)) for index in row)] for label, row in zip(labels, places)]
        return [Tabular(heads, rows, "c" * len(heads))]
    product = form.jahn.product
    distinct = [voigt(next(iter(orbit)), product.widths()) for orbit in unconstrained(product, len(form.frame.axes))]
    free = [voigt(index, product.widths()) for index in form.basis]
    tied = [tensors.component(letter, i) + relation("=") + found[i] for i in distinct if i in found and i not in free]
    exchanged = "Exchanges of indices that the Jahn symbol allows give further components, and the rest are zero."
    rest = exchanged if any(product.exchanges()) else "They are zero."
    listed = [Series([tensors.component(letter, index) for index in free], "Free:"), Series(tied, "Tied:")]
    return [*(series for series in listed if series.items), prose(rest, "Others:")]


def _convention(tensor: Tensor) -> Prose:
    return Prose(tensors.voigt_in_words(tensor.form, tensor.known), "Indices:")


def _content(tensor: Tensor) -> list[Part]:
    name = f"The {tensor.known.name} tensor, " * bool(tensor.known.name)
    parts: list[Part] = [prose(tensor.title), Prose(words(name) + _summary(tensor))]
    if tensor.free:
        parts += [*_components(tensor), Prose(_frame(tensor), "Frame:"), _convention(tensor)]
    if tensor.form.jahn.time_odd and isinstance(tensor.group.group.point_group, PointGroup):
        unprimed = "No operation was taken to reverse time. In a crystal without magnetic order this tensor is zero."
        parts.append(prose(unprimed, "Time:"))
    return parts


def _matrix(tensor: Tensor) -> list[list[str]] | None:
    found = tensors.entries(tensor.form, tensor.known)
    return [[plain(found.get(i, number(0))) for i in row] for row in tensors.matrix_places(tensor.form)] or None


_FIELDS = {
    "group": TEXT.of(lambda tensor: tensor.title),
    "property": STRING.or_null.of(lambda tensor: tensor.known.name or None),
    "jahn": TEXT,
    "rank": at_least(1),
    "free": at_least(0),
    "frame": TEXT,
    "basis": listing(Field({"type": "object"}, dict)),
    "convention": TEXT,
    "matrix": listing(listing(TEXT)).or_null.of(_matrix),
    "warnings": listing(TEXT),
}
TENSOR: Outline[Tensor] = Outline(
    lambda tensor: "The form of a tensor", [Block("tensor", "", whole, _FIELDS, _content)]
)


def _several(found: Sequence[Tensor]) -> list[Part]:
    parts: list[Part] = [Prose(words("The frame is ") + _frame(found[0]))]
    for tensor in found:
        text = _summary(tensor)
        if tensor.free and 2 in tensor.form.jahn.product.widths():
            text += words(" Indices ") + _convention(tensor).text
        parts += [Prose(text, tensor.known.name.capitalize()), *(_components(tensor) if tensor.free else ())]
    return parts


def tensors_block(*names: str, key: str = "tensors", heading: str = "Tensors") -> Block[Any, list[Tensor]]:
    """The named properties, for any subject that is `Symmetric`."""
    properties = list(map(read_property, names))
    return Block(key, heading, lambda subject: [Tensor(subject, known) for known in properties], content=_several)


def _raman(group: PointGroup) -> list[Part]:
    found = raman_tensors(character_table(group.matrices))
    first: dict[object, int] = {}
    used = 0
    for species, _, components in found:
        if species not in first:
            first[species], used = used, used + len(components[0, 0])

    def row(tensor: RamanTensor) -> list[Spans]:
        letters = list(map(italic, ascii_lowercase[first[tensor.species] :]))
        polar = () if tensor.polarization is None else bracketed(italic("xyz"[tensor.polarization]))
        cells = [tensors.linear_sum(zip(factors, letters)) for factors in tensor.components.values()]
        return [mulliken(tensor.species.label) + polar, *cells]

    heads = [words("Mode"), *(italic("xyz"[i] + "xyz"[j]) for i, j in found[0].components)]
    frame = tensors.frame_in_words(frame_of(group.matrices), group.crystal_class.system)
    text = "One symmetric tensor for each partner of a mode; a polar one has its direction in brackets. The frame is "
    return [Prose(words(text) + frame), Tabular(heads, list(map(row, found)), "l" + "c" * len(heads[1:]))]


COMMON_TENSORS = tensors_block(
    "pyroelectric", "dielectric", "optical activity", "piezoelectric", "second-harmonic", "elastic", "photoelastic"
)
RAMAN_TENSORS: Block[Any, PointGroup] = Block(
    "raman", "Raman tensors", lambda subject: subject.group.point_group, content=_raman
)
