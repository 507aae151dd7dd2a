"""Output formats. Each module has a ``render`` function that returns text."""
