"""Comparing and exploring readings in Jupyter."""
