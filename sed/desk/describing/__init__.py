"""From phrases to descriptions: the one path from words to graph patterns."""
