"""Masonry."""
