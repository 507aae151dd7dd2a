"""Frames, senses, exemplars and the user's world, as RDF. This stands in for Hirst's Frail."""
