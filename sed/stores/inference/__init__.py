"""What follows from a graph, by the rules of OWL 2 RL."""
