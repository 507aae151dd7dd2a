"""From running text to sentences and tokens."""
