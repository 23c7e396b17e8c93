"""Whether documents with a lecturer's preamble may share a run of TeX."""

import re

_COMMENT = re.compile(r"(?<!\\)%.*")
_GROUP = re.compile(r"\{[^{}]*\}")
_COMMAND = re.compile(r"\\([A-Za-z@]+)")
_EVERY_PAGE = re.compile(r"\\AddToHook\s*\{shipout/(?:back|fore)ground\}")
_DEFINED = re.compile(r"\\(?:(?:re)?newcommand|providecommand|DeclareMathOperator|def|setlength)\*?\s*(?:\\[A-Za-z]+)?")
_SETTING = re.compile(
    r"usepackage|usetikzlibrary|tikzset|geometry|definecolor|fancy(?:head|foot|hf)|[lcr](?:head|foot)|pagestyle"
    r"|linespread|frenchspacing|hyphenpenalty"
)
# What a page or a document may change for those that follow it.
_REMEMBERS = re.compile(r"\\(?:global|[gx]def|(?:ref)?stepcounter|(?:set|addto)counter)\b|ShipoutCounter|[Ff]irst")


def can_share_a_run(preamble: str) -> bool:
    """There are many ways to act once in a run, as on its first page. So only what is known not to is let through."""
    text = _COMMENT.sub("", preamble)
    if _REMEMBERS.search(text):
        return False
    text, found = _DEFINED.sub("", _EVERY_PAGE.sub("", text)), 1
    while found:
        text, found = _GROUP.subn(" ", text)
    return all(_SETTING.fullmatch(command) for command in _COMMAND.findall(text))
