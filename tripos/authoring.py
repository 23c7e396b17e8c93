"""The API for writing questions. docs/writing-questions.md describes every name."""

from generator.authoring import *  # noqa: F403
from generator.authoring import __all__ as __all__
