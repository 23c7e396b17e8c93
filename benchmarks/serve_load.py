"""A class at once: the latency of `tripos serve` and of hosted practice, and whether either loses an answer.

It starts its own servers on loopback, with their data in a temporary folder. Run: python benchmarks/serve_load.py
"""

import argparse
import asyncio
import csv
import itertools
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
from generator.variant import draw_variant
from question_bank import bank_question, question_ids
from tripos.web.guards import CSRF_COOKIE, CSRF_HEADER
from tripos.web.tuning import tuning

LOOPBACK = "127.0.0.1"
QUESTIONS = ("rc-beam-on-masonry", "pad-footing-axial")
WINDOW_SECONDS = 10
REQUEST_SECONDS = 60
RUN_SECONDS = 600
MOST_CANDIDATES = 1000
AIM = 3
STUDENTS, CHECK_SECONDS, ROUNDS = 300, 30, 3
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
        f"{CSRF_HEADER}: {token}\r\nAccept: {'application/json' if form else 'text/html'}\r\n"
        "Content-Type: application/x-www-form-urlencoded\r\n"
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


def wave(
    port: int, messages: Sequence[bytes], seconds: float = WINDOW_SECONDS, moments: Sequence[float] = ()
) -> list[Reply]:
    """Each message on a connection of its own: at its moment, or else at the same random ones in every wave."""
    chance = random.Random(1)
    moments = moments or [chance.uniform(0, seconds) for _ in messages]

    async def run() -> list[Reply]:
        start, connections = time.perf_counter() + 0.1, list[asyncio.StreamWriter]()
        sends = [_send(port, each, start + at, connections) for each, at in zip(messages, moments, strict=True)]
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
def server(*arguments: object) -> Iterator[tuple[subprocess.Popen[str], int]]:
    command = [*TRIPOS, *map(str, arguments), "--host", LOOPBACK, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process, after(RUN_SECONDS, process.kill):
        try:
            ports = (re.search(r":(\d+)/? \(press", line) for line in process.stdout or ())
            found = next(filter(None, ports), None) or sys.exit("The server did not start.")
            yield process, int(found[1])
        finally:
            process.kill()


def percentile(replies: Sequence[Reply], share: float) -> float:
    return 1000 * sorted(reply.seconds for reply in replies)[math.ceil(share * len(replies)) - 1]


def errors(replies: Sequence[Reply]) -> int:
    return sum(reply.status != 200 for reply in replies)


def link_paths(folder: Path) -> list[str]:
    with (folder / "links.csv").open(encoding="utf-8-sig", newline="") as file:
        return [urlsplit(row["link"]).path for row in csv.DictReader(file)]


def print_table(waves: dict[str, list[Reply]]) -> None:
    print(f"{'':24}{'errors':>8}{'median ms':>12}{'95th ms':>12}{'worst ms':>12}")
    for name, replies in waves.items():
        print(f"{name:24}{errors(replies):8}" + "".join(f"{percentile(replies, p):12.1f}" for p in (0.5, 0.95, 1)))


def wrong_answers(question_id: str, seed: int) -> Iterator[tuple[str, str, str]]:
    """The part, field and text of one more wrong number for each round."""
    variant, chance = draw_variant(bank_question(question_id), seed), random.Random(seed)
    for name, box in variant.question.boxes.items():
        if isinstance(value := variant.steps[name].value, float):
            yield box.letter, f"q1-{name}", f"{(value or 1) * chance.uniform(1.1, 1.6):.4g}"


def measure_practice(folder: Path) -> bool:
    """Each student has a variant of their own, from all over the bank. Their open page also polls, as ours does."""
    (folder / "class.csv").write_text("id\n" + "".join(f"s{number}\n" for number in range(STUDENTS)))
    command = ("practice", "--roster", folder / "class.csv", "--data-dir", folder / "practice")
    variants = list(zip(itertools.cycle(question_ids()), range(STUDENTS)))
    typed = [list(itertools.islice(wrong_answers(*variant), ROUNDS)) for variant in variants]
    with server(*command) as (_, port):
        homes = link_paths(folder / "practice")
        pages = [f"{home}/questions/{name}/{seed}" for home, (name, seed) in zip(homes, variants, strict=True)]
        polls, health = (
            [request(page, {"page": "poll", "sequence": 1}) for page in pages],
            [request("/health")] * STUDENTS,
        )
        waves = {
            "empty route": wave(port, health),
            "open a question": wave(port, list(map(request, pages)), CHECK_SECONDS),
        }
        for turn in range(ROUNDS):
            saves, checks = [], []
            for page, (letter, field, text) in zip(pages, (each[turn] for each in typed), strict=True):
                saves.append(
                    request(page, {"page": "load", "sequence": turn + 1, f"text:{field}": text, f"base:{field}": 0})
                )
                checks.append(request(page, {"do": f"check-{letter}"}))
            kinds = {"save": saves, "check": checks, "poll": polls * 2, "empty route, meanwhile": health}
            chance = random.Random(turn)
            saved_at = [chance.uniform(0, CHECK_SECONDS - 1) for _ in pages]
            moments = [*saved_at, *(at + 1 for at in saved_at), *(chance.uniform(0, CHECK_SECONDS) for _ in polls * 3)]
            replies = iter(wave(port, [message for each in kinds.values() for message in each], moments=moments))
            for name, messages in kinds.items():
                waves.setdefault(name, []).extend(itertools.islice(replies, len(messages)))
    # The server was killed, not stopped.
    with server(*command) as (_, port):
        kept = [json.loads(reply.body)["answers"] for reply in wave(port, polls, seconds=2)]
    lost = sum(
        own.get(field, {}).get("text") != text for own, each in zip(kept, typed, strict=True) for _, field, text in each
    )
    unmarked = sum(b"data-verdict" not in reply.body for reply in waves["check"])
    print(f"{STUDENTS} students practising, each checking a wrong answer every {CHECK_SECONDS} s")
    print_table(waves)
    print(f"Answers lost: {lost}. Checks with no verdict: {unmarked}.")
    return not (lost or unmarked or any(map(errors, waves.values())))


def measure(folder: Path) -> bool:
    first, second = (f"q1-{ask.name}" for ask in read_key(folder).asks[:2])

    def saves(field: str, sequence: int) -> list[bytes]:
        common = {"page": "load", "sequence": sequence, f"base:{field}": 0}
        return [request(f"{path}/save", common | {f"text:{field}": number}) for number, path in enumerate(paths)]

    with server("serve", folder) as (process, port):
        paths = link_paths(folder / "online")
        waves = {
            "open the paper": wave(port, [request(path) for path in paths]),
            "empty route": wave(port, [request("/health")] * len(paths)),
            "save": wave(port, saves(first, 1)),
        }
        # A denser wave, so that saves are under way when the server dies.
        with after(0.6, process.kill):
            interrupted = wave(port, saves(second, 2), seconds=1)
    with server("serve", folder) as (_, port):
        states = wave(port, [request(f"{path}/save", {"page": "check", "sequence": 1}) for path in paths], seconds=2)
    kept: list[dict[str, Any]] = [json.loads(state.body)["answers"] if state.status == 200 else {} for state in states]

    def lost(field: str, replies: Sequence[Reply]) -> int:
        acknowledged = [number for number, reply in enumerate(replies) if reply.status == 200]
        return sum(kept[number].get(field, {}).get("text") != str(number) for number in acknowledged)

    print(f"{len(paths)} candidates in {WINDOW_SECONDS} s; {platform.platform()}, {os.cpu_count()} CPUs")
    print_table(waves)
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
        if not measure_practice(Path(scratch)):
            sys.exit("Failed: there was an error or a lost answer in practice.")


if __name__ == "__main__":
    main()
