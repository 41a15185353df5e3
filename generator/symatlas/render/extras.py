"""The parts of the site that are built only on request."""

from typing import NamedTuple


class Extras(NamedTuple):
    """The templates get this as `extras`, and the theme's as `config.extra.extras`."""

    sheets: bool = False
    workbench: bool = False

    @property
    def names(self) -> list[str]:
        """Of those that are asked for."""
        return [name for name, wanted in self._asdict().items() if wanted]


NO_EXTRAS = Extras()
