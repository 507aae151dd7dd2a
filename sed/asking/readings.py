"""The readings that the pipeline can give a question, the likeliest first."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from sed import limits, pipeline
from sed.asking.tags import Categories, Prompted
from sed.desk.decision import DecisionData
from sed.desk.desk import Desk
from sed.desk.enquiry import Candidate, Enquiry
from sed.desk.policies.questions import for_questions
from sed.errors import LimitError
from sed.knowledge.shipped import usages, word_list
from sed.model.scores import Model
from sed.results.reading import Reading
from sed.syntax.builder import TreeBuilder
from sed.syntax.derivation import Derivation
from sed.text.sentences import Sentence
from sed.text.tokens import find_tokens

OVERRULED = "question"  # the rule of a decision that the question's sense has reversed
_MOVABLE = ("pp", "gap", "relative")


@dataclass(frozen=True)
class Parse:
    """One way through the pipeline, as far as the tree.

    Attributes:
        moved: A decision of the desk's, and the candidate to take in place of its choice.
    """

    sentence: Sentence
    tagging: pipeline.Tagging
    desk: Desk
    moved: tuple[DecisionData, Candidate] | None = None

    @cached_property
    def derivation(self) -> Derivation:
        """The tree, and how it was built."""
        words, arc_scores, particles, _ = self.tagging
        groups, world = pipeline.group(self.tagging), self.desk.world
        return TreeBuilder(words, groups, arc_scores, world, self._decide, particles).build()

    def reading(self, model: Model) -> Reading:
        """Return it as users hold it."""
        return pipeline.interpret(self.sentence, self.tagging, self.derivation, self.desk, model)

    def variants(self) -> Iterator[Parse]:
        """Yield the same with one PP, gap or relative clause moved, the least sure first."""
        decisions = (each for each in self.derivation.decisions if each.kind in _MOVABLE)
        for decision in sorted(decisions, key=lambda each: each.confidence):
            barred = {
                candidate
                for step in decision.steps
                if step.rule == "syntax" and decision.kind != "relative"
                for candidate in step.struck
            }
            for candidate in reversed(decision.candidates):
                is_wh_word = candidate.head.tag.startswith("W")
                if candidate != decision.choice and candidate not in barred and not is_wh_word:
                    yield replace(self, moved=(decision, candidate))

    def _decide(self, enquiry: Enquiry) -> DecisionData:
        """Return the desk's decision, unless it is the one to be moved."""
        if self.moved is None or enquiry != self.moved[0].enquiry:
            return self.desk.decide(enquiry)
        decision, candidate = self.moved
        reason = f'With "{decision.describe(decision.choice)}", the graph can\'t be asked.'
        return DecisionData(enquiry, candidate, OVERRULED, reason, table=decision.table)


def parses(question: str, desk: Desk, model: Model) -> Iterator[Parse]:
    """Yield each way to tag a question, and then each of those with one attachment moved.

    Raises:
        LimitError: If the question is too long.
    """
    desk = Desk(desk.world, for_questions(desk.policy), desk.context.mentioned, desk.model)
    found = []
    for parse in _taggings(question, desk, model):
        found.append(parse)
        yield parse
    for parse in found:
        yield from parse.variants()


def _taggings(question: str, desk: Desk, model: Model) -> Iterator[Parse]:
    """Yield a question with its words held to the graph's categories, and as the network has it."""
    for text in _punctuations(" ".join(question.split())):
        sentence = Sentence(text)
        tokens = pipeline.tokenise(sentence, desk)
        scores, entries = pipeline.score(tokens, model), pipeline.look_up(tokens, desk)
        categories = Categories(entries, desk.world)
        held = pipeline.tag(categories.held(), scores, desk, model)
        yield Parse(sentence, held, desk)
        if stand_ins := categories.stand_ins():
            prompted = Prompted(model, stand_ins)
            plainer = pipeline.score(prompted.shown(tokens), model)
            yield Parse(sentence, pipeline.tag(categories.held(), plainer, desk, prompted), desk)
        unaided = pipeline.tag(entries, scores, desk, model)
        if unaided.words != held.words:
            yield Parse(sentence, unaided, desk)


def _punctuations(text: str) -> list[str]:
    """Return a question with the mark that it may have been typed without, and as it is."""
    tokens = find_tokens(text[: limits.SENTENCE_CHARACTERS], 0)
    if len(tokens) > limits.QUESTION_WORDS:
        most = f"the limit of {limits.QUESTION_WORDS} words"
        raise LimitError(f"the question is over {most}; ask it in steps")
    if not tokens or tokens[-1].form in ("?", ".", "!"):
        return [text]
    first = tokens[0].form.lower()
    inverts = any(each.xpos[0] == "W" or each.upos in ("AUX", "ADP") for each in usages(first)[:1])
    if first in word_list("Requests") | word_list("Countings"):
        return [text, f"{text}."]
    return [f"{text}?", text] if inverts else [text, f"{text}?"]
