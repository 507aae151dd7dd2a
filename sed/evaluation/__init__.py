"""Scoring the parser on treebanks and on the PP benchmarks. Nothing that parses imports this."""
