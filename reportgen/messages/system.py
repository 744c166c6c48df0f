"""Why the operating system refused something, which Python words in English only."""

import errno

from reportgen.messages.sentences import Text, text, verbatim

_REASONS = {
    errno.EACCES: text("Permission denied"),
    errno.EBUSY: text("Device or resource busy"),
    errno.ECONNREFUSED: text("Connection refused"),
    errno.EDQUOT: text("Disk quota exceeded"),
    errno.EEXIST: text("File exists"),
    errno.EFBIG: text("File too large"),
    errno.EIO: text("Input/output error"),
    errno.EISDIR: text("Is a directory"),
    errno.ELOOP: text("Too many levels of symbolic links"),
    errno.EMFILE: text("Too many open files"),
    errno.ENAMETOOLONG: text("File name too long"),
    errno.ENOENT: text("No such file or directory"),
    errno.ENOMEM: text("Cannot allocate memory"),
    errno.ENOSPC: text("No space left on device"),
    errno.ENOTDIR: text("Not a directory"),
    errno.EPERM: text("Operation not permitted"),
    errno.EROFS: text("Read-only file system"),
}


def system_reason(error: Exception) -> Text:
    if not isinstance(error, OSError):
        return verbatim(error)
    return _REASONS.get(error.errno or 0) or verbatim(error.strerror or error)
