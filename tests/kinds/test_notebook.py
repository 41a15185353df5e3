import pytest
from ase.build import bulk
from selectolax.lexbor import LexborHTMLParser

import symatlas
from symatlas import kinds
from symatlas.entry.display import Displayed

INDIUM = bulk("In")
DRAWN = {
    "entry": lambda: symatlas.group("Pnma"),
    "unlisted entry": lambda: symatlas.from_generators("-x+1/3,-y,-z"),
    "subgroups": lambda: symatlas.subgroups("P4"),
    "subgroup class": lambda: symatlas.subgroups("P4")[0],
    "magnetic subgroups": lambda: symatlas.subgroups("P-1", k="0,0,1/2"),
    "sections": lambda: symatlas.sections("Pnma", "001"),
    "scanning table": lambda: symatlas.sections("P222"),
    "identified": lambda: symatlas.identify(INDIUM),
    "transformed": lambda: symatlas.transform(INDIUM, equivalents=True),
    "magnetic entry": lambda: symatlas.group("magnetic:62.448"),
    "point group": lambda: symatlas.group("point:4mm"),
    "comparison": lambda: symatlas.compare(INDIUM, INDIUM),
}
PLAIN = {
    "magnetic class": lambda: symatlas.subgroups("P-1", k="0,0,1/2")[0],
    "magnetic identified": lambda: symatlas.identify((INDIUM.cell, [(0, 0, 0)], [26], [(0, 0, 2)])),
    "magnetic model": lambda: symatlas.transform(bulk("Fe"), "139.537"),
    "tensor": lambda: symatlas.tensor("P4mm", "piezoelectric"),
    "modes": lambda: symatlas.modes(INDIUM),
    "unrelated": lambda: symatlas.compare(INDIUM, bulk("Cu")),
}


@pytest.mark.parametrize("name", [*DRAWN, *PLAIN])
def test_each_result_is_one_element_with_its_styles_nested_in_it(name):
    page = LexborHTMLParser(f"<body>{(DRAWN | PLAIN)[name]()._repr_html_()}</body>")
    (output,) = page.css("body > *")
    (style,) = output.css("style")
    depths, depth = [], 0
    for character in style.text().strip():
        depth += (character == "{") - (character == "}")
        depths += [depth] * (character == "}")
    assert depths.index(0) == len(depths) - 1
    assert style.text().strip().startswith(":is(.symatlas,")
    assert name in PLAIN or output.css("svg")
    assert not output.css("script")


def test_every_kind_of_page_is_shown():
    for kind in kinds.kinds():
        types = kind.subject_type if isinstance(kind.subject_type, tuple) else [kind.subject_type]
        assert all(issubclass(subject, Displayed) for subject in types), kind.name


def test_a_files_words_stay_text(tmp_path):
    path = tmp_path / "<img src=x>"
    path.write_text("t\n3\n1 0 0\n0 1 0\n0 0 1\nFe<q> Fe<q>\n1 1\nDirect\n0 0 0\n.5 .5 .5\n")
    page = LexborHTMLParser(symatlas.identify(path)._repr_html_())
    assert not page.css("img, q")
    assert "Fe<q>" in page.css_first(".symatlas-warning").text()
