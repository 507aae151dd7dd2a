"""What each word could be: its compound entry, its inflection and its senses (Milne §2.1–2.2)."""
