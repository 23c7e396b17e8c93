"""Engineering: the calculation record, then rules by material and code of practice."""
