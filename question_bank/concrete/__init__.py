"""Questions on concrete."""
