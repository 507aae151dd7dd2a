"""Answering a question: the graph chooses among the readings that the pipeline can give it."""
