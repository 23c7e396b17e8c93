"""Tracing an error back to a line of a question file."""

import inspect
import re
import traceback

from solvers.core import TriposError
from solvers.core.term import USE_OUR_FUNCTIONS

OWN_MODULE_PREFIX = "tripos_question_"


def declared_at(calls_up: int = 2) -> str:
    """As a dataclass field's default factory: the file and line that made the object."""
    caller = inspect.currentframe()
    for _ in range(calls_up):
        caller = caller and caller.f_back
    return f"{caller.f_code.co_filename}, line {caller.f_lineno}" if caller else "a question file"


def describe_error(error: BaseException) -> str | None:
    """The file, line and cause, if the error arose in a lecturer's own question file or a module beside it."""
    cause = str(error) if isinstance(error, TriposError) else f"{type(error).__name__}: {error}"
    # Python's messages name a module by the private package that stands for its folder.
    cause = re.sub(rf"{OWN_MODULE_PREFIX}\w+\.", "", cause)
    if not isinstance(error, TriposError) and re.search(r"\bTerm\b|ufunc", cause):
        cause = f"{cause.rstrip('.')}. {USE_OUR_FUNCTIONS}"
    places = [
        f"{frame.f_code.co_filename}, line {line}"
        for frame, line in traceback.walk_tb(error.__traceback__)
        if str(frame.f_globals.get("__name__")).startswith(OWN_MODULE_PREFIX)
    ]
    return f"{places[-1]}: {cause}" if places else None
