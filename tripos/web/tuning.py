"""Settings that let waitress carry a whole class."""

import sys
from contextlib import suppress
from urllib.parse import urlsplit

_WANTED_FILES = 8192
# A connection may also hold a temporary file, and the database and marking need some of their own.
_SPARE_FILES = 64


def _most_connections() -> int:
    if sys.platform == "win32":
        # There select() takes at most 512 sockets.
        return 500
    import resource

    def capped(limit: int) -> int:
        return _WANTED_FILES if limit == resource.RLIM_INFINITY else min(limit, _WANTED_FILES)

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if capped(soft) < capped(hard):
        # macOS starts a program with room for only 256 files.
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (capped(hard), hard))
    return max(16, (capped(resource.getrlimit(resource.RLIMIT_NOFILE)[0]) - _SPARE_FILES) // 2)


def tuning(public_url: str) -> dict[str, object]:
    """By default, a hundred idle browsers would keep everyone else out for two minutes."""
    public = urlsplit(public_url)
    return {
        "connection_limit": _most_connections(),
        "channel_timeout": 5,
        "cleanup_interval": 1,
        "threads": 16,
        # Taken from the option, so that no header of a proxy has to be trusted.
        "url_scheme": public.scheme or "http",
        "url_prefix": public.path,
    }
