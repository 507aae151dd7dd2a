"""Making the files of ``kb/generated``, and counting exemplars.

Nothing that parses imports this.
"""
