"""The output formats. Each has a ``render`` function from a reading's plain data to text."""
