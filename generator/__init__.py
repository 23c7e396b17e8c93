"""What a question is, and how variants, exams, keys and documents are made from it."""
