"""From a question's tree to what it wants of the graph, or to a refusal."""
