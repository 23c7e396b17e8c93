"""Reading typed answers and answer files, giving verdicts, and writing reports."""
