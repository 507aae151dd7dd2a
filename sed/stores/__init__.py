"""Where triples are kept, and queries run."""
