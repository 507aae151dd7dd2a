"""Choosing each word's category from those in its entry."""
