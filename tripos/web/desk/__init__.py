"""The marking desk: one place for all that needs a person."""
