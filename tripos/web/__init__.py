"""The web sites, and what they share: the server, its guards, the page frame and the answer boxes."""
