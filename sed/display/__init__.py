"""Readings and decisions as HTML and SVG, for a notebook or a page. Nothing here needs a network or a script."""
