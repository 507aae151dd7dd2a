"""Answering a question: its trees, its readings, and what to say when there is no answer."""
