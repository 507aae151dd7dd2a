"""A small closed algebra of SPARQL queries, its passes and its printer. It knows no English.

>>> from sed.query.algebra import Bgp, Join, Project, Values, Var
>>> from sed.query.passes import tidied
>>> from sed.query.printer import sparql
>>> fan, who = Var("fan"), Var("who")
>>> pattern = Join((Values(who, ("urn:mei",)), Bgp(((fan, "urn:owner", who),))))
>>> print(sparql(tidied(Project(pattern, (fan,))), {}))
SELECT DISTINCT ?fan WHERE {
  ?fan <urn:owner> <urn:mei> .
}
"""
