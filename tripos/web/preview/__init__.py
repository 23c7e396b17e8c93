"""A question and its solution in the browser, redrawn as its file is saved."""
