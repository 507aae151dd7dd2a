"""The one place where a question's query becomes text. Every term is escaped on its way in."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping

from sed.query.algebra import (
    Aggregate,
    Alternative,
    Ask,
    Bgp,
    Call,
    Chain,
    Exists,
    Expression,
    Extend,
    Filter,
    Group,
    Inverse,
    Join,
    LeftJoin,
    OrderBy,
    Path,
    Pattern,
    Project,
    Query,
    Slice,
    Union,
    Values,
    Var,
)
from sed.rdf.terms import RDF, TYPE, XSD, Term, is_blank, is_literal

_LOCAL_NAME = re.compile(r"[A-Za-z0-9_][A-Za-z0-9_-]*")
_BARE = re.compile(
    rf'"(-?\d+)"\^\^<{XSD}integer>|"(\d+\.\d+)"\^\^<{XSD}decimal>|"(true|false)"\^\^<{XSD}boolean>'
)
_INFIX = frozenset(["=", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/", "&&", "||"])


def sparql(query: Query, prefixes: Mapping[str, str]) -> str:
    """Return a query as SPARQL 1.1, after the prefixes that it uses.

    >>> who = Var("who")
    >>> print(sparql(Project(Bgp(((who, TYPE, "urn:x:Potter"),)), (who,)), {"": "urn:x:"}))
    PREFIX : <urn:x:>
    SELECT DISTINCT ?who WHERE {
      ?who a :Potter .
    }
    """
    printer = _Printer({"rdf": RDF, "xsd": XSD, **prefixes})
    if isinstance(query, Ask):
        lines = _braced("ASK ", printer.group(query.pattern))
    else:
        lines = printer.select(query)
    declared = [f"PREFIX {name}: <{iri}>" for name, iri in sorted(printer.used.items())]
    return "\n".join([*declared, *lines])


def path_text(path: Path) -> str:
    """Return a property path, with its IRIs in full."""
    return _Printer({})._verb(path)


def variable_name(words: str) -> str:
    """Return any words in a form that can name a variable."""
    plain = unicodedata.normalize("NFKD", words).encode("ascii", "ignore").decode()
    return "_".join(re.findall(r"[a-z0-9]+", plain.lower())) or "thing"


class _Printer:
    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self._prefixes = prefixes
        self.used: dict[str, str] = {}

    def select(self, pattern: Pattern) -> list[str]:
        """Return a SELECT, which takes in the modifiers that are stacked on a pattern."""
        ending: list[str] = []
        shown: tuple[Var, ...] | None = None
        made: dict[Var, Expression] = {}
        opening = "SELECT DISTINCT"
        if isinstance(pattern, Slice):
            offset = f" OFFSET {pattern.start}" if pattern.start else ""
            ending, pattern = [f"LIMIT {pattern.length}{offset}"], pattern.pattern
        if isinstance(pattern, Project):
            shown, pattern = pattern.variables, pattern.pattern
        if isinstance(pattern, OrderBy):
            keys = (self._key(key, descending) for key, descending in pattern.keys)
            ending, pattern = [f"ORDER BY {' '.join(keys)}", *ending], pattern.pattern
        if isinstance(pattern, Group) and (
            shown is None or set(shown) >= {*dict(pattern.aggregates)}
        ):
            made = dict(pattern.aggregates)
            shown = shown or (*pattern.keys, *made)
            opening = "SELECT" if set(shown).issuperset(pattern.keys) else opening
            if pattern.keys:
                ending.insert(0, "GROUP BY " + " ".join(map(self.node, pattern.keys)))
            pattern = pattern.pattern
        columns = [
            f"({self.expression(made[each])} AS {self.node(each)})"
            if each in made
            else self.node(each)
            for each in shown or ()
        ]
        head = f"{opening} {' '.join(columns) or '*'} WHERE "
        return [*_braced(head, self.group(pattern)), *ending]

    def group(self, pattern: Pattern) -> list[str]:
        """Return the lines that go between a pair of braces."""
        if isinstance(pattern, Filter):
            tests = (line for test in pattern.tests for line in self._test(test).split("\n"))
            return [*self.group(pattern.pattern), *tests]
        return self._elements(pattern)

    def _elements(self, pattern: Pattern) -> list[str]:
        """Return lines to which more may be joined without changing what they mean."""
        if isinstance(pattern, Bgp):
            return [
                f"{self.node(s)} {self._verb(p)} {self.node(o)} ." for s, p, o in pattern.triples
            ]
        if isinstance(pattern, Values):
            terms = " ".join(map(self.node, pattern.terms))
            return [f"VALUES {self.node(pattern.variable)} {{ {terms} }}"]
        if isinstance(pattern, Join):
            lines: list[str] = []
            for each in pattern.patterns:
                reaches_back = bool(lines) and isinstance(each, LeftJoin | Extend | Join)
                lines += _braced("", self.group(each)) if reaches_back else self._elements(each)
            return lines
        if isinstance(pattern, Union):
            blocks = ("\n".join(_braced("", self.group(each))) for each in pattern.patterns)
            return " UNION ".join(blocks).split("\n")
        if isinstance(pattern, LeftJoin):
            optional = _braced("OPTIONAL ", self.group(pattern.optional))
            return [*self._elements(pattern.pattern), *optional]
        if isinstance(pattern, Extend):
            bound = f"BIND({self.expression(pattern.expression)} AS {self.node(pattern.variable)})"
            return [*self._elements(pattern.pattern), bound]
        return _braced(
            "", self.group(pattern) if isinstance(pattern, Filter) else self.select(pattern)
        )

    def _test(self, test: Expression) -> str:
        text = self.expression(test)
        return f"FILTER {text}" if isinstance(test, Exists) else f"FILTER({text})"

    def _key(self, key: Expression, descending: bool) -> str:
        text = self.expression(key)
        return f"DESC({text})" if descending else text if isinstance(key, Var) else f"ASC({text})"

    def expression(self, expression: Expression) -> str:
        if isinstance(expression, Exists):
            opening = "NOT EXISTS " if expression.negated else "EXISTS "
            return "\n".join(_braced(opening, self.group(expression.pattern)))
        if isinstance(expression, Aggregate):
            distinct = "DISTINCT " if expression.distinct else ""
            return f"{expression.name}({distinct}{self.expression(expression.argument)})"
        if not isinstance(expression, Call):
            return self.node(expression)
        name, arguments = expression.name, expression.arguments
        if name in _INFIX:
            return f" {name} ".join(map(self._operand, arguments))
        if name == "IN":
            return f"{self._operand(arguments[0])} IN ({self._listed(arguments[1:])})"
        return f"{self.node(name) if name.startswith(XSD) else name}({self._listed(arguments)})"

    def _listed(self, arguments: Iterable[Expression]) -> str:
        return ", ".join(map(self.expression, arguments))

    def _operand(self, operand: Expression) -> str:
        text = self.expression(operand)
        return f"({text})" if isinstance(operand, Call) and operand.name in _INFIX else text

    def _verb(self, path: Path) -> str:
        if isinstance(path, str):
            return "a" if path == TYPE else self.node(path)
        if isinstance(path, Chain | Alternative):
            return ("/" if isinstance(path, Chain) else "|").join(
                f"({self._verb(each)})" if isinstance(each, Alternative) else self._verb(each)
                for each in path.paths
            )
        inner = (
            self._verb(path.path) if isinstance(path.path, str) else f"({self._verb(path.path)})"
        )
        return f"^{inner}" if isinstance(path, Inverse) else inner + path.times

    def node(self, node: Var | Term) -> str:
        if isinstance(node, Var):
            return "?" + variable_name(node.name)
        if is_blank(node):
            raise ValueError("a query can't name a blank node")
        if is_literal(node):
            if bare := _BARE.fullmatch(node):
                return bare[bare.lastindex or 0]
            text, typed, datatype = node.rpartition('"^^<')
            return f'{text}"^^{self.node(datatype[:-1])}' if typed and node[-1] == ">" else node
        for prefix, namespace in self._prefixes.items():
            if node.startswith(namespace) and _LOCAL_NAME.fullmatch(node, len(namespace)):
                self.used[prefix] = namespace
                return f"{prefix}:{node[len(namespace) :]}"
        return f"<{node}>"


def _braced(opening: str, lines: list[str]) -> list[str]:
    return [opening + "{", *[f"  {line}" for line in lines], "}"]
