"""From a composition to PDF bytes, with no access to the network or to users' folders."""

import datetime
import io
import logging
import mimetypes
import re
import warnings
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Executor
from contextlib import contextmanager
from functools import cache, lru_cache, partial
from typing import Any
from urllib.parse import unquote

from reportgen.errors import InputError, Problem
from reportgen.figures.drawing import Drawing, Request, Style
from reportgen.font_files import FONT_SUFFIXES, check_font
from reportgen.messages import text, verbatim
from reportgen.render.composition import Composition
from reportgen.render.drawing_image import DrawingImage
from reportgen.render.engine import load_weasyprint
from reportgen.render.pagination import paginated
from reportgen.scratch import full_folder_explained
from reportgen.templating import Templates

# Not a real folder: addresses under it are answered from the templates in memory.
_ROOT = "file:///templates/"
_LOGGER = logging.getLogger("weasyprint")
_ALLOWED_FILES = text("A page may use the template folder's files and a self-contained logo only.")
_CHECK_THE_FONT = text("Check the font that its @font-face rule names.")


def draw_figures(requests: list[Request], style: Style) -> list[Drawing]:
    from reportgen.figures.draw import draw_all

    return draw_all(requests, style)


def write_pdf(
    composition: Composition,
    templates: Templates,
    attachments: Mapping[str, bytes],
    made: datetime.datetime,
    painter: Executor | None = None,
) -> bytes:
    """`painter`, if any, draws the figures while this process lays the pages out."""
    work = partial(draw_figures, list(composition.figures.values()), composition.style)
    drawings = painter.submit(work).result if painter else cache(work)
    weasyprint = load_weasyprint()
    with full_folder_explained(), _logged_errors_fail():
        sheets, fonts, fetcher = _styling(templates, tuple(composition.look.stylesheets))
        images = _images(composition, drawings)

        document = paginated(
            composition.html,
            composition.look.floats,
            lambda html: weasyprint.HTML(string=html, base_url=_ROOT, url_fetcher=fetcher),
            lambda page: page.render(stylesheets=sheets, font_config=fonts, cache=images),
        )
        attached = [
            weasyprint.Attachment(
                file_obj=io.BytesIO(content),
                name=name,
                created=made,
                modified=made,
                relationship="Source",
                url_fetcher=fetcher,
            )
            for name, content in attachments.items()
        ]
        return bytes(document.write_pdf(attachments=attached))


def _images(composition: Composition, drawings: Callable[[], list[Drawing]]) -> dict[str, Any]:
    """WeasyPrint looks in its image cache before it fetches an address."""

    def figure(index: int) -> str:
        return drawings()[index].operators

    images = {
        address: DrawingImage(request.width, request.height, partial(figure, index))
        for index, (address, request) in enumerate(composition.figures.items())
    }
    for address, formula in composition.formulas.items():
        images[address] = DrawingImage(
            formula.width, formula.height, partial(str, formula.operators)
        )
    return images


@lru_cache(maxsize=8)
def _styling(templates: Templates, names: tuple[str, ...]) -> tuple[list[Any], Any, Any]:
    """Parsed stylesheets and loaded fonts, kept from one report to the next."""
    from weasyprint import CSS
    from weasyprint.text.fonts import FontConfiguration

    fonts, fetcher = FontConfiguration(), _fetcher(templates)
    with _logged_errors_fail():
        sheets = [
            CSS(
                string=templates.text(name),
                base_url=_ROOT + name,
                font_config=fonts,
                url_fetcher=fetcher,
            )
            for name in (*names, "shared/custom.css")
        ]
    return sheets, fonts, fetcher


def _fetcher(templates: Templates) -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class TemplateFetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url.startswith("data:"):
                return super().fetch(url, headers)
            name = unquote(url.removeprefix(_ROOT))
            content = templates.content(name) if url.startswith(_ROOT) else None
            if content is None:
                # WeasyPrint swallows some refusals, those of fonts and of links in an SVG.
                message = text("{name} is not among the templates", name=name[:200])
                _LOGGER.error(InputError(Problem(message, _ALLOWED_FILES)))
                raise ValueError("refused")
            if name.lower().endswith(FONT_SUFFIXES):
                try:
                    check_font(content, templates.shown_name(name))
                except InputError as error:
                    _LOGGER.error(error)
                    raise
            kind = mimetypes.guess_type(name)[0] or "application/octet-stream"
            return URLFetcherResponse(url, content, {"Content-Type": kind})

    return TemplateFetcher(allowed_protocols={"data"})


class _Collector(logging.Handler):
    """The faults that WeasyPrint only logs, before it goes on without the file."""

    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.problems: list[Problem] = []

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()[:300]
        if isinstance(record.msg, InputError):
            self.problems += record.msg.problems
        elif record.levelno >= logging.ERROR:
            self.problems.append(Problem(verbatim(message), _ALLOWED_FILES))
        elif found := re.fullmatch("Font-face (.*) cannot be loaded", message):
            unloaded = text("Font-face {family} cannot be loaded", family=found[1])
            self.problems.append(Problem(unloaded, _CHECK_THE_FONT))
        elif message.startswith("Font-face"):
            self.problems.append(Problem(verbatim(message), _CHECK_THE_FONT))


@contextmanager
def _logged_errors_fail() -> Iterator[None]:
    """A report with a missing picture, stylesheet or font must not pass for a good one."""
    collector = _Collector()
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    _LOGGER.addHandler(collector)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="weasyprint")
            yield
        if collector.problems:
            raise InputError(collector.problems[0])
    except Exception:
        # WeasyPrint tries a font once: the next report would go without it, in silence.
        _styling.cache_clear()
        raise
    finally:
        _LOGGER.removeHandler(collector)
