"""A rendered page, read back from its visible text into the keys of a scan file.

Each fact is taken out of its block and leaves a gap such as ‹letter›. What remains is the block's `wording`: its
headings, labels and numbers, and any text that has no business there. So nothing in a block goes unread.
"""

import re

from selectolax.lexbor import LexborNode

from symatlas.entry.fields import Record
from symatlas.scans.visible import SCRIPT_P, text_of, visible_blocks

_NUMBERED = r"(?:\(\d+\) )?(.*)"
_HEADLINE = ("short", "full", "schoenflies", "point_group", "system", "patterson", "number", "setting_name")


def _take(within: LexborNode, selector: str, name: str, pattern: str = "(.*)") -> list[str]:
    """The pattern's group in each element's text. Text around it, or that does not fit, stays on the page."""
    facts = []
    for node in within.css(selector):
        if found := re.fullmatch(pattern, text := text_of(node)):
            facts.append(found[1])
            node.replace_with(f"{text[: found.start(1)]} ‹{name}› {text[found.end(1) :]}")
    return facts


def _fields(within: LexborNode, *keys: str) -> Record:
    """The facts in the classes of these names. What the page lacks is left out."""
    return {key: texts[0] for key in keys if (texts := _take(within, f".{key.replace('_', '-')}", key))}


def _lettered(symbol: str, script: bool) -> str:
    """ASCII has one p, so a lattice letter in the wrong typeface is spelled out."""
    if symbol.startswith("p" if script else SCRIPT_P):
        return f"p{symbol[1:]} with {'a plain' if script else 'a script'} p"
    return symbol.replace(SCRIPT_P, "p", 1)


def _has_script_p(page: Record) -> bool:
    return page.get("family") in ("rod", "frieze")


def _headline(block: LexborNode, _: Record) -> Record:
    page = _fields(block, *_HEADLINE)
    page["family"] = "".join(_take(block, ".family", "family", "(.*) group")).lower() or "space"
    page["system"] = page.get("system", "").lower()
    return page | {
        key: _lettered(page[key], _has_script_p(page)) for key in page.keys() & {"short", "full", "patterson"}
    }


def _origin(block: LexborNode, _: Record) -> Record:
    return {"origin": next(iter(_take(block, "h2 + p", "origin")), None)}


def _asymmetric_unit(block: LexborNode, _: Record) -> Record:
    return {
        "asymmetric_unit": _take(block, ".inequalities li", "inequality"),
        "vertices": _take(block, ".vertices li", "vertex"),
    }


def _generators(block: LexborNode, _: Record) -> Record:
    return {"generators": _take(block, "li", "generator")}


def _positions(block: LexborNode, _: Record) -> Record:
    positions = [
        {
            **_fields(row, "multiplicity", "letter", "site_symmetry"),
            "coordinates": _take(row, ".coordinates li", "point", _NUMBERED),
            "conditions": _take(row, ".conditions li", "condition", "(?!no (?:extra )?conditions$)(.*)"),
        }
        for row in block.css(".position")
    ]
    # A primitive lattice goes without saying.
    zero = [re.sub("[^,]+", "0", point) for row in positions[:1] for point in row["coordinates"][:1]]
    return {"positions": positions, "centring": _take(block, ".centring li", "vector", r"\((.*)\)\+") or zero}


def _operations(block: LexborNode, _: Record) -> Record:
    return {"operations": [_take(each, "li", "operation", _NUMBERED) for each in block.css(".operations")]}


def _projection(item: LexborNode) -> Record:
    projection = _fields(item, "direction", "group", "origin")
    projection["basis"] = _take(item, ".axis", "axis", "(?:[abc]'=)?(.*)")
    if "group" in projection:
        projection["group"] = _lettered(projection["group"], len(projection["basis"]) == 1)
    return projection


def _projections(block: LexborNode, _: Record) -> Record:
    return {"projections": [_projection(item) for item in block.css(".projection")]}


def _relative(item: LexborNode, script: bool) -> Record:
    parts = _fields(item, "name", "type", "kept")
    name = re.fullmatch(r"\[(\d+)\] (\S+)(?: \((.+)\))?", parts.get("name", ""))
    index, symbol, cells = name.groups("") if name else ("", parts.get("name", ""), "")
    short, comma, number = parts.get("type", "").rpartition(", ")
    return {
        "index": index,
        "symbol": _lettered(symbol, script),
        "number": number,
        "short": _lettered(short if comma else symbol, script),
        **({"operations": parts["kept"]} if "kept" in parts else {}),
        **({"basis": cells.split(" or ")} if cells else {}),
    }


def _relatives(block: LexborNode, page: Record) -> Record:
    for node in block.css(".column-head, .change"):  # The book gives no changes of setting.
        node.remove(recursive=False)
    rows = [
        {"type": " ".join(map(text_of, kind.css("h3"))), **_relative(item, _has_script_p(page))}
        for kind in block.css(".relatives")
        for item in kind.css(".relative")
    ]
    return {str(block.id): rows}


def _wording(block: LexborNode) -> str:
    """Without the site's own controls and links, which state no fact."""
    beside = [node for node in block.iter() if node.tag in ("a", "details", "nav") or node.css_matches("p a")]
    for node in [*(node for node in beside if node.tag != "div"), *block.css("button, .relative a")]:
        if "‹" not in node.text():
            node.remove(recursive=False)
    return text_of(block, " ")


_READERS = {
    "headline": _headline,
    "origin": _origin,
    "asymmetric-unit": _asymmetric_unit,
    "generators": _generators,
    "positions": _positions,
    "operations": _operations,
    "projections": _projections,
    "subgroups": _relatives,
    "supergroups": _relatives,
}


def read_page(html: str) -> Record:
    """Numbers stay text. A block that the page lacks is left out, or empty. Sections that no scan has are not read."""
    lists = ("asymmetric_unit", "vertices", "generators", "centring", "operations", "positions", "projections")
    page: Record = {key: [] for key in lists} | {"wording": {}}
    for name, blocks in visible_blocks(html, tuple(_READERS)).items():
        if blocks:
            page |= _READERS[name](blocks[0], page)
        page["wording"][name] = " ".join(map(_wording, blocks))
    return page
