"""A small closed algebra of SPARQL queries, its passes and its printer. It knows no English."""
