"""The notation against the printed forms in the scans, and read back from what the writers make."""

import re
from fractions import Fraction
from html import unescape

import pytest

import symatlas
from engine import every_family
from symatlas.algebra.affine import Affine
from symatlas.algebra.polyhedra import Form
from symatlas.algebra.triplets import format_triplet, parse_basis, parse_form, parse_triplet
from symatlas.catalogue.settings import setting, settings
from symatlas.entry.headline import patterson_symbol
from symatlas.geometry.origin import origin_of
from symatlas.geometry.projections import Edge
from symatlas.groups.family import ROD, SPACE
from symatlas.groups.hermann_mauguin import Schoenflies, Symbol
from symatlas.notation import changes, conditions, forms, operations, origins, symbols
from symatlas.notation.projections import projected_edge
from symatlas.notation.settings import setting_name
from symatlas.notation.spans import Style, italic, plain, words
from symatlas.notation.subgroups.relatives import kept_operations
from symatlas.relations.subgroups.rows import KeptOperations
from symatlas.render.notation import html, latex, typst
from symatlas.scans.conditions import parse_condition

HALF = Fraction(1, 2)


def symbol(text, family="space"):
    return symbols.symbol(Symbol.of(text), family)


def triplet(text):
    return forms.triplet(parse_triplet(text))


def condition(text, letters="hkl"):
    return conditions.condition(parse_condition(text), letters)


def description(text, family=SPACE):
    return operations.description(parse_triplet(text), family)


def origin(name):
    return origins.origin(symatlas.group(name).derived(origin_of))


PRINTED = [
    (symbol("P4_2/nmc"), "P4_2/nmc", "$P4_{2}/nmc$"),
    (symbol("P 4_1/d -3 2/m"), "P 4_1/d -3 2/m", r"$P$ $4_{1}/d$ $\bar{3}$ $2/m$"),
    (symbol("P4_222"), "P4_222", "$P4_{2}22$"),
    (symbol(".-3m"), ".-3m", r"$.\bar{3}m$"),
    (symbols.schoenflies(Schoenflies("D2h", 16)), "D2h^16", "$D_{2h}^{16}$"),
    (symbols.schoenflies(Schoenflies("O", 3)), "O^3", "$O^{3}$"),
    (symbols.letter("A"), "A", r"$\alpha$"),
    (triplet("-x+1/2,x-y,-z"), "-x+1/2,x-y,-z", r"$\bar{x}+\frac{1}{2},x-y,\bar{z}$"),
    (triplet("-2x,-x,11/12"), "-2x,-x,11/12", r"$2\bar{x},\bar{x},\frac{11}{12}$"),
    (triplet("-1/4,-1/2x,-1"), "-1/4,-1/2x,-1", r"$-\frac{1}{4},-\frac{1}{2}x,-1$"),
    (description("-x,-y,-z"), "-1 0,0,0", r"$\bar{1}$ $0,0,0$"),
    (description("-y-1/4,x+1/4,-z"), "-4- -1/4,0,z; -1/4,0,0", r"$\bar{4}^{-}$ $-\frac{1}{4},0,z$; $-\frac{1}{4},0,0$"),
    (description("-y,x,z+1/2", ROD), "4+(1/2) 0,0,z", r"$4^{+}(\frac{1}{2})$ $0,0,z$"),
    (description("-y+1/2,-x+1/2,z+1/2"), "c x+1/2,-x,z", r"$c$ $x+\frac{1}{2},\bar{x},z$"),
    (condition("h-h0l: h-l=3n", "hkil"), "h-h0l: h-l=3n", r"$h\bar{h}0l$: $h-l=3n$"),
    (condition("hh-2hl: l=2n", "hkil"), "hh-2hl: l=2n", r"$hh\bar{2}\bar{h}l$: $l=2n$"),
    (condition("hkl: h=2n+1 or -h+k,l=4n"), "hkl: h=2n+1 or -h+k,l=4n", "$hkl$: $h=2n+1$ or $-h+k,l=4n$"),
    (condition("h,k,-h-k: h=2n"), "h,k,-h-k: h=2n", r"$h,k,\bar{h}-k$: $h=2n$"),
    (condition("h,-2/3h,l: l=2n"), "h,-2/3h,l: l=2n", r"$h,-\frac{2}{3}h,l$: $l=2n$"),
    (
        forms.inequality([Form(*parse_form(side)) for side in ("-y", "z", "1/2")]),
        "-y<=z<=1/2",
        r"$-y\leq z\leq \frac{1}{2}$",
    ),
    (projected_edge(Edge((-HALF, HALF, 0), True)), "1/2(-a+b)", r"$\frac{1}{2}(-\mathbf{a}+\mathbf{b})$"),
    (projected_edge(Edge((0, 0, 1), False)), "c_p", r"$\mathbf{c}_{p}$"),
    (changes.cell(parse_basis("2a,c,c")), "a'=2a,b'=c", r"$\mathbf{a}'=2\mathbf{a},\mathbf{b}'=\mathbf{c}$"),
    (
        changes.change_of_setting(Affine.of(((1, 1, 0), (-1, 0, 0), (0, 0, 2)), (0, HALF, 0))),
        "a-b,a,2c; 0,1/2,0",
        r"$\mathbf{a}-\mathbf{b},\mathbf{a},2\mathbf{c}$; $0,\frac{1}{2},0$",
    ),
    (forms.direction((1, -1, 0)), "[1-10]", r"$[1\bar{1}0]$"),
    (forms.direction((1, -12, 0)), "[1,-12,0]", r"$[1,\overline{12},0]$"),
    (
        kept_operations(KeptOperations((0,), shifted=(((1, 3), (HALF, 0, 0)),))),
        "1;(2;4)+(1/2,0,0)",
        r"$1;(2;4)+(\frac{1}{2},0,0)$",
    ),
    (origin("space:15:b1"), "at -1 on glide plane c", r"at $\bar{1}$ on glide plane $c$"),
    (origin("space:10:b"), "at centre (2/m)", "at centre $(2/m)$"),
    (
        origin("space:85:2"),
        "at -1 on n, at 1/4,-1/4,0 from -4",
        r"at $\bar{1}$ on $n$, at $\frac{1}{4},-\frac{1}{4},0$ from $\bar{4}$",
    ),
    (setting_name(setting("space:68:1a-cb")), "origin choice 1, axes a-cb", r"origin choice 1, axes $a\bar{c}b$"),
    (setting_name(setting("space:146:H")), "hexagonal axes", "hexagonal axes"),
]


