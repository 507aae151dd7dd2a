"""The builders of ``kb/generated``. Run ``python -m sed.build --help``; nothing that parses imports this."""
