"""Text that holds a file's words, made safe for a terminal."""


def printable(text: str) -> str:
    """A file's own words must not steer the terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else "?" for c in text)


def printed(text: str) -> str:
    """The same for a document, whose own line ends stay."""
    return "\n".join(map(printable, text.split("\n")))
