"""The API for writing questions. docs/question-reference.md describes every name."""

from generator import authoring as _authoring
from generator.authoring import *  # noqa: F403
from tripos.from_bank import from_bank

__all__ = ["from_bank"]
__all__ += _authoring.__all__
