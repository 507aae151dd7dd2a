"""Choosing each word's tag.

Duffy's and Milne's rules strike categories out, and the network picks among the rest.
"""
