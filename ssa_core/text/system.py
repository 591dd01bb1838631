"""The operating system's reasons, which Python gives in English."""

import errno

from .translation import tr

_REASONS = {
    errno.ENOENT: tr("No such file or directory"),
    errno.EACCES: tr("Permission denied"),
    errno.EISDIR: tr("Is a directory"),
    errno.ENOTDIR: tr("Not a directory"),
    errno.EEXIST: tr("File exists"),
    errno.ENOSPC: tr("No space left on device"),
    errno.EROFS: tr("Read-only file system"),
    errno.EADDRINUSE: tr("Address already in use"),
}


def system_reason(error: OSError) -> str:
    """A figure for a message. A rare reason stays in the system's words."""
    return _REASONS.get(error.errno or 0) or error.strerror or str(error)
