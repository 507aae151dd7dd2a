"""Putting the PPs and relative clauses of a host's tree to the desk, from left to right."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from sed import limits
from sed.desk.decision import DecisionData
from sed.desk.desk import Desk
from sed.desk.enquiry import Candidate, Enquiry
from sed.desk.remedies import Replay
from sed.hosts.policy import REFINING
from sed.knowledge_base import KnowledgeBase, world_of
from sed.lexicon.entries import entries_of
from sed.model.labels import FILLER, PP_RELATIONS
from sed.model.scores import LEAST
from sed.model.small import small_model
from sed.results.decision import Decision, as_result
from sed.syntax.attachments import explained, pp_enquiry, relative_enquiry
from sed.syntax.cells import WH_TAGS
from sed.syntax.legality import GAP_RELATIONS
from sed.syntax.phrases import Phrases
from sed.syntax.tree import PartialTree
from sed.tagging.categories import categories_of
from sed.tagging.tagger import Tagger
from sed.treebanks.schemes import HostWord, moved, universal


class Refinement(NamedTuple):
    """What the desk made of one sentence of a host's."""

    decisions: list[Decision]
    changes: dict[int, tuple[HostWord, Decision]]  # each word that moved, as it now is, and why


def refining_desk(kb: KnowledgeBase) -> Desk:
    """Return a desk that lets a host's choice stand unless it has good reason not to."""
    return Desk(world_of(kb), REFINING)


def refine(words: Sequence[HostWord], desk: Desk) -> Refinement:
    """Return the desk's decisions on a host's tree. A sentence over the limit gets none."""
    if len(words) > limits.SENTENCE_WORDS:
        return Refinement([], {})
    with desk.world.lock:
        desk.world.look_up([" ".join(each.token.form for each in words)])
        return _Refiner(words, desk).run()


def _decisions(words: Sequence[HostWord], desk: Desk) -> Sequence[Decision]:
    """Refine a sentence again, to try out a remedy."""
    return refine(words, desk).decisions


def _why_alone(head: Candidate) -> str:
    return f'The host\'s tree leaves only "{head.text}" open.'


class _Refiner:
    """Builds a host's tree again, and asks the desk on the way.

    It goes in the parser's own order, so that the desk sees what it would have seen there.
    """

    def __init__(self, words: Sequence[HostWord], desk: Desk) -> None:
        self._desk = desk
        self._given = words
        self._heads, self._relations, self._handles = universal(words)
        tokens, model = [word.token for word in words], small_model()
        tagger = Tagger(entries_of(tokens, desk.world), model.score([tokens])[0], model)
        for at, word in enumerate(words):
            tags = frozenset(tag for tag in tagger.allowed(at) if tag.upos == word.upos)
            tagger.narrow(at, categories_of(tags), "the host", "")
        tagged = tagger.words()
        self._words = [
            word._replace(upos=own.upos) if word.upos in ("_", "") else word
            for word, own in zip(words, tagged, strict=True)
        ]
        self._arc_scores = tagger.arc_scores.heads
        self._tree = PartialTree.unlinked(tagged, desk.world)
        self._phrases = Phrases(self._tree, desk.world)

    def run(self) -> Refinement:
        """Link each word to its head, asking the desk where that is in question."""
        tree, heads = self._tree, self._heads
        for word, (head, relation) in enumerate(zip(heads, self._relations, strict=True)):
            if head > word:
                fronted = tree.words[word].xpos in WH_TAGS and relation in GAP_RELATIONS
                tree.link(word, head, FILLER if fronted else relation)
        made = {}
        for word in [word for word, head in enumerate(heads) if 0 <= head < word]:
            if decision := self._ask(word):
                made[word] = decision
                heads[word] = decision.choice.word
            tree.link(word, heads[word], self._relations[word])
        return self._result(made)

    def _ask(self, word: int) -> DecisionData | None:
        """Return the desk's decision on a word's phrase, if the host's choice is a candidate."""
        enquiry, incumbent = self._enquiry(word), self._heads[word]
        if enquiry is None or all(candidate.word != incumbent for candidate in enquiry.candidates):
            return None
        enquiry = explained(enquiry, _why_alone)
        decision = self._desk.decide(enquiry._replace(incumbent=incumbent))
        self._tree.accept(decision)
        return decision

    def _result(self, made: Mapping[int, DecisionData]) -> Refinement:
        """Return the decisions as results, and the changes in the host's own scheme."""
        tree, result = self._tree.finished(), Refinement([], {})
        replay = Replay(self._desk.snapshot(), partial(_decisions, self._given))
        for word, data in made.items():
            decision, handle = as_result(data, tree, replay), self._handles[word]
            result.decisions.append(decision)
            if decision.choice.word != decision.enquiry.incumbent:
                result.changes[handle] = moved(self._words, handle, decision.choice.word), decision
        return result

    def _enquiry(self, word: int) -> Enquiry | None:
        """Return the enquiry about a word, if it heads a PP or a relative clause."""
        tree, relation = self._tree, self._relations[word]
        is_pp = relation in PP_RELATIONS and tree.dependents(word, "case")
        if is_pp and not self._is_predicate(word):
            return pp_enquiry(self._phrases, word, word, self._frontier(word))
        participle = relation == "acl" and tree.words[word].xpos in ("VBN", "VBG")
        if relation == "acl:relcl" or (participle and not tree.below[word]):
            following = self._following_object(word)
            return relative_enquiry(self._phrases, word, following, self._frontier(word))
        return None

    def _following_object(self, verb: int) -> int | None:
        """Return the first object after a verb in the host's tree."""
        for at in range(verb + 1, len(self._heads)):
            if self._heads[at] == verb and self._relations[at] == "obj":
                return at
        return None

    def _is_predicate(self, word: int) -> bool:
        """Whether a PP is the predicate of a copula.

        spaCy hangs *in the box* on the *is* before it, where there is nothing to decide.
        """
        tree, head = self._tree, self._heads[word]
        return tree.words[head].lemma == "be" and not tree.dependents(head, "xcomp", "expl", "obl")

    def _frontier(self, word: int) -> dict[int, float]:
        """Return the open words and the host's choice, each with its arc score as a word's head."""
        first = min(self._tree.descendants(word))
        before = first - 1
        while before >= 0 and self._words[before].upos in ("PUNCT", "SPACE"):
            before -= 1
        sites = {self._heads[word]}
        for site in self._upwards(before):
            if site < first and word not in self._upwards(site):
                sites.add(site)
        return {site: self._arc_score(word, site) for site in sorted(sites)}

    def _arc_score(self, word: int, site: int) -> float:
        """Return the network's log probability for an arc. A copula has its predicate's too."""
        heads = [site]
        if self._tree.words[site].lemma == "be":
            heads += self._tree.dependents(site, "xcomp")
        return math.log(LEAST + sum(float(self._arc_scores[word + 1, at + 1]) for at in heads))

    def _upwards(self, word: int) -> Iterator[int]:
        """Yield a word and its ancestors."""
        while word >= 0:
            yield word
            word = self._heads[word]
