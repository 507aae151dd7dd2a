"""From tagged words to a tree.

First come the groups, then a deterministic stack and buffer that ask the desk as they go.
"""
