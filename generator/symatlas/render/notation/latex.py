"""Spans as LaTeX that needs no package."""

from itertools import groupby

from symatlas.notation.spans import Span, Spans, Style

_ESCAPES = str.maketrans(
    {character: "\\" + character for character in "#$%&_{}"}
    | {
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "[": "{[}",
        "]": "{]}",
        "\n": " ",
    }
)
_SIGNS = {"<=": r"\leq ", ">=": r"\geq ", "eps*": r"\varepsilon ", "sqrt": r"\surd "}
_SIGNS |= {"α": r"\alpha ", "β": r"\beta ", "γ": r"\gamma "}
_FORMS = {
    Style.VECTOR: r"\mathbf{%s}",
    Style.SUBSCRIPT: "_{%s}",
    Style.SUPERSCRIPT: "^{%s}",
    Style.FRACTION: r"\frac{%s}",
}
# LaTeX has no lower-case script alphabet, but Weierstrass's p is a script p.
_GLYPHS = {Style.SCRIPT: r"\wp ", Style.ALPHA: r"\alpha ", Style.SILENT: ""}


def escape(text: str) -> str:
    return text.translate(_ESCAPES)


def _formula(span: Span) -> str:
    style, text, bar = span
    if style in _GLYPHS:
        return _GLYPHS[style]
    if style == Style.FRACTION:
        text = text.replace("/", "}{")
    text = _FORMS.get(style, "%s") % _SIGNS.get(text, text)
    return (r"\bar{%s}" if len(text) == 1 else r"\overline{%s}") % text if bar else text


def write(spans: Spans) -> str:
    """For text mode: prose is escaped, and notation stands between dollar signs."""
    return "".join(
        escape("".join(span.text for span in run)) if prose else f"${''.join(map(_formula, run)).strip()}$"
        for prose, run in groupby(spans, key=lambda span: span.style == Style.WORDS)
    )
