"""The readings that the pipeline can give a question, the likeliest first."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from sed import limits, pipeline
from sed.desk.decision import DecisionData
from sed.desk.desk import Desk
from sed.desk.enquiry import Candidate, Enquiry
from sed.desk.policies.questions import for_questions
from sed.errors import LimitError, QuestionError
from sed.grounding.placements import Grounding
from sed.lexicon.entries import Entries, Tag
from sed.logic.builder import Content
from sed.logic.form import Category, LogicalForm
from sed.logic.word_runs import units_of
from sed.model.prompting import Prompted
from sed.model.scores import Model
from sed.questions.tags import Categories
from sed.rdf.shipped import usages, word_list
from sed.results.reading import Reading
from sed.syntax.builder import TreeBuilder
from sed.syntax.derivation import Derivation
from sed.text.quotations import codes, quotations, sentence_starts
from sed.text.sentences import Sentence
from sed.text.tokens import find_tokens

OVERRULED = "question"  # the rule of a decision that the question's sense has reversed
_NAME = frozenset({Tag("PROPN", "NNP")})


@dataclass(frozen=True)
class Parse:
    """One way through the pipeline, as far as the tree.

    Attributes:
        moved: Decisions of the desk's, each with the candidate to take in place of its choice.
    """

    sentence: Sentence
    tagging: pipeline.Tagging
    desk: Desk
    moved: tuple[tuple[DecisionData, Candidate], ...] = ()

    @cached_property
    def derivation(self) -> Derivation:
        """The tree, and how it was built."""
        words, arc_scores, particles, _ = self.tagging
        groups, world = pipeline.group(self.tagging), self.desk.world
        return TreeBuilder(words, groups, arc_scores, world, self._decide, particles).build()

    def reading(self, model: Model) -> Reading:
        """Return it as users hold it."""
        return pipeline.interpret(self.sentence, self.tagging, self.derivation, self.desk, model)

    def _decide(self, enquiry: Enquiry) -> DecisionData:
        """Return the desk's decision, unless it is the one to be moved."""
        own = self.desk.decide(enquiry)
        moved = {
            head.word for each, head in self.moved if (each.kind, each.word) == (own.kind, own.word)
        }
        candidate = next((each for each in own.candidates if each.word in moved), own.choice)
        if candidate == own.choice:
            return own
        passed = own.describe(own.choice)
        reason = f'By the ranker, the whole question fits the graph better so than with "{passed}".'
        return DecisionData(enquiry, candidate, OVERRULED, reason, table=own.table)


def logical_forms(
    trees: Iterable[Parse], today: date, *, anaphors: bool = False
) -> Iterator[tuple[Parse, LogicalForm]]:
    """Yield each tree of a question that has a logical form of its own, with that.

    Args:
        anaphors: Whether its pronouns may stand for something that an earlier question had.

    Raises:
        QuestionError: If it has no content word, or one that no query could honour.
        LimitError: If it has too many parts.
    """
    seen: set[str] = set()
    for parse in trees:
        content = Content(parse.derivation, units_of(parse.tagging.words, today))
        form = content.question_form(anaphors=anaphors)
        if not seen:
            _check(form, parse.sentence.text, anaphors)
        if form.parts and str(form) not in seen:
            seen.add(str(form))
            yield parse, form


def _check(form: LogicalForm, question: str, follows: bool) -> None:
    for word, why in form.unusable:
        raise QuestionError(f'"{form.words[word]}": {why}')
    if all(each.category is Category.WH and not follows for each in form.parts):
        raise QuestionError(f'"{question.strip()}" asks for nothing')
    check_size(form)


def check_size(form: LogicalForm) -> None:
    """Raise ``LimitError`` if a logical form has too many parts, or too long a chain of them."""
    if len(form.parts) > limits.QUESTION_PARTS:
        raise _too_long(f"{limits.QUESTION_PARTS} content words")
    if max(len([*form.ancestors(at)]) for at in range(len(form.parts))) > 2 * limits.QUESTION_LINKS:
        raise _too_long(f"{limits.QUESTION_LINKS} links in a chain")


