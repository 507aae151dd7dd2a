"""A sentence's entities and events as RDF: a node for each, and the slots between them."""
