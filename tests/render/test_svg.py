from xml.etree import ElementTree

import pytest
import typst

from support import in_process
from symatlas import from_generators, group
from symatlas.render.diagrams import diagrams
from symatlas.render.entry.svg import document

SVG = "{http://www.w3.org/2000/svg}"


@pytest.mark.parametrize("name", ["space:14:b1", "space:167:R", "space:227:2", "rod:41:1", "frieze:7"])
def test_the_file_holds_every_diagram_apart_from_the_others_with_its_caption(name):
    entry = group(name)
    root = ElementTree.fromstring(document(entry).encode("ascii"))
    boxes = []
    for holder in root.findall(SVG + "g"):
        x, y = map(float, holder.get("transform").removeprefix("translate(").removesuffix(")").split())
        right, bottom = x + float(holder[0].get("width")), y + float(holder[0].get("height"))
        assert 0 <= x < right <= float(root.get("width"))
        assert 0 <= y < bottom <= float(root.get("height"))
        assert all(x >= other_right or y >= other_bottom for other_right, other_bottom in boxes)
        boxes.append((right, bottom))
    assert len(boxes) == len(diagrams(entry))
    text = " ".join(line.text or "" for line in root.findall(SVG + "text"))
    assert all(diagram.caption in text for diagram in diagrams(entry))


def test_another_renderer_reads_it(tmp_path):
    (tmp_path / "figure.svg").write_text(document(group("space:230")), encoding="ascii")
    (tmp_path / "paper.typ").write_text('#image("figure.svg")', encoding="ascii")
    drawn = typst.compile(str(tmp_path / "paper.typ"), format="png", ppi=60, ignore_system_fonts=True)
    assert len(drawn) > 20_000  # A blank page takes a tenth of that.


def test_the_command_writes_it_for_generators():
    generators = "-y+1/7,x,z+1/4"
    result = in_process("show", f"--generators={generators}", "--format", "svg")
    assert (result.returncode, result.stdout) == (0, document(from_generators(generators)))
    assert 'data-op="-y+1/7,x,z+1/4"' in result.stdout