def _too_long(limit: str) -> LimitError:
    return LimitError(f"the question is over the limit of {limit}; ask it in steps")


def reattached(parse: Parse, form: LogicalForm, grounding: Grounding) -> Parse:
    """Return a parse with each phrase moved that was answered as said of another of its heads."""
    decisions = {
        each.word: each for each in parse.derivation.decisions if each.kind in ("pp", "relative")
    }
    moved = []
    for at in range(len(form.parts)):
        decision = decisions.get(form.parts[grounding.lead(form, at)].word)
        if decision and (head := _head_in(form, grounding, at)) >= 0:
            others = (each for each in decision.candidates if each != decision.choice)
            moved += [(decision, each) for each in others if each.word == form.parts[head].word][:1]
    return replace(parse, moved=tuple(moved)) if moved else parse


def _head_in(form: LogicalForm, grounding: Grounding, at: int) -> int:
    """Return the rival that a grounding says a part of, or else its verb, or -1."""
    part, placement = form.parts[grounding.lead(form, at)], grounding.placements[at]
    governor = grounding.governor(form, at)
    if placement is None or placement.part != at:
        return -1
    if governor and placement.anchor not in (-1, governor.own, governor.other):
        for rival in part.rivals[::-1]:
            other = grounding.bearer(form, rival)
            if other and placement.anchor in (other.own, other.other):
                return rival
    return part.parent if form.parts[part.parent].category is Category.VERB else -1


def parses(question: str, desk: Desk, model: Model) -> Iterator[Parse]:
    """Yield a question with its words held to the graph's categories, and as the network has it.

    Raises:
        LimitError: If the question is too long.
    """
    desk = Desk(desk.world, for_questions(desk.policy), desk.context.mentioned, desk.model)
    for text in _punctuations(" ".join(question.split())):
        sentence = Sentence(text)
        tokens = pipeline.tokenise(sentence, desk)
        quoted = [range(each.start + 1, each.stop - 1) for each in quotations(tokens)]
        quoted += codes(tokens)
        entries = _with_names(pipeline.look_up(tokens, desk), quoted)
        name = min(word_list("PlainNames")).title()
        plain = Prompted(
            model, {at: name for span in quoted for at in span}, sentence_starts(tokens)
        )
        scores, categories = pipeline.score(tokens, plain), Categories(entries, desk.world)
        held = pipeline.tag(categories.held(), scores, desk, plain)
        yield Parse(sentence, held, desk)
        unaided = pipeline.tag(entries, scores, desk, plain)
        if unaided.words != held.words:
            yield Parse(sentence, unaided, desk)
        if stand_ins := categories.stand_ins():
            prompted = replace(plain, stand_ins={**stand_ins, **plain.stand_ins})
            plainer = pipeline.score(tokens, prompted)
            yield Parse(sentence, pipeline.tag(categories.held(), plainer, desk, prompted), desk)


def _with_names(entries: Entries, names: Sequence[range]) -> Entries:
    """Return some entries in which each of some runs of words is one proper name."""
    inside = {at for name in names for at in name}
    return entries._replace(
        tags=[_NAME if at in inside else tags for at, tags in enumerate(entries.tags)],
        named={at: own for at, own in entries.named.items() if at not in inside},
        names=[*names, *(name for name in entries.names if inside.isdisjoint(name))],
    )


def _punctuations(text: str) -> list[str]:
    """Return a question with the mark that it may have been typed without, and as it is."""
    tokens = find_tokens(text[: limits.SENTENCE_CHARACTERS], 0)
    if len(tokens) > limits.QUESTION_WORDS:
        raise _too_long(f"{limits.QUESTION_WORDS} words")
    if not tokens or tokens[-1].form in ("?", ".", "!"):
        return [text]
    first = tokens[0].form.lower()
    inverts = any(each.xpos[0] == "W" or each.upos in ("AUX", "ADP") for each in usages(first)[:1])
    if first in word_list("Requests") | word_list("Countings"):
        return [text, f"{text}."]
    return [f"{text}?", text] if inverts else [text, f"{text}?"]
