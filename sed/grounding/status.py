"""How far a noun phrase is resolved, as a mention and a command both report it."""

RESOLVED, AMBIGUOUS, NONE, UNKNOWN = "resolved", "ambiguous", "none", "unknown"
