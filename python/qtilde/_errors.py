class Error(Exception):
    """Any failure of qtilde. The message names the cause and, where there is one, the fix."""

    __module__ = "qtilde"


class InputError(Error, ValueError):
    """A bad setting or file, or an impossible request."""

    __module__ = "qtilde"


class EventError(Error):
    """An event cannot be finished. The message says how to replay it."""

    __module__ = "qtilde"
