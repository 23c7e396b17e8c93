"""Questions on timber."""
