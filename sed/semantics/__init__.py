"""From a reading to frames: what the sentence speaks of, and which of it is said to be so."""
