"""Who owes what: the operator's papers, the payments against them, and what is outstanding."""
