"""An exception, as the messages that a build keeps of it."""

from reportgen.errors import ReportgenError
from reportgen.messages import Text, text, verbatim


def internal_error(error: Exception) -> Text:
    return text("internal error ({kind}): {reason}", kind=type(error).__name__, reason=error)


def lines_of(error: ReportgenError) -> list[Text]:
    """One message a line. One that spans several cannot be cut in French, and stays in English."""
    found = []
    for message in error.messages:
        lines = message.splitlines()
        if lines == [message]:
            found.append(message)
        else:
            found += map(verbatim, lines)
    return found
