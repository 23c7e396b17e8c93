"""The online hand-in: a page for each candidate, one for the lecturer, and the record that they share."""
