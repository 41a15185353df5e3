"""A typed name, cut into its parts by rules that the site's finder applies too."""

from typing import NamedTuple

from symatlas.errors import ForeignGroupError
from symatlas.read.spelling import CUT, Rules, plain, quoted, rewritten

FOREIGN = {
    "superspace": "names a superspace group, and these tables hold none; name the basic space group instead.",
    "magnetic": "has the form of a magnetic name, and is no ordinary group's.",
}
"""Kinds of group that are no entries, with the reason."""

_OPEN, _CLOSE = r"[ ,;:(\[]*", r"[)\]]?"
_UNQUOTE = (r"""^ ?(['"]) ?(.*?) ?\1 ?$""", r"\2")
_CENTRE = r"(?:the |an? )?(?:inversion |symmetry )?cent(?:re|er)(?: of (?:symmetry|inversion))?(?: ?\([-.1-6m/]+\))?"
_EDGES = r"[abc]' ?=(?:[^()]|\([^()]*\))*"
_COMPONENT = r"(?:[-+0-9/. _\\]|alpha|beta|gamma|[abgαβγσ])"

HALL: Rules = (
    _UNQUOTE,
    (r" ?\(no\.? ?([0-9]+)\)$", CUT + "number"),
    (r"^hall(?: symbol)?[ :]+(space|layer|rod) ?: ?", r"\1:hall:"),
    (r"^(space|layer|rod) ?: ?(?=hall[ :])", CUT + "family"),
    (r"^(hall)(?: symbol)?[ :]+", CUT + "marked"),
    _UNQUOTE,
    # Without its prefix, a Hall symbol counts only if it has something that no Hermann–Mauguin symbol has.
    (
        r"^(?![^(]*/)(?![a-z] [1-6][_1-6]*'?(?: [1-6]+'? [1-6]+'?)?(?: 1')?$)"
        r"""(?=(- ?[a-z] |[a-z] [^(]*(?:[2346](?:[xyzuvw'"*=]|[abc]{2})|-1[a-d]|-2[abcn ])))""",
        CUT + "distinct",
    ),
)

_NAME: Rules = (
    _UNQUOTE,
    (r"^ | $|\.$", ""),
    (r"^(space|layer|rod|plane|frieze)(?:[ -]?group)?[ :]*", r"\1:"),
    ("^lg ?(?=[0-9])", "layer:"),
    ("^℘ ?", "script:p"),
    ("℘ ?", "p"),
    (r"(^|:)(?:no\.?|number|#|sg) ?(?=[0-9])", r"\1"),
    (r"([1346])[ -]?bar", r"-\1"),
    # After these, a 1 or 2 in brackets can be neither a subscript nor the number of the type.
    (r"([a-n]|[nd] ?-? ?3-?|h\^[0-9]+|^(?:[a-z]+:)?[0-9]{2,3}) ?[(\[] ?([12]) ?[)\]](?=$|[ ,(])", r"\1:o\2"),
    (r"([2346])(?:\(([1-5])\)|~([1-5])~)", r"\1_\2\3"),
    # Schoenflies symbols: the superscript last, after a caret.
    (r"(^|:)([cdstov])\^([0-9]+) ?_(\w+)", r"\1\2\4^\3"),
    (r"(^|:)([cdtov]_?[1-6]?[hvdis]|[ds]_?[2346])[ -]?([0-9]+)(?=$|[ :])", r"\1\2^\3"),
    (r"(^|^space:)([tov])[ -]?([0-9]+)(?=$|[ :])", r"\1\2^\3"),
    (r"(^|:)([cdstov][1-6]?[hvdis]?)\.([0-9]+)", r"\1\2^\3"),
    (r"_(?=.*\^)", ""),
    # An underscore after the lattice letter shows that they all stand for spaces.
    (r"^([pabcifrh]_[^_^]+_[^_^]+)_([^_^]+)$", r"\1 \2"),
    (r"^([pabcifrh]_[^_^]+)_([^_^]+)$", r"\1 \2"),
    (r"^([pabcifrh])_([^_^]+)$", r"\1 \2"),
    (
        r"\((?:no\.? ?|#)?([0-9]+)(?:, ?((?:origin|cell|unique|axes|setting|hex|rhomb)[^()]*)|(:[-0-9a-chr]+))\)",
        r"(No. \1) \2\3",
    ),
    # The setting, in words or as a suffix of ICSD or GSAS, becomes a label after a colon.
    (r"(?:first|1st) origin(?: choice)?|origin(?: choice)? (?:one|i\b)", "origin 1"),
    (r"(?:second|2nd) origin(?: choice)?|origin(?: choice)? (?:two|ii\b)", "origin 2"),
    (_OPEN + r"(?:(?:origin(?:[ _-]?choice)?|(?<=[(\[])choice)[ :=]*(?:no\.? ?|#)?|\bo[ -]?)([12])" + _CLOSE, r":o\1"),
    (_OPEN + rf"(?:(?:origin ?)?(?:\bat|\bon|@) ?{_CENTRE}|{_CENTRE} at (?:the )?origin)" + _CLOSE, ":@-1"),
    (
        _OPEN + r"origin ?(?:at|on|@) ?([-.1-6m]+(?: [-1-6m]+){0,2}(?:/m+)?)(?:/[a-n]+)?"
        rf"(?:,? at [-0-9/, ]+ from {_CENTRE})?" + _CLOSE,
        r":@\1",
    ),
    (":@-4m2", ":@-42m"),
    (r"(:@[-1-6m/]*)\.+", r"\1"),
    (r":@\.+", ":@"),
    (_OPEN + r"(?:cell choice|setting)[ -]?([1-3])" + _CLOSE, r":\1"),
    (_OPEN + r"(?:unique axis|axes) ([-abc]+)" + _CLOSE, r":\1"),
    (_OPEN + r"(?:(?:hexagonal axes|h)[ ,]+)?(?:(r)everse|obverse)(?: setting)?" + _CLOSE, r":h\1"),
    (_OPEN + r"(?:(h)ex(?:agonal)?|(r)hombohedral)(?: axes| setting)?" + _CLOSE, r":\1\2"),
    (_OPEN + r"(?:first|1st) setting" + _CLOSE, ":1"),
    (_OPEN + r"(?:second|2nd) setting" + _CLOSE, ":2"),
    (r"([0-9a-gi-n])(?: ?[:(] ?| )?(?:(h) ?(r)|([hr]) ?(s))\)?$", r"\1:\2\3\4\5"),
    (_OPEN + r"(?<!:[hr])s\)?$", ":o1"),
    (_OPEN + r"z\)?$", ":o2"),
    (r"([0-9a-gi-n]) ?[:(]? ?([hr])\)?$", r"\1:\2"),
    (" ?: ?", ":"),
    (r"(:-?[abc]):([1-3])|(:o?[12]):([-abc]{3,4})", r"\1\2\3\4"),
    (r"^([0-9]+) ([pabcifr][^:]+)$", r"\2 (No. \1)"),
)

