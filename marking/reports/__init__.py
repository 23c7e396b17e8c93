"""What marking writes: tables of marks, feedback, and the examiner's report."""
