import hashlib
import json
import os
import shutil
import signal

import jsonschema
import pytest

from support import assert_refused, in_process, interrupted, pinned_digests, symatlas
from symatlas.api.export import _files, chosen_families
from symatlas.output.feedback import QUIET


def digests(folder):
    return {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in folder.glob("*") if path.is_file()}


def test_no_table_changes_without_its_digest(exported):
    pinned = pinned_digests()
    derived = {name: digest for name, digest in digests(exported).items() if "-" in name and name.endswith(".json")}
    changed = sorted(name for name in pinned | derived if pinned.get(name) != derived.get(name))
    assert not changed, f"These tables changed; if that is meant, run `make digests`: {' '.join(changed)}"


def test_every_entry_is_in_the_index_and_satisfies_the_schema(exported):
    schema = json.loads((exported / "schema.json").read_text())
    jsonschema.Draft202012Validator.check_schema(schema)
    validator = jsonschema.Draft202012Validator(schema)
    index = json.loads((exported / "index.json").read_text())["entries"]
    assert len(index) == 760
    for row in index:
        entry = json.loads((exported / row["file"]).read_text())
        validator.validate(entry)
        assert entry["id"] == row["id"]
    validator.validate(json.loads(in_process("show", "--generators=-x+1/7,-y,z", "--format", "json").stdout))
    assert not validator.is_valid({**entry, "positions": [{"letter": "a"}]})


def test_show_prints_the_exported_bytes(exported):
    assert in_process("show", "126:1", "--format", "json").stdout == (exported / "space-126-1.json").read_text()


def test_the_index_and_the_schema_have_the_same_bytes_in_another_process(exported, tmp_path):
    assert in_process("export", tmp_path, "frieze").returncode == 0
    assert (exported / "schema.json").read_bytes() == (tmp_path / "schema.json").read_bytes()
    name, index = next(_files(chosen_families(None), QUIET))
    assert (exported / name).read_bytes() == index.encode()


def test_a_second_run_gives_the_same_bytes_and_keeps_other_files(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    assert in_process("export", tmp_path, "frieze").returncode == 0
    first = digests(tmp_path)
    assert in_process("export", tmp_path, "frieze").returncode == 0
    assert digests(tmp_path) == first
    assert first["frieze-7.json"] == pinned_digests()["frieze-7.json"]
    assert (tmp_path / "notes.txt").read_text() == "mine"


def test_check_names_each_entry_and_field_that_differs_and_no_other(exported, tmp_path):
    folder = shutil.copytree(exported, tmp_path / "copy")
    entry = json.loads((folder / "space-77.json").read_text())
    entry["positions"][1]["site_symmetry"] = "4.."
    del entry["origin"]
    (folder / "space-77.json").write_text(json.dumps(entry))
    (folder / "space-76.json").write_text(json.dumps(json.loads((folder / "space-76.json").read_text())), "utf-16")
    (folder / "rod-41-2.json").unlink()
    (folder / "plane-1.json").write_text("{")
    (folder / "space-231.json").write_text("{}")
    before = digests(folder)
    result = in_process("export", folder, "--check")
    assert result.returncode == 1
    assert result.stdout.splitlines() == [
        "space:77 (space-77.json): origin: missing from the file",
        'space:77 (space-77.json): positions[1].site_symmetry: stored "4..", derived "2.."',
        "rod:41:2 (rod-41-2.json): the file is missing",
        "plane:1 (plane-1.json): the file is not valid JSON",
        "space-231.json: no entry has this file",
    ]
    assert digests(folder) == before


def test_a_key_that_a_later_release_added_is_no_difference(tmp_path):
    def without_normalizer(path, part=lambda data: data):
        data = json.loads(path.read_text())
        del part(data)["normalizer"]
        path.write_text(json.dumps(data))
        return data

    in_process("export", tmp_path, "frieze")
    for path in tmp_path.glob("frieze-*.json"):
        jsonschema.validate(without_normalizer(path), json.loads((tmp_path / "schema.json").read_text()))
    assert in_process("export", tmp_path, "frieze", "--check").stdout.count("normalizer: missing") == 7
    without_normalizer(tmp_path / "schema.json", lambda schema: schema["properties"])
    result = in_process("export", tmp_path, "frieze", "--check")
    assert (result.returncode, result.stderr.count("normalizer")) == (0, 1)


def test_check_passes_on_a_fresh_export(tmp_path):
    in_process("export", tmp_path, "frieze")
    result = in_process("export", tmp_path, "frieze", "--check")
    assert (result.returncode, result.stdout) == (0, f"All 7 entries in {tmp_path} are as derived.\n")


@pytest.mark.parametrize("interruption", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_export_leaves_the_last_one_whole(exported, tmp_path, interruption):
    folder = shutil.copytree(exported, tmp_path / "copy")
    result = interrupted(interruption, "plane-2.json", "export", folder, "plane", "frieze")
    assert (result.returncode, result.stdout, result.stderr) == (130, "", "Interrupted.\n")
    assert digests(folder) == digests(exported)
    assert sorted(os.listdir(folder)) == sorted(os.listdir(exported))


def test_a_folder_that_cannot_be_used_is_refused(tmp_path):
    (tmp_path / "file").write_text("mine")
    assert_refused(in_process("export", tmp_path / "file"), "not a folder")
    assert_refused(in_process("export", tmp_path / "absent", "--check"), "no export")
    assert_refused(symatlas("export", tmp_path / "new", env={**os.environ, "SYMATLAS_WORKERS": "0"}), "WORKERS")
    assert os.listdir(tmp_path) == ["file"]
