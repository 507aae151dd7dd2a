"""The spaCy component ``enquiry_desk``. It goes after the parser."""

import os
from collections.abc import Sequence
from weakref import WeakKeyDictionary

from spacy.language import Language
from spacy.tokens import Doc, Span, Token

from sed.errors import Error
from sed.hosts.refinement import refine, refining_desk
from sed.hosts.schemes import HostWord
from sed.knowledge.base import KnowledgeBase
from sed.results.decision import Decision
from sed.text import tokens

# spaCy can serialise only plain data with a Doc, so the decisions are kept beside it, by their
# sentence's first token.
_DECISIONS: WeakKeyDictionary[Doc, dict[int, list[Decision]]] = WeakKeyDictionary()


class EnquiryDesk:
    """A component that puts the attachments of spaCy's parse to the desk.

    Set ``kb`` to use a ``KnowledgeBase`` in place of the files that the configuration names.
    """

    def __init__(self, kb: KnowledgeBase) -> None:
        self.kb = kb
        Doc.set_extension("decisions", getter=lambda doc: _decisions(doc[:]), force=True)
        Span.set_extension("decisions", getter=_decisions, force=True)
        Token.set_extension("overruled", default=None, force=True)

    def __call__(self, doc: Doc) -> Doc:
        if len(doc) and not doc.has_annotation("DEP"):
            raise Error(
                "enquiry_desk refines a parse, so it must come after the parser in the pipeline"
            )
        desk, made = refining_desk(self.kb), {}
        sentences = list(doc.sents) if len(doc) else []
        for sentence in sentences:
            words = [_word(token, sentence) for token in sentence]
            made[sentence.start], changes = refine(words, desk)
            for at, (word, decision) in changes.items():
                token = sentence[at]
                token.head, token.dep_ = sentence[word.head], word.relation
                token._.overruled = decision.summary()
        _DECISIONS[doc] = made
        return doc


@Language.factory(
    "enquiry_desk", default_config={"kb": []}, requires=["token.head"], assigns=["token.head"]
)
def make_component(nlp: Language, name: str, kb: str | Sequence[str]) -> EnquiryDesk:
    """Return the component, for the path of a graph or a list of them. spaCy calls this."""
    paths = [kb] if isinstance(kb, str | os.PathLike) else kb
    return EnquiryDesk(KnowledgeBase(*paths))


def _word(token: Token, sentence: Span) -> HostWord:
    """Return a token as a word of its sentence. One with no head inside that is a root."""
    head = token.head.i - sentence.start
    inside = token.head.i != token.i and 0 <= head < len(sentence)
    span = tokens.Token(token.text, token.idx, token.idx + len(token))
    upos = "SPACE" if token.is_space else token.pos_
    return HostWord(span, upos, head if inside else -1, token.dep_)


def _decisions(span: Span) -> tuple[Decision, ...]:
    """Return the decisions about the words of a span."""
    found = []
    for start, decisions in _DECISIONS.get(span.doc, {}).items():
        found += [each for each in decisions if span.start <= start + each.word < span.end]
    return tuple(found)
