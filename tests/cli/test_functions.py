"""The function beside each command gives what the command gives."""

import pytest

import symatlas
from support import in_process
from symatlas.kinds.entries import KIND
from symatlas.scans.transcriptions import BUNDLED


@pytest.mark.parametrize("form", KIND.formats)
def test_show(form):
    assert symatlas.show("space:77", form) == in_process("show", "space:77", "--format", form).stdout


def test_entries():
    listed = [line.split()[0] for line in in_process("list").stdout.splitlines()]
    assert [entry.id for entry in symatlas.entries()] == listed
    assert [entry.number for entry in symatlas.entries("Frieze")] == [1, 2, 3, 4, 5, 6, 7]


def test_export_and_its_check(tmp_path, capsys):
    symatlas.export(str(tmp_path), "frieze")
    assert symatlas.check_export(tmp_path, ["frieze"]) == []
    (tmp_path / "frieze-7.json").write_text("{")
    assert symatlas.check_export(tmp_path, ["frieze"]) == ["frieze:7 (frieze-7.json): the file is not valid JSON"]
    with pytest.warns(UserWarning, match="frieze-7.json"):
        symatlas.export(tmp_path, ["frieze"])
    assert capsys.readouterr() == ("", "")


def test_check(tmp_path):
    scan = (BUNDLED / "space-77.toml").read_text(encoding="utf-8")
    (tmp_path / "scan.toml").write_text(scan, encoding="utf-8")
    assert symatlas.check(tmp_path) == []
    (tmp_path / "scan.toml").write_text(scan.replace("00l: l=2n", "00l: l=4n"), encoding="utf-8")
    assert symatlas.check(tmp_path) == ["space:77, general conditions: the scan has 00l: l=4n, and the page 00l: l=2n"]


def test_sheet(tmp_path):
    symatlas.sheet([77, symatlas.from_generators("-x,-y+1/5")], tmp_path / "a.pdf", "Letter")
    in_process("sheet", "77", "--generators=-x,-y+1/5", "--out", tmp_path / "b.pdf", "--paper", "letter")
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()


def test_build_and_serve(tmp_path, monkeypatch, capsys):
    symatlas.build(tmp_path, ["frieze:7", 1])
    assert (tmp_path / "space/1.html").is_file() and (tmp_path / "frieze/7.html").is_file()
    assert not (tmp_path / "space/2.html").exists()
    assert capsys.readouterr() == ("", "")
    monkeypatch.setattr("symatlas.site.server.Server.serve_forever", lambda server: None)
    with pytest.warns(UserWarning, match="2 of the 2467"):
        symatlas.serve(tmp_path, port=0)
    assert capsys.readouterr().out.startswith("http://127.0.0.1:")


@pytest.mark.parametrize(
    "call",
    [
        lambda folder: symatlas.show(1, "pdf"),
        lambda folder: symatlas.entries("cubic"),
        lambda folder: symatlas.check_export(folder / "absent"),
        lambda folder: symatlas.check(site=folder),
        lambda folder: symatlas.sheet([], folder / "a.pdf"),
        lambda folder: symatlas.sheet(1, folder / "a.pdf", "a9"),
        lambda folder: symatlas.build(folder, symatlas.from_generators("-x+1/5,-y,-z")),
        lambda folder: symatlas.serve(folder, port=70_000),
    ],
)
def test_bad_input_raises_our_error(call, tmp_path):
    with pytest.raises(symatlas.SymatlasError):
        call(tmp_path)
