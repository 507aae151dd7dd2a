"""The spaCy component ``enquiry_desk``. It goes after the parser."""

import json
import os
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, Self
from uuid import uuid4
from weakref import WeakKeyDictionary, WeakValueDictionary

from spacy.language import Language
from spacy.tokens import Doc, Span, Token

from sed.desk.desk import Desk
from sed.desk.policies import POLICIES
from sed.desk.rules import Policy
from sed.errors import Error, GraphError, PolicyError
from sed.files.writing import write_atomically
from sed.hosts.policy import REFINING
from sed.hosts.refinement import Refinement, refine
from sed.knowledge_base import KnowledgeBase, stated_turtle, world_of
from sed.parser import Parser
from sed.rdf.graphs import Turtle
from sed.results.decision import Decision
from sed.results.fact import Fact
from sed.results.reading import Reading
from sed.text import tokens
from sed.treebanks.schemes import HostWord

_POLICIES = {REFINING.name: REFINING, **POLICIES}
_FORMAT = 1  # of a saved component
_FILE = "desk.json"

# spaCy can serialise only plain data with a Doc. So the decisions are kept beside it, by their
# sentence's first token, and the Doc has what is needed to make them again: see ``_decisions_of``.
_DECISIONS: WeakKeyDictionary[Doc, dict[int, list[Decision]]] = WeakKeyDictionary()
_COMPONENTS: WeakValueDictionary[str, "EnquiryDesk"] = WeakValueDictionary()
_READINGS: WeakKeyDictionary[Doc, tuple[Reading, ...]] = WeakKeyDictionary()
_KEY = "enquiry_desk"  # in ``Doc.user_data``


class EnquiryDesk:
    """A component that puts the attachments of spaCy's parse to the desk.

    Attributes:
        kb: Set it to use a ``KnowledgeBase`` in place of the files that the configuration names.
        policy: Likewise, a ``Policy``.
    """

    def __init__(self, kb: KnowledgeBase | GraphError, policy: Policy = REFINING) -> None:
        self.policy = policy
        self._use(kb, uuid4().hex)

    @property
    def kb(self) -> KnowledgeBase:
        """The knowledge that the desk consults."""
        if isinstance(self._kb, GraphError):
            raise self._kb
        return self._kb

    @kb.setter
    def kb(self, kb: KnowledgeBase) -> None:
        self._use(kb, uuid4().hex)

    def __call__(self, doc: Doc) -> Doc:
        if len(doc) and not doc.has_annotation("DEP"):
            raise Error(
                "enquiry_desk refines a parse, so it must come after the parser in the pipeline"
            )
        made, before = {}, []
        for sentence in list(doc.sents) if len(doc) else []:
            made[sentence.start], changes = self._refined(sentence, {})
            for at, (word, decision) in changes.items():
                token = sentence[at]
                before.append((token.i, token.head.i, token.dep_))
                token.head, token.dep_ = sentence[word.head], word.relation
                token._.overruled = decision.summary()
        _DECISIONS[doc] = made
        doc.user_data[_KEY] = self._serial, before
        return doc

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """Return the graph as Turtle and the policy's name, in JSON.

        Raises:
            sed.Error: If the policy is the user's own, since that is code.
        """
        if _POLICIES.get(self.policy.name) != self.policy:
            remedy = "pickle the pipeline, or set the policy again after loading"
            raise PolicyError(f"the policy {self.policy.name!r} can't be saved as data; {remedy}")
        graph = stated_turtle(self.kb).decode()
        saved = {"format": _FORMAT, "serial": self._serial, "policy": self.policy.name}
        return json.dumps(saved | {"graph": graph}).encode()

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        """Take up what ``to_bytes`` gave."""
        try:
            saved = json.loads(data)
            policy, graph, serial = _named(saved["policy"]), saved["graph"], saved["serial"]
        except (ValueError, KeyError, TypeError):
            raise Error("the saved enquiry_desk is damaged; save the pipeline again") from None
        self._use(KnowledgeBase(Turtle(graph, "the saved enquiry_desk")), serial)
        self.policy = policy
        return self

    def to_disk(self, path: str | os.PathLike[str], *, exclude: Iterable[str] = ()) -> None:
        """Write the same to a folder."""
        content = self.to_bytes()
        Path(path).mkdir(parents=True, exist_ok=True)
        write_atomically(Path(path) / _FILE, content)

    def from_disk(self, path: str | os.PathLike[str], *, exclude: Iterable[str] = ()) -> Self:
        """Take up what ``to_disk`` wrote. A pipeline with no such file keeps its configuration."""
        file = Path(path) / _FILE
        return self.from_bytes(file.read_bytes()) if file.exists() else self

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.policy = state["policy"]
        self._use(state["_kb"], state["_serial"])

    def _use(self, kb: KnowledgeBase | GraphError, serial: str) -> None:
        """Consult some knowledge from now on, under a number that Docs will know it by."""
        for old in [old for old, component in _COMPONENTS.items() if component is self]:
            del _COMPONENTS[old]
        self._kb, self._serial = kb, serial
        _COMPONENTS.setdefault(serial, self)
        Doc.set_extension("decisions", getter=_decisions, force=True)
        Span.set_extension("decisions", getter=_decisions, force=True)
        for name, getter in _MEANINGS.items():
            Doc.set_extension(name, getter=getter, force=True)
        Token.set_extension("overruled", default=None, force=True)

    def _refined(self, sentence: Span, before: dict[int, tuple[int, str]]) -> Refinement:
        """Refine a sentence, with some tokens given the head and the label that they once had."""
        words = [
            _word(token, sentence, *before.get(token.i, (token.head.i, token.dep_)))
            for token in sentence
        ]
        return refine(words, Desk(world_of(self.kb), self.policy))


