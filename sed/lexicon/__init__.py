"""From text to sentences, tokens and compound entries (Milne §2.1–2.2)."""
