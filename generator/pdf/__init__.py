"""Splitting and joining PDFs. pikepdf is the faster, but needs a compiler on many Macs, so they get pypdf."""

from importlib.util import find_spec

if find_spec("pikepdf"):
    from generator.pdf.with_pikepdf import print_ready, split
else:
    from generator.pdf.with_pypdf import print_ready, split

__all__ = ["print_ready", "split"]
