"""The plausibility rating: a log-linear model of a candidate (Hirst's notes 13 and 14)."""
