"""Structural steel."""
