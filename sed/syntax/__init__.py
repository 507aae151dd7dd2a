"""From tagged words to a tree: groups, then a deterministic stack and buffer that ask the desk as they go."""
