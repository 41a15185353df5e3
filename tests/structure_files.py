"""Pieces of structure files, and ways to read them back."""

from symatlas.errors import FileError
from symatlas.structures.identified import identify_file

NAME = '_space_group_name_H-M_alt "{}"\n'.format
NUMBER = "_space_group_IT_number {}\n".format


def cell(*parameters):
    tags = ["length_a", "length_b", "length_c", "angle_alpha", "angle_beta", "angle_gamma"]
    return "".join(f"_cell_{tag} {value}\n" for tag, value in zip(tags, parameters))


def loop(category, names, *rows):
    return "\n".join(["loop_", *(f"_{category}{name}" for name in names.split()), *map(str, rows), ""])


def atoms(*rows, more=""):
    return loop("atom_site_", "label fract_x fract_y fract_z " + more, *rows)


def operations(*rows):
    return loop("space_group_symop_", "operation_xyz", *rows)


def read(folder, text):
    """One structure or error, or a list of several."""
    (folder / "input").write_text(text, "utf-8")
    found = list(identify_file(str(folder / "input")))
    return found[0] if len(found) == 1 else found


def sites(found):
    return " ".join(f"{position.multiplicity}{position.letter}" for _, position in found.sites)


def assert_answer(found, expected, positions="", *words):
    """With a warning for each of the words, and with none if there are none."""
    assert not isinstance(found, FileError), found
    assert (found.entry.id or found.entry.number, sites(found)) == (expected, positions)
    assert bool(found.warnings) == bool(words), found.warnings
    assert all(word in " ".join(found.warnings) for word in words), found.warnings


def assert_error(found, *words):
    assert isinstance(found, FileError), found
    assert all(word in str(found) for word in words), found
