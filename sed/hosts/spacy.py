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

# spaCy can serialise only plain data with a Doc, so the decisions are kept beside it, by their sentence's first token.
_DECISIONS: WeakKeyDictionary[Doc, dict[int, list[Decision]]] = WeakKeyDictionary()


class EnquiryDesk:
    """Set ``kb`` to use a ``KnowledgeBase`` in place of the files that the configuration names."""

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
        for sentence in list(doc.sents) if len(doc) else ():
            made[sentence.start], changes = refine(
                [_word(token, sentence) for token in sentence], desk
            )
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
    return EnquiryDesk(KnowledgeBase(*[kb] if isinstance(kb, str | os.PathLike) else kb))


def _word(token: Token, sentence: Span) -> HostWord:
    head = token.head.i - sentence.start
    inside = token.head.i != token.i and 0 <= head < len(sentence)
    span = tokens.Token(token.text, token.idx, token.idx + len(token))
    return HostWord(
        span, "SPACE" if token.is_space else token.pos_, head if inside else -1, token.dep_
    )


def _decisions(span: Span) -> tuple[Decision, ...]:
    made = _DECISIONS.get(span.doc, {}).items()
    return tuple(
        d for start, decisions in made for d in decisions if span.start <= start + d.word < span.end
    )
