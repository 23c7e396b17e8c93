"""Students' own files, in a folder or a zip, and what their names say about whose they are."""

import re
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from marking.sheets.directory import Clue, Directory, Evidence, Holds
from marking.sheets.formats.workbook import is_document
from marking.sheets.limits import LARGEST_FILE
from marking.sheets.names import words
from marking.sheets.table import read_bytes
from solvers.core import TriposError

MOST_MEMBERS = 50_000
LARGEST_UNZIPPED = 500_000_000
_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".html", ".htm", ".pdf")
_UTF8_NAMES = 0x800
_MOODLE = re.compile(r"(.*)_([0-9]+)_assignsubmission_[a-z]+_?(.*)")
_CANVAS = re.compile(r"([^\W\d_]+)_(?:LATE_)?\d+_(\d+)_(.*)", re.I)
# What a student might put where Canvas has the number of the file.
_DAY_OR_YEAR = re.compile(r"[0-2]?\d|3[01]|(19|20)\d\d")
_BLACKBOARD = re.compile(r".+?_([^_]+)_attempt_\d{4}(?:-\d\d){5}_?(.*)")
_DATE = re.compile(r"(?<!\d)(19|20)\d\d-\d\d-\d\d(-\d\d)*")


@dataclass(frozen=True)
class Submitted:
    path: Path
    # Those of its folders, and its own without the suffix.
    names: Sequence[str]
    content: bytes


def is_bundle(path: Path) -> bool:
    """A folder, or a zip that is not itself a workbook."""
    if path.is_dir():
        return True
    with suppress(zipfile.BadZipFile, OSError, ValueError, NotImplementedError), zipfile.ZipFile(path) as archive:
        return not is_document(archive.namelist())
    return False


def single_file(path: Path) -> Submitted:
    folder = [path.parent.name] if _MOODLE.fullmatch(path.parent.name) else []
    return Submitted(path, [*folder, path.stem], read_bytes(path))


def _is_wanted(bundle: Path, inside: PurePosixPath, notes: list[str]) -> bool:
    if inside.is_absolute() or ".." in inside.parts or re.match("[A-Za-z]:", str(inside)):
        notes.append(f"{bundle}: '{str(inside)[:100]}' was left out, since its name leads outside the zip.")
        return False
    if any(part.startswith((".", "~$", "__MACOSX")) for part in inside.parts):
        return False
    if inside.suffix.lower() not in _SUFFIXES:
        notes.append(f"{bundle / inside} is not a spreadsheet, a text file or a PDF. The file was left out.")
        return False
    return True


def _in_folder(folder: Path, notes: list[str]) -> Iterator[tuple[PurePosixPath, bytes]]:
    for file in sorted(folder.rglob("*")):
        inside = PurePosixPath(*file.relative_to(folder).parts)
        if file.is_file() and _is_wanted(folder, inside, notes):
            try:
                yield inside, read_bytes(file)
            except (TriposError, OSError) as error:
                notes.append(f"{error} The file was left out.")


def _member_name(member: zipfile.ZipInfo) -> PurePosixPath:
    name = member.filename
    if not member.flag_bits & _UTF8_NAMES:
        # Many programs write UTF-8 without saying so.
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return PurePosixPath(name.replace("\\", "/"))


def _unzipped(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    if member.file_size > LARGEST_FILE:
        raise TriposError(f"unzips to over {LARGEST_FILE // 10**6} MB")
    # The other methods cannot be stopped at the size that the zip states.
    if member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        with suppress(Exception), archive.open(member) as file:
            return file.read(member.file_size + 1)
    raise TriposError("is damaged, locked or packed in an unusual way. Unzip it yourself, and name the folder")


def _in_zip(path: Path, notes: list[str]) -> Iterator[tuple[PurePosixPath, bytes]]:
    """Nothing is written to disk, so no name in the zip can do harm."""
    with zipfile.ZipFile(path) as archive:
        if len(archive.infolist()) > MOST_MEMBERS:
            raise TriposError(f"{path} holds over {MOST_MEMBERS} files. Unzip it, and name the folder.")
        members = [(_member_name(member), member) for member in archive.infolist() if not member.is_dir()]
        wanted = [(inside, member) for inside, member in members if _is_wanted(path, inside, notes)]
        if sum(min(member.file_size, LARGEST_FILE) for _, member in wanted) > LARGEST_UNZIPPED:
            raise TriposError(f"{path} unzips to over {LARGEST_UNZIPPED // 10**6} MB. Unzip it, and name the folder.")
        for inside, member in sorted(wanted, key=lambda pair: pair[0]):
            try:
                yield inside, _unzipped(archive, member)
            except TriposError as error:
                notes.append(f"{path / inside} {error}. The file was left out.")


def files_in(bundle: Path, notes: list[str]) -> Iterator[Submitted]:
    for inside, content in _in_folder(bundle, notes) if bundle.is_dir() else _in_zip(bundle, notes):
        yield Submitted(bundle / inside, [*inside.parts[:-1], inside.stem], content)


def participant_number(file: Submitted) -> str | None:
    """Moodle's number for the student in this assignment. Anything deeper in the path is the student's own doing."""
    return next((found[2] for name in file.names if (found := _MOODLE.fullmatch(name))), None)


def _claims(name: str, directory: Directory) -> list[tuple[str, str]]:
    if exact := directory.find(name):
        return [(exact, "in its path the ID")]
    # A short number in a name is more likely a version or a date than an ID that has lost its zeros.
    pieces = [piece for piece in re.split(r"[\s_()-]+", _DATE.sub("", name)) if len(piece) > 2]
    claims = [(found, "in its path the ID") for piece in pieces if (found := directory.find(piece))]
    if named := directory.named(re.sub(r"\d+", " ", name)):
        claims.append((named, "in its path the name"))
    return claims


def evidence_in_path(file: Submitted, directory: Directory, is_set_aside: Callable[[str], bool]) -> Evidence:
    """The numbers that Moodle and Canvas put in a name are their own, never the student's ID."""

    def read(name: str) -> Evidence:
        # A user name such as 'cw1' may also be what a whole class calls its files.
        pieces = [] if directory.find(name) else [each for each in re.split(r"[\s_()-]+", name) if each]
        pieces = [piece for piece in pieces if not is_set_aside(piece)]
        clues = [Clue(piece, "in its path", Holds.NO_ID, piece) for piece in pieces]
        return Evidence(_claims(name, directory), [], [*clues, Clue(" ".join(pieces), "in its path", Holds.NO_ID)])

    evidence = Evidence()
    for name in file.names:
        if moodle := _MOODLE.fullmatch(name):
            # With blind marking the name is one word, such as 'Participant'.
            person = [moodle[1]] if len(words(moodle[1])) > 1 and not directory.find(moodle[1]) else []
            evidence += Evidence(_claims(moodle[1], directory), person) + read(moodle[3])
        elif blackboard := _BLACKBOARD.fullmatch(name):
            user = Clue(blackboard[1], "in its path", Holds.IDENTITY)
            evidence += Evidence(_claims(name, directory), [], [user]) + read(blackboard[2])
        elif (canvas := _CANVAS.fullmatch(name)) and directory.named(canvas[1]):
            evidence += Evidence(_claims(canvas[1], directory)) + read(canvas[3])
        elif canvas and not _DAY_OR_YEAR.fullmatch(canvas[2]) and not is_set_aside(canvas[1]):
            evidence += Evidence(names=[canvas[1]]) + read(canvas[3])
        else:
            evidence += read(name)
    return evidence
