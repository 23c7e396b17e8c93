"""A file's bytes to rows of text. Its format is told by its content, never by its name."""