def text_of(markup):
    return unescape(re.sub("<[^>]*>", "", markup))


@pytest.mark.parametrize(("spans", "text", "printed"), PRINTED, ids=[text for _, text, _ in PRINTED])
def test_notation_is_set_as_in_print_and_reads_back(spans, text, printed):
    assert latex.write(spans) == printed
    assert plain(spans) == text
    assert html.ascii_of(text_of(html.write(spans))) == text


def test_only_rod_and_frieze_groups_have_the_script_letter():
    families = ("space", "layer", "rod", "plane", "frieze", "point")
    assert [f for f in families if symbol("p2mm", f)[0].style == Style.SCRIPT] == ["rod", "frieze"]


def test_every_symbol_is_all_notation_and_reads_back():
    for own in settings():
        assert symbols.format_symbol(patterson_symbol(own))[0] == own.short[0]
        for text in (own.short, own.full):
            spans = symbol(text, own.family.name)
            assert all(span.text == " " for span in spans if span.style == Style.WORDS)
            assert sum(span.bar for span in spans) == text.count("-")
            assert html.ascii_of(text_of(html.write(spans))) == text


@every_family
def test_typeset_triplets_spell_what_the_json_has(family):
    for own in settings(family):
        for affine in (*own.group.operations, *own.representatives):
            assert plain(forms.triplet(affine)) == format_triplet(affine)


def test_a_bar_is_a_minus_sign_to_a_screen_reader():
    assert html.write(triplet("-x,1/2")) == '<u>−</u><i class="bar">x</i>,<span class="frac">1<u>/</u>2</span>'


def test_any_text_stays_text_in_html():
    text = '<script>"&amp;_<{0}*'
    markup = html.write(words(text))
    assert "<script" not in markup
    assert html.ascii_of(text_of(markup)) == text


def test_any_text_stays_text_in_latex():
    assert latex.write(words(r"\input{a}$%")) == r"\textbackslash{}input\{a\}\$\%"
    assert latex.write(italic("P") + words(r"\end%")) == r"$P$\textbackslash{}end\%"


def test_a_line_of_a_sheet_breaks_only_at_spaces_and_in_lists():
    assert list(map(plain, typst.write(kept_operations(KeptOperations((0,), shifted=(((1,), (HALF, 0, 0)),)))))) == [
        "1;",
        "2+(1/2,0,0)",
    ]
    assert list(map(plain, typst.write(condition("h0l: h,l=2n")))) == ["h0l:", "h,l=2n"]
