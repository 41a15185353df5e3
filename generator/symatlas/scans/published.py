"""The pages of a built site, checked as they lie on disk."""

from pathlib import Path

from symatlas.errors import FileError
from symatlas.render.links import page_path
from symatlas.scans.comparison import Result, check
from symatlas.scans.transcriptions import Transcription
from symatlas.scans.verdicts import Finding, Verdict, printable
from symatlas.site.freshness import built_pages


def require_site(folder: Path) -> None:
    """Refuse a folder that holds no page of a site."""
    if not (folder / "index.html").is_file() and not any(folder.glob("*/[0-9]*.html")):
        raise FileError(printable(f'{folder} holds no built site; give the folder that "symatlas build" wrote.'))


def within_build(folder: Path, transcriptions: list[Transcription]) -> list[Transcription]:
    """Without those whose entries the build was not asked for. A page that it wrote and that is gone stays in."""
    built = {row.id for row in built_pages(folder)}
    return [each for each in transcriptions if not built or each.setting.id in built]


def check_published(folder: Path, transcription: Transcription) -> Result:
    """A page that is missing or damaged is one difference."""
    name = page_path(transcription.setting.id)
    try:
        html = (folder / name).read_text(encoding="utf-8") if (folder / name).is_file() else None
    except UnicodeDecodeError:
        fault = "is not UTF-8 text"
    except OSError as error:
        fault = f"cannot be read ({error.strerror})"
    else:
        if html and "</html>" in html:
            return check(transcription, html)
        fault = "is missing" if html is None else "is cut short"
    return Result(transcription, [Finding("the page", "", "a whole page", f"{name} {fault}", Verdict.DIFFERS)])
