"""RDF itself: terms, indexes, datatypes and files, and the shipped graph as look-up tables."""
