"""What a page may load: the templates' files and `data:` addresses, and nothing else."""

import mimetypes
from typing import Any
from urllib.parse import unquote

from reportgen.errors import InputError, Problem
from reportgen.font_files import FONT_SUFFIXES, check_font
from reportgen.messages import text
from reportgen.render.logged_problems import ALLOWED_FILES, log_refusal
from reportgen.templating import Templates

# Not a real folder: addresses under it are answered from the templates in memory.
ROOT = "file:///templates/"
_LONGEST_NAME_SHOWN = 200


def template_fetcher(templates: Templates) -> Any:
    """The class is made here, since WeasyPrint is imported only when a PDF is wanted."""
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class TemplateFetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url.startswith("data:"):
                return super().fetch(url, headers)
            try:
                content, kind = _template_file(templates, url)
            except InputError as error:
                log_refusal(error)
                raise
            return URLFetcherResponse(url, content, {"Content-Type": kind})

    return TemplateFetcher(allowed_protocols={"data"})


def _template_file(templates: Templates, url: str) -> tuple[bytes, str]:
    """Its content and its media type."""
    name = unquote(url.removeprefix(ROOT))
    content = templates.content(name) if url.startswith(ROOT) else None
    if content is None:
        message = text("{name} is not among the templates", name=name[:_LONGEST_NAME_SHOWN])
        raise InputError(Problem(message, ALLOWED_FILES))
    if name.lower().endswith(FONT_SUFFIXES):
        check_font(content, templates.shown_name(name))
    kind, _ = mimetypes.guess_type(name)
    return content, kind or "application/octet-stream"
