"""Running an app on waitress."""

import errno
import logging
import socket
import threading
import webbrowser
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from flask import Flask
from waitress import wasyncore
from waitress.server import create_server

from solvers.core import TriposError

# Windows reports a port that is taken or reserved as a matter of access.
_TAKEN = (errno.EADDRINUSE, errno.EACCES, 10013, 10048)
# The app refuses a large request politely. Waitress cuts off one that is this many times larger still.
_SIZE_MARGIN = 4


def listen(host: str, port: int | None, usual_port: int = 0) -> socket.socket:
    """A socket on the named port; with none named, on the usual port or else any that is free."""
    try:
        addresses = socket.getaddrinfo(host.strip("[]"), None, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        raise TriposError(f"'{host}' is not an address of this computer. Try --host 127.0.0.1 or 0.0.0.0.") from None
    # 'localhost' has an address of each family, and IPv4 is the one that is always there.
    family, *_, address = min(addresses, key=lambda found: found[0] != socket.AF_INET)
    try:
        return socket.create_server((str(address[0]), usual_port if port is None else port), family=family)
    except OSError as error:
        if error.errno not in _TAKEN:
            raise TriposError(f"Cannot listen on {host}: is it an address of this computer?") from None
        if port is None:
            return listen(host, 0)
        reason = "is already in use" if error.errno in (errno.EADDRINUSE, 10048) else "is in use or reserved"
        raise TriposError(f"Port {port} {reason}. Name another with --port, or leave --port out.") from None


def listen_again(host: str, port: int) -> socket.socket:
    """Never on another port that happens to be free, as the links that were sent may name this one."""
    try:
        return listen(host, port)
    except TriposError as error:
        raise TriposError(str(error).replace("or leave --port out", "or stop the program that has it")) from None


def open_in_browser(url: str) -> None:
    # A browser that runs in the terminal would hold up the server.
    threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()


class Server:
    """Connections are accepted from the moment that this is made. `tuning` is passed on to waitress."""

    def __init__(self, app: Flask, listener: socket.socket, **tuning: Any) -> None:
        # Waitress names the path of a request that fails, and a path may be a secret.
        logging.getLogger("waitress").setLevel(logging.CRITICAL + 1)
        host, self.port = listener.getsockname()[:2]
        host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
        self.url = f"http://[{host}]:{self.port}" if ":" in host else f"http://{host}:{self.port}"
        settings: dict[str, Any] = {
            "ident": "tripos",
            "max_request_body_size": _SIZE_MARGIN * app.config["MAX_CONTENT_LENGTH"] + app.config["UPLOAD_BYTES"],
            "max_request_header_size": 32 * 1024,
            "asyncore_use_poll": True,
        }
        self._channels: dict[int, Any] = {}
        self._waitress: Any = create_server(app, map=self._channels, sockets=[listener], **settings | tuning)

    def run(self) -> None:
        """Serve until Ctrl+C."""
        self._waitress.run()

    @contextmanager
    def in_background(self) -> Iterator[str]:
        """Serve from a thread, at the address that this yields."""
        thread = threading.Thread(target=self.run, daemon=True)
        thread.start()
        try:
            yield self.url
        finally:
            self._waitress.task_dispatcher.shutdown()
            # Sockets are closed by the thread that polls them.
            self._waitress.trigger.pull_trigger(lambda: wasyncore.close_all(self._channels))
            thread.join()
