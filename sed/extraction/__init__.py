"""From a reading to the facts that it asserts, in the user's own vocabulary."""
