"""What a person decides, and how that, the scans and the files come together as one script for each candidate."""
