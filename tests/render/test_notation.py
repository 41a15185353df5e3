"""The notation against the printed forms in the scans, and read back from what the writers make."""

import re
from html import unescape

import pytest

from symatlas.catalogue.settings import settings
from symatlas.entry.entry import Entry
from symatlas.notation.spans import Style, plain, words
from symatlas.render.notation import html, latex, readers, typst

PRINTED = [
    (readers.symbol, "P4_2/nmc", "$P4_{2}/nmc$"),
    (readers.symbol, "P 4_1/d -3 2/m", r"$P$ $4_{1}/d$ $\bar{3}$ $2/m$"),
    (readers.symbol, "P4_222", "$P4_{2}22$"),
    (readers.symbol, ".-3m", r"$.\bar{3}m$"),
    (readers.schoenflies, "D2h^16", "$D_{2h}^{16}$"),
    (readers.schoenflies, "O^3", "$O^{3}$"),
    (readers.letter, "A", r"$\alpha$"),
    (readers.coordinates, "-x+1/2,x-y,-z", r"$\bar{x}+\frac{1}{2},x-y,\bar{z}$"),
    (readers.coordinates, "-2x,-x,11/12", r"$2\bar{x},\bar{x},\frac{11}{12}$"),
    (readers.coordinates, "-1/4,-1/2x,-1", r"$-\frac{1}{4},-\frac{1}{2}x,-1$"),
    (readers.description, "-1 0,0,0", r"$\bar{1}$ $0,0,0$"),
    (readers.description, "-4- -1/4,0,z; 0,0,0", r"$\bar{4}^{-}$ $-\frac{1}{4},0,z$; $0,0,0$"),
    (readers.description, "4+(1/2) 0,0,z", r"$4^{+}(\frac{1}{2})$ $0,0,z$"),
    (readers.description, "c x+1/2,-x,z", r"$c$ $x+\frac{1}{2},\bar{x},z$"),
    (readers.condition, "h-h0l: h-l=3n", r"$h\bar{h}0l$: $h-l=3n$"),
    (readers.condition, "hh-2hl: l=2n", r"$hh\bar{2}\bar{h}l$: $l=2n$"),
    (readers.condition, "hkl: h=2n+1 or -h+k,l=4n", "$hkl$: $h=2n+1$ or $-h+k,l=4n$"),
    (readers.inequality, "-y<=z<=1/2", r"$-y\leq z\leq \frac{1}{2}$"),
    (readers.basis, "1/2(-a+b)", r"$\frac{1}{2}(-\mathbf{a}+\mathbf{b})$"),
    (readers.basis, "a'=2a,b'=c_p", r"$\mathbf{a}'=2\mathbf{a},\mathbf{b}'=\mathbf{c}_{p}$"),
    (readers.indices, "[1-10]", r"$[1\bar{1}0]$"),
    (readers.indices, "[1,-12,0]", r"$[1,\overline{12},0]$"),
    (readers.indices, "h,-2/3h,-h-k", r"$h,-\frac{2}{3}h,\bar{h}-k$"),
    (readers.operation_list, "1;(2;4)+(1/2,0,0)", r"$1;(2;4)+(\frac{1}{2},0,0)$"),
    (readers.origin, "at -1 on glide plane c", r"at $\bar{1}$ on glide plane $c$"),
    (readers.origin, "at centre (2/m) and nn(n,c)", "at centre $(2/m)$ and $nn(n,c)$"),
    (readers.origin, "on 2, at -1/4,0,0 from -4", r"on $2$, at $-\frac{1}{4},0,0$ from $\bar{4}$"),
    (readers.setting_name, "origin choice 1, axes a-cb", r"origin choice 1, axes $a\bar{c}b$"),
    (readers.setting_name, "hexagonal axes", "hexagonal axes"),
]


def text_of(markup):
    return unescape(re.sub("<[^>]*>", "", markup))


@pytest.mark.parametrize(("reader", "text", "printed"), PRINTED, ids=[text for _, text, _ in PRINTED])
def test_notation_is_set_as_in_print_and_reads_back(reader, text, printed):
    spans = reader(text)
    assert latex.write(spans) == printed
    assert plain(spans) == text
    assert html.ascii_of(text_of(html.write(spans))) == text


def test_only_rod_and_frieze_groups_have_the_script_letter():
    families = ("space", "layer", "rod", "plane", "frieze", "point")
    assert [f for f in families if readers.symbol("p2mm", f)[0].style == Style.SCRIPT] == ["rod", "frieze"]


def test_every_symbol_is_all_notation_and_reads_back():
    for setting in settings():
        entry = Entry.of_setting(setting)
        for text in (entry.short, entry.full, entry.patterson):
            spans = readers.symbol(text, entry.family)
            assert all(span.text == " " for span in spans if span.style == Style.WORDS)
            assert sum(span.bar for span in spans) == text.count("-")
            assert html.ascii_of(text_of(html.write(spans))) == text


def test_a_bar_is_a_minus_sign_to_a_screen_reader():
    assert html.FILTERS["coordinates"]("-x,1/2") == '<u>−</u><i class="bar">x</i>,<span class="frac">1<u>/</u>2</span>'


@pytest.mark.parametrize("name", sorted(set(html.FILTERS) - {"typeset"}))
def test_any_text_stays_text_in_html(name):
    text = '<script>"&amp;_<{0}*'
    markup = html.FILTERS[name](text)
    assert "<script" not in markup
    assert html.ascii_of(text_of(markup)) == text


def test_any_text_stays_text_in_latex():
    assert latex.write(words(r"\input{a}$%")) == r"\textbackslash{}input\{a\}\$\%"
    assert latex.write(readers.symbol(r"P\end%")) == r"$P$\textbackslash{}$end$\%"


def test_a_line_of_a_sheet_breaks_only_at_spaces_and_in_lists():
    assert list(map(plain, typst.write(readers.operation_list("1;2+(1/2,0,0)")))) == ["1;", "2+(1/2,0,0)"]
    assert list(map(plain, typst.write(readers.condition("h0l: h,l=2n")))) == ["h0l:", "h,l=2n"]
