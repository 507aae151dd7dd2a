"""Which things each noun phrase names, and what a pronoun refers back to."""
