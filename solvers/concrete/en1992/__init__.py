"""EN 1992-1-1 with UK values, in the rounded constants of hand calculation (0.567 f_ck, 0.87 f_yk)."""
