"""From a variant to blocks of a document, and from those to LaTeX, HTML or plain text."""
