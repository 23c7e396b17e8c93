"""A class saving at once: the latency of `tripos serve`, and whether killing it loses an acknowledged save.

It generates an exam in a temporary folder and starts its own server on loopback. Run: python benchmarks/serve_load.py
"""

import argparse
import asyncio
import csv
import json
import math
import os
import platform
import random
import re
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlencode, urlsplit

from generator.key import read_key
from tripos.web.guards import CSRF_COOKIE, CSRF_HEADER
from tripos.web.tuning import tuning

LOOPBACK = "127.0.0.1"
QUESTIONS = ("rc-beam-on-masonry", "pad-footing-axial")
WINDOW_SECONDS = 10
REQUEST_SECONDS = 60
RUN_SECONDS = 600
MOST_CANDIDATES = 1000
AIM = 5
TRIPOS = [sys.executable, "-m", "tripos"]


@dataclass(frozen=True)
class Reply:
    """`status` is 0 if no whole reply came."""

    status: int
    seconds: float
    body: bytes = b""


def request(path: str, form: dict[str, object] | None = None) -> bytes:
    token, body = "t" * 43, urlencode(form or {})
    return (
        f"{'POST' if form else 'GET'} {path} HTTP/1.1\r\nHost: {LOOPBACK}\r\nCookie: {CSRF_COOKIE}={token}\r\n"
        f"{CSRF_HEADER}: {token}\r\nContent-Type: application/x-www-form-urlencoded\r\n"
        f"Content-Length: {len(body)}\r\n\r\n{body}"
    ).encode()


async def _send(port: int, message: bytes, due: float, connections: list[asyncio.StreamWriter]) -> Reply:
    await asyncio.sleep(due - time.perf_counter())
    try:
        async with asyncio.timeout(REQUEST_SECONDS):
            reader, writer = await asyncio.open_connection(LOOPBACK, port)
            # Left open, as a browser leaves it.
            connections.append(writer)
            writer.write(message)
            head = await reader.readuntil(b"\r\n\r\n")
            length = re.search(rb"Content-Length: (\d+)", head)
            body = await reader.readexactly(int(length[1]) if length else 0)
    except (OSError, EOFError):
        return Reply(0, math.inf)
    # From when it was due, so that a queue on this side cannot hide a slow server.
    return Reply(int(head.split()[1]), time.perf_counter() - due, body)


def wave(port: int, messages: Sequence[bytes], seconds: float = WINDOW_SECONDS) -> list[Reply]:
    """Each message on a connection of its own, at the same random moments in every wave."""

    async def run() -> list[Reply]:
        start, moments, connections = time.perf_counter() + 0.1, random.Random(1), list[asyncio.StreamWriter]()
        sends = [_send(port, message, start + moments.uniform(0, seconds), connections) for message in messages]
        replies = await asyncio.gather(*sends)
        for connection in connections:
            connection.close()
        return replies

    return asyncio.run(run())


@contextmanager
def after(seconds: float, action: Callable[[], None]) -> Iterator[None]:
    timer = threading.Timer(seconds, action)
    timer.start()
    try:
        yield
    finally:
        timer.cancel()


@contextmanager
def server(folder: Path) -> Iterator[tuple[subprocess.Popen[str], int]]:
    command = [*TRIPOS, "serve", str(folder), "--host", LOOPBACK, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process, after(RUN_SECONDS, process.kill):
        try:
            ports = (re.search(r"^Serving .*:(\d+) ", line) for line in process.stdout or ())
            found = next(filter(None, ports), None) or sys.exit("The server did not start.")
            yield process, int(found[1])
        finally:
            process.kill()


def percentile(replies: Sequence[Reply], share: float) -> float:
    return 1000 * sorted(reply.seconds for reply in replies)[math.ceil(share * len(replies)) - 1]


def errors(replies: Sequence[Reply]) -> int:
    return sum(reply.status != 200 for reply in replies)


def measure(folder: Path) -> bool:
    first, second = (f"q1-{ask.name}" for ask in read_key(folder).asks[:2])

    def saves(field: str, sequence: int) -> list[bytes]:
        common = {"page": "load", "sequence": sequence, f"base:{field}": 0}
        return [request(f"{path}/save", common | {f"text:{field}": number}) for number, path in enumerate(paths)]

    with server(folder) as (process, port):
        with (folder / "online" / "links.csv").open(encoding="utf-8-sig", newline="") as file:
            paths = [urlsplit(row["link"]).path for row in csv.DictReader(file)]
        waves = {
            "open the paper": wave(port, [request(path) for path in paths]),
            "empty route": wave(port, [request("/health")] * len(paths)),
            "save": wave(port, saves(first, 1)),
        }
        # A denser wave, so that saves are under way when the server dies.
        with after(0.6, process.kill):
            interrupted = wave(port, saves(second, 2), seconds=1)
    with server(folder) as (_, port):
        states = wave(port, [request(f"{path}/save", {"page": "check", "sequence": 1}) for path in paths], seconds=2)
    kept: list[dict[str, Any]] = [json.loads(state.body)["answers"] if state.status == 200 else {} for state in states]

    def lost(field: str, replies: Sequence[Reply]) -> int:
        acknowledged = [number for number, reply in enumerate(replies) if reply.status == 200]
        return sum(kept[number].get(field, {}).get("text") != str(number) for number in acknowledged)

    print(f"{len(paths)} candidates in {WINDOW_SECONDS} s; {platform.platform()}, {os.cpu_count()} CPUs")
    print(f"{'':16}{'errors':>8}{'median ms':>12}{'95th ms':>12}{'worst ms':>12}")
    for name, replies in waves.items():
        print(f"{name:16}{errors(replies):8}" + "".join(f"{percentile(replies, p):12.1f}" for p in (0.5, 0.95, 1)))
    ratio = percentile(waves["save"], 0.95) / percentile(waves["empty route"], 0.95)
    print(f"At the 95th percentile a save takes {ratio:.1f} times the empty route (aim: within {AIM}).")
    losses, acknowledged = (lost(first, waves["save"]), lost(second, interrupted)), len(paths) - errors(interrupted)
    print(f"Answers lost: {losses[0]}.")
    print(f"Killed mid-run: {acknowledged} of {len(paths)} saves had been acknowledged, and {losses[1]} were lost.")
    return not any(map(errors, waves.values())) and not any(losses) and 0 < acknowledged < len(paths)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--candidates", type=int, default=500, help=f"from 20 to {MOST_CANDIDATES}; by default 500")
    count = parser.parse_args().candidates
    if not 20 <= count <= MOST_CANDIDATES:
        parser.error(f"--candidates must be from 20 to {MOST_CANDIDATES}")
    # This side needs as many open files as the server does.
    tuning("")
    with tempfile.TemporaryDirectory(prefix="tripos-load-") as scratch:
        options = [*(f"--question={name}" for name in QUESTIONS), f"--count={count}", "--seed=1", "--no-pdf"]
        command = [*TRIPOS, "generate", *options, "--out", scratch]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, timeout=RUN_SECONDS)
        if not measure(Path(scratch)):
            sys.exit("Failed: there was an error or a lost answer, or the kill did not fall among the saves.")


if __name__ == "__main__":
    main()
