"""A page or a result as HTML."""

from collections.abc import Sequence

from markupsafe import Markup

from symatlas.entry.block import Subject
from symatlas.entry.outline import Outline
from symatlas.notation.layout import Picture
from symatlas.render.columns import diagram_columns
from symatlas.render.links import NO_LINKS, Links
from symatlas.render.templating import render
from symatlas.resources import SITE_SOURCE

STYLES = ("notation.css", "entry.css", "diagrams.css")
_SCRIPTS = ("diagrams.js",)


def context(subject: Subject, outline: Outline[Subject], links: Links, figures: Sequence[Picture]) -> dict[str, object]:
    """What `page.html` lays out. The template of a block gets its `fact`, and its `heading` and `parts`."""
    sections = [(block, block.section(subject)) for block in outline.on_screen()]
    return {
        "subject": subject,
        "title": outline.title(subject),
        "head": outline.headline(subject) if outline.headline else None,
        "links": links,
        "diagrams": figures,
        "diagram_columns": diagram_columns([figure.width for figure in figures]) if figures else None,
        "blocks": [(b.key, b.template, b.derive(subject), *section) for b, section in sections if section],
    }


def blocks(subject: Subject, outline: Outline[Subject], links: Links, figures: Sequence[Picture] = ()) -> Markup:
    """The headline or the title, the diagrams, and the blocks."""
    return render("page.html", **context(subject, outline, links, figures))


def assets(names: tuple[str, ...]) -> Markup:
    """The text of these files of the site, end to end."""
    return Markup("".join((SITE_SOURCE / "assets" / name).read_text(encoding="utf-8") for name in names))


def standalone(title: str, body: str, styles: tuple[str, ...] = (), scripts: tuple[str, ...] = ()) -> str:
    """One file that needs no other: it holds an entry's styles and script, and these further assets."""
    inline = {"style": assets(STYLES + styles), "script": assets(_SCRIPTS + scripts)}
    return str(render("document.html", title=title, body=Markup(body), **inline)) + "\n"


def document(subject: Subject, outline: Outline[Subject]) -> str:
    return standalone(outline.title(subject), blocks(subject, outline, NO_LINKS))
