"""Set, typeset and mark parametrised exams. Question files import from tripos.authoring."""
