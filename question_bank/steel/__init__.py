"""Questions on steel."""
