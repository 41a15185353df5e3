"""What a block says about its magnetic group, in the tags of today's dictionary or of its drafts."""

import re
from contextlib import suppress

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import determinant, negative
from symatlas.errors import FileError, SymatlasError
from symatlas.groups.closure import MAX_OPERATIONS
from symatlas.read.spelling import plain, quoted
from symatlas.read.triplets import read_triplet
from symatlas.structures.files.cif_syntax import Tags
from symatlas.structures.files.cif_words import BEYOND, MAGNETIC, OPERATIONS, SUPERSPACE
from symatlas.structures.files.structure import MagneticClaims, at_line, measured, padded

INCOMMENSURATE = (
    "The symmetry is magnetic and of a superspace group, as that of an incommensurate structure is, "
    "and such groups are not read."
)
IN_OG = "The structure is in the OG description, and only the BNS description is read; save it in its magnetic cell."

_SYMOP = "_space_group_symop_magn_"
_DRAFT = "_magnetic_space_group_symop_operation_"
_MODULATED = ("_cell_wave_vector", "_atom_site_moment_fourier", "_atom_site_fourier_wave", *BEYOND[SUPERSPACE])
_SIGNED = re.compile(r"(?i)((?:[^,]*,){2}[^,]*),\s*([-+]?\s*[1m])")
_NAMES = {
    system: [
        tag
        for part in parts
        for tag in (f"_space_group_magn_{part}_{system}", f"_magnetic_space_group_{system}_{part}")
    ]
    for system, parts in (
        ("bns", ("number", "name")),
        ("og", ("number", "name")),
        ("uni", ("name",)),
    )
}
_CHANGES = ("_space_group_magn_transform_bns_pp_abc", "_magnetic_space_group_transform_to_standard_pp_abc")


def is_magnetic(tags: Tags) -> bool:
    """Some programs put the sign of time reversal into the ordinary loop of operations."""
    ordinary = (text for tag in OPERATIONS for text in tags.column(tag, str)[:1])
    return bool(tags.unused(BEYOND[MAGNETIC])) or any(text and _SIGNED.fullmatch(text) for text in ordinary)


def _sign(text: str) -> int:
    if not re.fullmatch(r"(?i)[-+]?\s*[1m]", text):
        raise FileError(f"{quoted(text)} is no sign of time reversal, which is +1 or -1.")
    return -1 if text[0] == "-" else 1


def _operation(text: str) -> tuple[Affine, int | None]:
    text = plain(text).strip("'\" ")
    if re.search("(?i)x_?4", text):
        raise FileError(INCOMMENSURATE)
    text = re.sub("(?i)x([123])", lambda found: "xyz"[int(found[1]) - 1], text)
    signed = _SIGNED.fullmatch(text)
    operation = read_triplet(signed[1] if signed else text)
    if len(operation.matrix) != 3:
        raise FileError(f"{quoted(text)} is no magnetic operation, such as -x,y+1/2,-z,+1.")
    return operation, _sign(signed[2]) if signed else None


def _action(text: str) -> Affine | None:
    """Of `-mx,my,-mz`. Some files have only the wreck of it, beside a sound sign."""
    with suppress(SymatlasError):
        return read_triplet(re.sub("[mM]", "", text))
    return None


def _by_moment(operation: Affine, on_moment: Affine | None) -> int | None:
    """A moment goes as θ·det(W)·W."""
    proper = operation.matrix if determinant(operation.matrix) > 0 else negative(operation.matrix)
    return {proper: 1, negative(proper): -1}.get(on_moment.matrix) if on_moment else None


def _loop(tags: Tags, xyz: tuple[str, ...], *stems: str) -> list[tuple[Affine, int]]:
    """The sign ends the operation, or has a column of its own, or follows from what is done to a moment."""
    tag = next((tag for tag in xyz if any(tags.column(tag, str))), None)
    if tag is None:
        return []
    if len(tags.column(tag, str)) > MAX_OPERATIONS:
        raise at_line(tags.line(tag), f"There are more than {MAX_OPERATIONS:,} operations, which is the limit.")
    signs = [sign for stem in stems for sign in tags.column(f"{stem}timereversal", _sign)]
    actions = [action for stem in stems for action in tags.column(f"{stem}mxmymz", _action)]
    found = []
    for row, apart, action in zip(tags.column(tag, _operation), padded(signs), padded(actions)):
        if row:
            if not (sign := row[1] or apart or _by_moment(row[0], action)):
                raise at_line(tags.line(tag), "A magnetic operation does not say whether it reverses time: +1 or -1.")
            if _by_moment(row[0], action) == -sign:
                tags.warnings.append("An operation's sign and its action on moments disagree; took the sign.")
            found.append((row[0], sign))
    return found


def _change(tags: Tags) -> str | None:
    sources = tags.column("_space_group_magn_transforms_source", str.upper)
    listed = zip(tags.column("_space_group_magn_transforms_pp_abc", str), sources)
    return tags.first(_CHANGES, str) or next((change for change, source in listed if source == "BNS"), None)


def _refuse_other_descriptions(tags: Tags) -> None:
    modulated = tags.first(("_cell_modulation_dimension",), measured, needed=False) or tags.unused(_MODULATED)
    if modulated or any("ssg" in tag.lower() for tag in tags.unused(BEYOND[MAGNETIC])):
        raise FileError(INCOMMENSURATE)
    wave = tags.first(("_space_group_magn_og_wavevector_kxkykz",), str) or ""
    if tags.unused(f"{_SYMOP}og_") or re.search("[1-9]", wave):
        raise FileError(IN_OG)


def magnetic_claims(tags: Tags) -> MagneticClaims:
    _refuse_other_descriptions(tags)
    own = (f"{_SYMOP}operation_xyz", f"{_DRAFT}xyz")
    apart = tags.unused((f"{_SYMOP}operation_", _DRAFT))
    signed = tuple(tag for tag in OPERATIONS if apart or any(map(_SIGNED.fullmatch, tags.given((tag,), str))))
    operations = _loop(tags, own + signed, f"{_SYMOP}operation_", _DRAFT)
    centrings = _loop(tags, (f"{_SYMOP}centering_xyz", f"{_SYMOP}centring_xyz"), f"{_SYMOP}centering_")
    # A loop whose tag is misspelt would leave a smaller group, and a wrong one.
    if unread := [tag for tag in tags.unused((_SYMOP, _DRAFT)) if not re.search("(?i)(id|description)$", tag)]:
        raise FileError(f"{quoted(unread[0])} bears on the magnetic group, but is no tag that is known.")
    names = [(system, name) for system, spellings in _NAMES.items() for name in tags.given(spellings, str)]
    if any(text[0].isalpha() for text in tags.given(_NAMES["bns"][:2], str)):
        tags.warnings.append("The file has a name under the tag for the BNS number; read it as a name.")
    return MagneticClaims(operations, centrings, names, _change(tags))
