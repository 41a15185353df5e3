"""No change to what a page says in a block of the book gets past the check."""

import re
from functools import cache

import pytest
from selectolax.lexbor import LexborHTMLParser

from symatlas.entry.entry import Entry
from symatlas.render.entry.html import body
from symatlas.scans.comparison import check
from symatlas.scans.transcriptions import bundled_scans

SCANS = {scan.setting.id: scan for scan in bundled_scans()}
BLOCKS = ["headline", "origin", "asymmetric-unit", "generators", "positions", "operations", "projections"]
RELATIONS = ["subgroups", "supergroups"]
every_scan = pytest.mark.parametrize("entry_id", SCANS)


@cache
def html(entry_id):
    """The book's blocks alone, less the changes of setting, which it does not print."""
    tree = LexborHTMLParser(str(body(Entry.of_setting(SCANS[entry_id].setting))))
    for node in tree.css("svg, .change, .column-head"):
        node.remove()
    return "".join(tree.css_first(f"#{block}").html for block in BLOCKS + RELATIONS)


def differences(entry_id, text, **facts):
    scan = SCANS[entry_id]._replace(facts=facts) if facts else SCANS[entry_id]
    return [finding for finding in check(scan, text).findings if finding.verdict == "differs"]


def path(node):
    return () if node.tag == "body" else (*path(node.parent), f"{node.tag}.{node.attributes.get('class') or ''}")


def elements(tree, entry_id):
    blocks = BLOCKS + [key for key in RELATIONS if key in SCANS[entry_id].facts]
    found = [(block, node) for block in blocks for node in tree.css_first(f"#{block}").traverse()]
    # An unseen sign says nothing by itself.
    return [(block, node) for block, node in found if node.text().strip() and node.tag != "u"]


def retype(node):
    """Another sign in the last place that is seen. An integer for 0 might only name another cell."""
    seen = [n for n in node.traverse(include_text=True) if n.is_text_node and n.text().strip() and n.parent.tag != "u"]
    text = seen[-1].text().rstrip()
    seen[-1].replace_with(text[:-1] + {"0": "y", "3": "5"}.get(text[-1], "3"))


MUTATIONS = {
    "removed": lambda node: node.remove(),
    "doubled": lambda node: node.insert_after(node),
    "retyped": retype,
    "added to": lambda node: (node.css("td, th") or [node])[-1].insert_child(" 7"),
}


def survivors(entry_id, chosen):
    """The mutations that pass. `chosen` picks places from the kind of each element."""
    kinds = [(block, path(node)) for block, node in elements(LexborHTMLParser(html(entry_id)), entry_id)]
    for place in chosen(kinds):
        for name, mutate in MUTATIONS.items():
            tree = LexborHTMLParser(html(entry_id))
            node = elements(tree, entry_id)[place][1]
            described = f"{name}: {node.html[:120]} in {kinds[place]}"
            mutate(node)
            if not differences(entry_id, tree.html):
                yield described


@every_scan
def test_elements_that_are_removed_doubled_retyped_or_added_to(entry_id):
    """The entries take turns with the kinds of element."""
    turn = list(SCANS).index(entry_id)
    assert not differences(entry_id, html(entry_id))
    assert list(survivors(entry_id, lambda kinds: list({k: i for i, k in enumerate(kinds)}.values())[turn::9])) == []


def with_row(text, letter, multiplicity):
    row = re.findall(r'<tr class="position".*?</tr>', text, re.DOTALL)[-1]
    new = re.sub(r'(class="letter".*?>).*?(</th>)', rf"\g<1>{letter}\2", row)
    return text.replace(row, row + re.sub(r'(class="multiplicity">)\d+', multiplicity, new))


def with_projection(text):
    item = re.findall(r'<li class="projection">.*?</li>', text, re.DOTALL)[-1]
    return text.replace(item, item + re.sub(r'(class="direction">).*?\]', r"\1[123]", item))


