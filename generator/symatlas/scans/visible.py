"""What a reader sees of a page, as text."""

import re

from selectolax.lexbor import LexborHTMLParser, LexborNode

from symatlas.render.notation.html import ascii_of

SCRIPT_P = "𝓅"
_UNSEEN = "script, style, svg, template, [hidden]"
_HIDING = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.IGNORECASE)
_MARKS = {"−": ".bar", "/": ".frac", "_": "sub", "^": "sup"}


def _marked(sign: LexborNode) -> LexborNode | None:
    """Where the mark for this sign would be. The bar of -2x is on the x."""
    if sign.text() == "/":
        return sign.parent
    following = sign.next
    if sign.text() == "−" and following and following.is_text_node and following.text().isdigit():
        return following.next
    return following


def _needs_a_sign(mark: LexborNode) -> bool:
    """All do but a sense of rotation, the subscript of a Schoenflies symbol, and the second bar of -2h."""
    if mark.tag == "sup":
        return mark.text() not in ("+", "−")
    if mark.tag == "sub":
        return not (mark.parent and mark.parent.attributes.get("class") == "schoenflies")
    before = mark.prev
    return not (mark.tag == "i" and before and before.tag == "span" and before.attributes.get("class") == "bar")


def _spell_marks(block: LexborNode) -> None:
    """`<u>` holds the unseen sign of a bar, fraction or index. The marks that are really set decide the text."""
    unsigned = {mark.mem_id: (sign, mark) for sign, selector in _MARKS.items() for mark in block.css(selector)}
    for sign in block.css("u"):
        mark = _marked(sign)
        if mark and mark.mem_id in unsigned and unsigned[mark.mem_id][0] == sign.text():
            del unsigned[mark.mem_id]
        else:
            sign.remove()
    for text, mark in unsigned.values():
        if _needs_a_sign(mark):
            mark.insert_before(text)


def visible_blocks(html: str, ids: tuple[str, ...]) -> dict[str, list[LexborNode]]:
    """The elements with each id, less what a browser hides. A sound page has one of each."""
    tree = LexborHTMLParser(html)
    styled = [node for node in tree.css("[style]") if _HIDING.search(node.attributes["style"] or "")]
    for node in tree.css(_UNSEEN) + styled:
        node.remove(recursive=False)
    blocks = {name: tree.css(f"#{name}") for name in ids}
    for found in blocks.values():
        for block in found:
            _spell_marks(block)
    return blocks


def text_of(node: LexborNode, separator: str = "") -> str:
    """In the record's notation, but for the script p, which ASCII cannot tell from a plain one."""
    return " ".join(SCRIPT_P.join(map(ascii_of, node.text(separator=separator).split(SCRIPT_P))).split())
