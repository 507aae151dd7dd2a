"""The logical form: what a sentence says, in its own words. It knows no graph."""
