"""Giving each part of a logical form a term of the graph: candidates, search and ranker."""