@Language.factory(
    "enquiry_desk",
    default_config={"kb": [], "policy": REFINING.name},
    requires=["token.head"],
    assigns=["token.head"],
)
def make_component(
    nlp: Language, name: str, kb: str | Sequence[str], policy: str = REFINING.name
) -> EnquiryDesk:
    """Return the component, for the path of a graph or a list of them. spaCy calls this.

    It does so for a saved pipeline too, before it gives that its own copy of the graph. So a file
    that is missing is an error only once the component is used.
    """
    paths = [kb] if isinstance(kb, str | os.PathLike) else kb
    try:
        return EnquiryDesk(KnowledgeBase(*paths), _named(policy))
    except GraphError as error:
        if all(map(os.path.exists, paths)):
            raise
        return EnquiryDesk(error, _named(policy))


def _named(policy: str) -> Policy:
    if policy not in _POLICIES:
        raise PolicyError(f"unknown policy {policy!r}; choose among {', '.join(_POLICIES)}")
    return _POLICIES[policy]


def _word(token: Token, sentence: Span, head: int, relation: str) -> HostWord:
    """Return a token as a word of its sentence. One with no head inside that is a root."""
    inside = head != token.i and sentence.start <= head < sentence.end
    span = tokens.Token(token.text, token.idx, token.idx + len(token))
    upos = "SPACE" if token.is_space else token.pos_
    return HostWord(span, upos, head - sentence.start if inside else -1, relation)


def _decisions(words: Doc | Span) -> tuple[Decision, ...]:
    """Return the decisions about some words."""
    span, found = words[:], []
    for start, decisions in _decisions_of(span.doc).items():
        found += [each for each in decisions if span.start <= start + each.word < span.end]
    return tuple(found)


def _decisions_of(doc: Doc) -> dict[int, list[Decision]]:
    """Return a Doc's decisions. For one that has been serialised they are made again.

    That takes the component that annotated it, or a saved copy, to be loaded in this process.
    """
    serial, moved = doc.user_data.get(_KEY, ("", ()))
    if doc not in _DECISIONS and (component := _COMPONENTS.get(serial)) and len(doc):
        before = {token: (head, relation) for token, head, relation in moved}
        _DECISIONS[doc] = {
            sentence.start: component._refined(sentence, before).decisions for sentence in doc.sents
        }
    return _DECISIONS.get(doc, {})


def _parser_for(doc: Doc) -> Parser | None:
    """Return a parser with the knowledge of the component that annotated a Doc, if that is here."""
    component = _COMPONENTS.get(doc.user_data.get(_KEY, ("",))[0])
    return Parser(component.kb) if component else None


def _readings(doc: Doc) -> tuple[Reading, ...]:
    """Return this package's own readings of a Doc's text, whose offsets are the Doc's."""
    if doc not in _READINGS and (parser := _parser_for(doc)):
        _READINGS[doc] = tuple(parser.read(doc.text))
    return _READINGS.get(doc, ())


def _facts(doc: Doc) -> tuple[Fact, ...]:
    parser = _parser_for(doc)
    return tuple(parser.extract(doc.text)) if parser else ()


def _of_readings(name: str, doc: Doc) -> tuple[object, ...]:
    return tuple(each for reading in _readings(doc) for each in getattr(reading, name))


_MEANINGS: dict[str, Callable[[Doc], object]] = {  # spaCy pickles these for its workers
    "readings": _readings,
    "mentions": partial(_of_readings, "mentions"),
    "commands": partial(_of_readings, "commands"),
    "facts": _facts,
}
