"""Serving a knowledge base to other programs. It needs the ``serve`` extra.

``http`` and ``agents`` are the two protocols. Both hand their ``tasks`` to a ``pool`` of processes.
"""
