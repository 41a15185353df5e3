"""The errors that bad input raises. Each message is one sentence for the user."""


class SymatlasError(Exception):
    """Base of every error that the user can mend."""


class UnknownNameError(SymatlasError):
    """A name fits no entry."""


class ForeignGroupError(UnknownNameError):
    """A name is that of a magnetic or superspace group."""


class AmbiguousNameError(SymatlasError):
    """A name fits several families or types."""


class TripletError(SymatlasError):
    """Text is not a coordinate triplet."""


class GeneratorError(SymatlasError):
    """Generators do not make a crystallographic group of the family."""


class LimitError(SymatlasError):
    """Input is past a stated limit."""


class FileError(SymatlasError):
    """A file cannot be read or understood."""


class ChangeError(SymatlasError):
    """A structure cannot be carried to a group, or there are several ways and none was chosen."""


class OutputError(SymatlasError):
    """A result cannot be written or served."""


class SettingNotice(UserWarning):
    """A name fitted several settings, and one was taken."""
