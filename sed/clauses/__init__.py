"""Clause structure: a deterministic stack and a buffer of three groups, which ask the desk as they go."""
