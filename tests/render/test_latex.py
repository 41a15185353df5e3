"""The table for a paper."""

import re
import shutil
import subprocess

import pytest

import symatlas
from symatlas.catalogue.settings import setting, settings
from symatlas.entry.entry import Entry
from symatlas.render.entry.latex import document


def table(entry_id):
    return document(Entry.of_setting(setting(entry_id)))


def test_rows_are_those_of_the_scan():
    text = table("space:15:b1")
    assert r"space group $C2/c$ (No.~15), unique axis $b$, cell choice 1." in text
    assert r"$(0,0,0)+$, $(\frac{1}{2},\frac{1}{2},0)+$" in text
    assert r"(2) $\bar{x},y,\bar{z}+\frac{1}{2}$" in text
    row = r"4 & $d$ & $\bar{1}$ & $\frac{1}{4},\frac{1}{4},\frac{1}{2}$ & $\frac{3}{4},\frac{1}{4},0$ &"
    assert re.search(re.escape(row) + r"[ &]*\$hkl\$: \$k\+l=2n\$", text)


@pytest.mark.parametrize("listed", settings()[::19], ids=lambda listed: listed.id)
def test_tables_are_well_formed_and_complete(listed):
    entry = Entry.of_setting(listed)
    text = document(entry)
    assert text.isascii()
    assert text.count("{") == text.count("}")
    columns = len(re.findall("[lr]", re.search(r"\\begin\{(?:tabular|longtable)\}(.*)", text)[1]))
    rows = [line.split("&") for line in text.splitlines() if "&" in line and "multicolumn" not in line]
    assert {len(row) for row in rows} == {columns}
    assert all(cell.count("$") % 2 == 0 for row in rows for cell in row)
    points = [cell for row in rows for cell in row[3:-1] if cell.strip()]
    assert len(points) == sum(len(position.coordinates) for position in entry.positions)


def test_only_a_table_taller_than_a_page_needs_a_package():
    assert "longtable" not in table("space:62")
    assert r"\usepackage{longtable}" in table("space:227:2").splitlines()[0]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_tables_compile_and_fit_the_page(tmp_path):
    ids = ("space:1", "space:47", "space:62:-cba", "space:126:1", "space:167:H", "space:230", "rod:41:2", "frieze:7")
    tables = [*map(table, ids), document(symatlas.from_generators(["-x+2/7,-y+6/11,-z+5/8"]))]
    points = ("Oh", "D6h", "C6h", "D4h", "point:C3i:H", "point2d:6mm")
    tables += [symatlas.show(name, "latex") for name in points]
    preamble = r"\documentclass{article}\usepackage{longtable}\begin{document}"
    (tmp_path / "paper.tex").write_text("\n".join([preamble, "\\clearpage\n".join(tables), r"\end{document}"]))
    command = ["pdflatex", "-draftmode", "-interaction=nonstopmode", "-halt-on-error", "paper.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert result.returncode == 0, result.stdout
    assert "Overfull" not in result.stdout
    assert "Float too large" not in result.stdout
