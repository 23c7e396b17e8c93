"""Leading a student to the first step at which their working went wrong, by asking what they got."""
