"""The triples that the user states, with all that follows from them."""

from __future__ import annotations

import warnings
from collections.abc import Collection, Iterable, Iterator
from functools import cache, partial
from itertools import chain

from sed import limits
from sed.errors import GraphError
from sed.knowledge.index import Index
from sed.knowledge.inference import Closure, Entailment, owl_closure
from sed.knowledge.terms import OWL, SED, SUBCLASS, Triple, written


class Facts(Index):
    """An index of stated and inferred triples, which stays closed under inference as it grows.

    A thing's superclasses are not spelt out, since the ``Taxonomy`` has them.

    Args:
        stated: The user's triples.
        closure: What owlrl made of them, if that is known already.

    Attributes:
        in_use: The properties of those triples, and not of any that were inferred or told.
    """

    def __init__(self, stated: Collection[Triple], closure: Closure | None = None) -> None:
        super().__init__(stated)
        self.in_use = frozenset(self.predicates())
        if closure is None:
            self._warn_of_imports()
            closure = owl_closure(self)
        self.closure = closure
        for triple in (*closure.triples, *self._equivalences()):
            self.add(triple)
        self._infer(chain(stated, closure.triples))

    def extend(self, triples: Iterable[Triple]) -> list[Triple]:
        """Add triples and what follows from them, and return all that is new."""
        fresh = [triple for triple in triples if self.add(triple)]
        return fresh + self._infer(fresh)

    def _warn_of_imports(self) -> None:
        if imports := self.inverse_pairs(OWL + "imports"):
            missing = ", ".join(map(written, imports))
            message = f"owl:imports is never followed; give a file of your own for {missing}"
            warnings.warn(message, stacklevel=5)

    def _equivalences(self) -> Iterator[Triple]:
        """Yield each pair of equivalent classes, as subclasses of one another."""
        for kind, others in self.pairs(OWL + "equivalentClass").items():
            for other in others:
                yield kind, SUBCLASS, other
                yield other, SUBCLASS, kind

    def _infer(self, triples: Iterable[Triple]) -> list[Triple]:
        """Add what follows from triples that are already in, and return what is new."""
        entailment = cache(partial(Entailment.of, self))
        unreal = self.pairs(SED + "status")  # a domain or a range must make no fact of these
        active = {name for name in self.predicates() if any(entailment(name))}
        waiting = [triple for triple in triples if triple[1] in active]
        given = len(waiting)
        for triple in waiting:
            subject, predicate, value = triple
            rules = entailment(predicate)
            if any(rules) and subject not in unreal and value not in unreal:
                waiting += filter(self.add, rules.consequences(self, triple))
            if len(waiting) - given > limits.INFERRED:
                raise GraphError(
                    f"more than {limits.INFERRED:,} triples follow from the graph, lately by"
                    f" {written(predicate)}; a long chain of a transitive property is the usual"
                    " cause"
                )
        return waiting[given:]
