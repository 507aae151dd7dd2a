"""The plausibility rating: a log-linear model over a candidate's features (Hirst's notes 13 and 14)."""
