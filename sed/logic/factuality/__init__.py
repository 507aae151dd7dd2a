"""Which of a sentence's events and entities it asserts, and why the others are no facts."""
