"""Training the ranker from questions and their right rows, and from dialogues made of them."""
