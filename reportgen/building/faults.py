"""An exception, as the messages that a build keeps of it."""

from reportgen.errors import ReportgenError
from reportgen.messages import Text, system_reason, text, verbatim


def internal_error(error: Exception) -> Text:
    return text("internal error ({kind}): {reason}", kind=type(error).__name__, reason=error)


def reason_of(error: OSError) -> Text:
    """Windows has its own words, which are more exact, and already in its user's language."""
    reason = system_reason(error)
    if error.strerror and error.strerror != reason:
        return verbatim(error.strerror)
    return reason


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
