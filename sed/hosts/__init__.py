"""The desk behind other parsers: their trees, with the attachments put to it."""
