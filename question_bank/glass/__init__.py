"""Questions on glass."""