NAME: Rules = (
    # A row of subgroups or supergroups names a type: its index and its cell speak of the page that it stands on.
    (rf"^\[[0-9]+\] ?([^()]*?) ?\({_EDGES}\)", r"\1"),
    (rf" ?\({_EDGES}\)(?= ?\((?:[^()]*, ?)?[0-9]+\)[,;]?$)", ""),
    (r"^\[[0-9]+\] ?|[,; ]+$", ""),
    (rf" ?\(({_EDGES})\)$", CUT + "change"),
    # A page's title.
    (r"^([^,]+), (space|layer|rod|plane|frieze) group ([0-9]+)(?=,|$)", r"\2:\1 (No. \3)"),
    # Quotes come in pairs. An apostrophe that is left after the symbol's start is a prime.
    (r"^ ?''(.*)'' ?$", r"\1"),
    (r"""^[ "]*'(.*?)'(?=[ ".]*$| ?[(,])""", r"\1"),
    (r"""^['" ]+|[" ]+$""", ""),
    (r"(')", CUT + "magnetic"),
    # A modulation vector, with or without phase shifts after it; a number in four parts; de Wolff's P:Pnma:1-1s.
    (
        rf"(\()(?=[^()]*[abgαβγσ])(?:{_COMPONENT}{{3,30}}|(?:{_COMPONENT}{{1,12}},){{2}}{_COMPONENT}{{1,12}})\)"
        r"|(\()[^,()]*,[^,()]*,[^,()]*\) ?[0stqh][ 0stqh]*$|(^|[ (])[0-9]+(?:\.[a-z]?[0-9]+){3}|^([a-z]): ?[a-z].*:.*",
        CUT + "superspace",
    ),
    (
        r" ?\((?=[^,()]*[a-cx-z][^,()]*,[^,()]*[a-cx-z])([-+*/., ;0-9a-cx-z]*)\)(?=(?: ?\(no\.? ?[0-9]+\))?$)",
        CUT + "change",
    ),
    # The numbers of Belov, Neronova and Smirnova or of Opechowski and Guccione, and unified symbols.
    (
        r"(?:^|[ (#:])([0-9]+)\.[1-9][0-9]*(?:\.[0-9]+)?\)?$"
        r"|^(magnetic|bns|og|uni)[ :]|^(?![cdstov][1-6]?[hvdis]?\.|no\.)([a-z])[^.( ]*\.1(?![0-9])",
        CUT + "magnetic",
    ),
    *_NAME,
    (r"[ ,]*(?:\((?:[^()]*, ?)?(?:no\.? ?|#)?([0-9]+)\)|(?:no\.? ?|#)([0-9]+))", CUT + "number"),
    *_NAME,
    (r"^(space|layer|rod|plane|frieze|script):", CUT + "prefix"),
    (r"(:.*)", CUT + "label"),
    # spglib's form: the standard symbol, then the setting's.
    (r"^([^=]*=[^=]*?) ?=[^=]*$", r"\1"),
    (r"^([^=]+?) ?= ?(?=[^=]*$)", CUT + "standard"),
    (r"^0+(?=[0-9]+$)", ""),
)


class Parts(NamedTuple):
    """What a name says. A part that it lacks is empty."""

    symbol: str
    """Or the number alone. It keeps its case, spaces and subscripts."""
    prefix: str = ""
    standard: str = ""
    """The symbol of the type, where the name has that too."""
    label: str = ""
    """With its colon."""
    number: str = ""
    change: str = ""


def is_superspace(text: str) -> bool:
    """Of a name in plain notation."""
    return "superspace" in rewritten(text, NAME)[1]


def name_parts(text: str) -> Parts:
    """Of any name but a Hall symbol."""
    symbol, parts = rewritten(plain(" ".join(text.split())), NAME)
    for kind, reason in FOREIGN.items():
        if kind in parts:
            raise ForeignGroupError(f"{quoted(text)} {reason}")
    return Parts(symbol, **parts)