INVENTIONS = {
    "position z": lambda text: with_row(text, "z", r"\g<0>"),
    "second row a": lambda text: with_row(text, "a", r"\g<1>99"),
    "projection": with_projection,
    "headings": lambda text: re.sub("Maximal|Minimal", lambda m: "Minimal" if "x" in m[0] else "Maximal", text),
    "columns": lambda text: text.replace("Multiplicity,<br> Wyckoff letter", "Wyckoff letter,<br> Multiplicity"),
    "no numbers": lambda text: re.sub(r'<span class="n">.*?</span>', "", text),
    "axis name": lambda text: text.replace("′", "", 1),
    "row without a class": lambda text: text.replace("</tbody>", "<tr><td>1 z 0,0,0</td></tr></tbody>"),
    "bar without its sign": lambda text: text.replace("</span> <i>x</i>", '</span> <i class="bar">x</i>', 1),
    "type of subgroup": lambda text: text.replace("<h3>IIa</h3>", "<h3>IIb</h3>"),
}


@every_scan
@pytest.mark.parametrize("name", INVENTIONS)
def test_an_invention_differs(entry_id, name):
    wrong = INVENTIONS[name](html(entry_id))
    assert wrong != html(entry_id)
    assert differences(entry_id, wrong)


def test_the_general_position_of_a_scan_tells_all_the_letters():
    general = re.search(r'<tr class="position".*?</tr>', html("space:77"), re.DOTALL)[0]
    wrong = html("space:77").replace(general, general.replace(">d<", ">e<") + general)
    for stated in ({"multiplicity": 4}, {"site_symmetry": "1"}):
        assert not differences("space:77", html("space:77"), positions=[{"letter": "d", **stated}])
        found = differences("space:77", wrong, positions=[{"letter": "d", **stated}])
        assert ("d; c; b; a", "e; d; c; b; a") in [(each.scan, each.page) for each in found]


def test_a_scan_with_some_positions_and_projections_passes():
    facts = SCANS["space:55"].facts
    for rows in (slice(1), slice(1, None), slice(-1, None), slice(None, None, -2)):
        few = {key: facts[key][rows] for key in ("positions", "projections")}
        assert not differences("space:55", html("space:55"), **few)


@pytest.mark.parametrize(
    ("entry_id", "before", "added"),
    [
        ("space:77", '<ul class="conditions">\n<li><i>hkl', "<li>00l: l=2n</li>"),
        ("space:77", '<ul class="inequalities series">\n<li>', "<li>x</li>"),
        ("space:77", '<ul class="inequalities series">\n<li>', "<li>0≤1</li>"),
        ("space:77", '<ul class="conditions">\n<li>', "<li>no conditions</li>"),
    ],
)
def test_a_line_that_says_nothing_differs(entry_id, before, added):
    assert before in html(entry_id)
    assert differences(entry_id, html(entry_id).replace(before, before.replace("<li>", f"{added}<li>"), 1))


def test_a_standard_symbol_must_fit_its_number():
    wrong = html("space:77").replace('<span class="type">', '<span class="type">Pnma, ', 1)
    assert [each.page for each in differences("space:77", wrong)] == ["Pnma"]


def test_vertices_must_be_the_corners():
    def shown(*corners):
        vertices = "".join(f"<li>{x},{y},{z}</li>" for x, y, z in corners)
        added = f'<h3>Vertices</h3><ul class="vertices">{vertices}</ul></section><section id="generators"'
        return html("space:77").replace('</section><section id="generators"', added)

    corners = [(x, y, z) for x in ("0", "1/2") for y in ("0", "1/2") for z in "01"]
    assert not differences("space:77", shown(*corners))
    assert differences("space:77", shown(*corners[1:]))
    assert differences("space:77", shown(*corners, "111"))


def test_sections_and_links_that_no_scan_has_are_not_read():
    more = '<section id="normalizer"><h2>Normalizer</h2><p class="relative letter">P4/mmm</p></section>'
    link = '<p>See <a href="77-subgroups.html">all subgroups</a>.</p></section>'
    assert not differences("space:77", more + html("space:77").replace("</section>", link) + more)
