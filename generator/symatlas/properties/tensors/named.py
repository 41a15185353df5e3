"""Physical properties by name: the Jahn symbol of each, and how its matrix is customarily written (Nye, 1957)."""

import re
from typing import NamedTuple

from symatlas.properties.tensors.jahn import Jahn, TensorError, jahn


class Property(NamedTuple):
    name: str
    """Empty for a bare Jahn symbol."""
    symbol: str
    letter: str = "T"
    relation: str = ""
    doubled: tuple[int, ...] = ()
    """Which of the matrix's two indices bring a factor 2 when they are 4, 5 or 6."""
    aliases: tuple[str, ...] = ()

    @property
    def jahn(self) -> Jahn:
        return jahn(self.symbol)


PROPERTIES = (
    Property("pyroelectric", "V", "p", "polarization per change of temperature", (), ("polar", "ferroelectric")),
    Property("dielectric", "[V2]", "K", "electric displacement per field", (), ("permittivity",)),
    Property("thermal expansion", "[V2]", "a", "strain per change of temperature"),
    Property("conductivity", "[V2]", "k", "current per field", (), ("electrical conductivity", "thermal conductivity")),
    Property("magnetic susceptibility", "[V2]", "X", "magnetization per field"),
    Property("optical activity", "e[V2]", "g", "the gyration tensor", (), ("gyration", "optically active")),
    Property("piezoelectric", "V[V2]", "d", "polarization per stress", (1,), ("piezoelectric strain",)),
    Property("piezoelectric stress", "V[V2]", "e", "polarization per strain"),
    Property(
        "second-harmonic",
        "V[V2]",
        "d",
        "polarization per product of two fields",
        (),
        ("shg", "second-harmonic generation"),
    ),
    Property("Kleinman", "[V3]", "d", "second-harmonic generation far from resonance"),
    Property(
        "electro-optic", "[V2]V", "r", "change of impermeability per field", (), ("pockels", "linear electro-optic")
    ),
    Property(
        "Kerr", "[V2][V2]", "R", "change of impermeability per product of two fields", (), ("quadratic electro-optic",)
    ),
    Property("elastic", "[[V2]2]", "c", "the stiffness, or stress per strain", (), ("stiffness", "elastic stiffness")),
    Property("compliance", "[[V2]2]", "s", "strain per stress", (0, 1), ("elastic compliance",)),
    Property("photoelastic", "[V2][V2]", "p", "change of impermeability per strain", (), ("elasto-optic",)),
    Property("piezo-optic", "[V2][V2]", "q", "change of impermeability per stress", (1,)),
    Property("third-order elastic", "[[V2]3]", "c", "Brugger's constants"),
    Property("ferromagnetic", "aeV", "M", "the spontaneous magnetization", (), ("magnetization", "pyromagnetic")),
    Property("toroidal", "aV", "T", "the toroidal moment", (), ("ferrotoroidic",)),
    Property("magnetoelectric", "aeV2", "a", "polarization per magnetic field"),
    Property("piezomagnetic", "aeV[V2]", "Q", "magnetization per stress", (1,)),
)


def _key(name: str) -> str:
    """Without case, spacing and the endings by which `piezoelectricity` differs from `piezoelectric`."""
    letters = re.sub(r"[\W_]", "", name.lower().replace("2nd", "second").replace("3rd", "third"))
    return re.sub("(ic)?(ity|ism|al|s)?(tensor|constants?|coefficients?|effect)?$", "", letters)


def named_property(text: str) -> Property | None:
    """None if no property has this name."""
    key = _key(text[:100])
    return next((known for known in PROPERTIES if key in map(_key, (known.name, *known.aliases))), None)


def read_property(text: str) -> Property:
    """A property's name, or a Jahn symbol."""
    if known := named_property(text):
        return known
    if re.fullmatch(r"[\w -]*", text) and len(re.findall("(?![aevV])[A-Za-z]", text)) > 1:
        names = ", ".join(known.name for known in PROPERTIES)
        raise TensorError(f'"{text[:40]}" is no property; give a Jahn symbol such as V[V2], or one of {names}.')
    return Property("", jahn(text).symbol)
