"""Putting the PPs and relative clauses of a host's tree to the desk, from left to right."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from sed import limits
from sed.desk.decision import Decision, Docket
from sed.desk.desk import Desk
from sed.desk.enquiry import Enquiry
from sed.hosts.policy import REFINING
from sed.hosts.schemes import HostWord, moved, universal
from sed.knowledge.base import KnowledgeBase, world_of
from sed.lexicon.senses import meanings, named_tags
from sed.model.arcs import LEAST
from sed.model.labels import FILLER, PP_RELATIONS
from sed.model.small import shipped_preference
from sed.syntax.attachments import pp_enquiry, relative_enquiry
from sed.syntax.cells import WH_TAGS
from sed.syntax.legality import GAP_RELATIONS
from sed.syntax.phrases import Phrases
from sed.syntax.tree import Tree
from sed.tagging.categories import categories_of
from sed.tagging.tagger import Tagger


class Refinement(NamedTuple):
    decisions: list[Decision]
    changes: dict[int, tuple[HostWord, Decision]]  # each word that moved, as it now is, and why


def refining_desk(kb: KnowledgeBase) -> Desk:
    return Desk(world_of(kb), REFINING)


def refine(words: Sequence[HostWord], desk: Desk) -> Refinement:
    if len(words) > limits.SENTENCE_WORDS:
        return Refinement([], {})
    with desk.world.lock:
        return _Refiner(words, desk).run()


def _decisions(words: Sequence[HostWord], desk: Desk) -> Sequence[Decision]:
    return refine(words, desk).decisions


class _Refiner:
    """The tree is built again in the parser's own order, so that the desk sees what it would have seen there."""

    def __init__(self, words: Sequence[HostWord], desk: Desk) -> None:
        self._desk = desk
        self._heads, self._relations, self._handles = universal(words)
        tokens, preference = [word.token for word in words], shipped_preference()
        (odds,) = preference.weigh([preference.inputs(tokens, {})])
        categories = Tagger(tokens, named_tags(tokens, desk.world), odds)
        for at, word in enumerate(words):
            tags = frozenset(tag for tag in categories.allowed(at) if tag.upos == word.upos)
            categories.narrow(at, categories_of(tags), "the host", "")
        tagged = categories.tagged()
        self._words = [
            w._replace(upos=own.upos) if w.upos in ("_", "") else w
            for w, own in zip(words, tagged, strict=True)
        ]
        self._arc_scores = categories.arc_scores.heads
        self._tree = Tree(tagged, meanings(tagged, desk.world))
        self._phrases = Phrases(self._tree, desk.world)
        self._docket = Docket([token.form for token in tokens], desk, partial(_decisions, words))

    def run(self) -> Refinement:
        tree, heads, result = self._tree, self._heads, Refinement([], {})
        for word, (head, relation) in enumerate(zip(heads, self._relations, strict=True)):
            if head > word:
                fronted = tree.words[word].xpos in WH_TAGS and relation in GAP_RELATIONS
                tree.link(word, head, FILLER if fronted else relation)
        for word in [word for word, head in enumerate(heads) if 0 <= head < word]:
            enquiry = self._enquiry(word)
            if enquiry and any(candidate.word == heads[word] for candidate in enquiry.candidates):
                decision = self._desk.decide(enquiry._replace(incumbent=heads[word]), self._docket)
                result.decisions.append(decision)
                for at, senses in decision.senses.items():
                    tree.polaroids[at].narrow(senses, decision.why_narrowed(at))
                if decision.choice.word != heads[word]:
                    heads[word], handle = decision.choice.word, self._handles[word]
                    result.changes[handle] = moved(self._words, handle, heads[word]), decision
            tree.link(word, heads[word], self._relations[word])
        return result

    def _enquiry(self, word: int) -> Enquiry | None:
        tree, relation = self._tree, self._relations[word]
        if (
            relation in PP_RELATIONS
            and tree.dependents(word, "case")
            and not self._is_predicate(word)
        ):
            return pp_enquiry(self._phrases, word, word, self._frontier(word))
        reduced = (
            relation == "acl" and tree.words[word].xpos in ("VBN", "VBG") and not tree.below[word]
        )
        if relation == "acl:relcl" or reduced:
            objects = (
                at
                for at, head in enumerate(self._heads)
                if head == word and self._relations[at] == "obj"
            )
            following = next((at for at in objects if at > word), None)
            return relative_enquiry(self._phrases, word, following, self._frontier(word))
        return None

    def _is_predicate(self, word: int) -> bool:
        """spaCy hangs *in the box* on the *is* before it, where there is nothing to decide."""
        head = self._heads[word]
        return self._tree.words[head].lemma == "be" and not self._tree.dependents(
            head, "xcomp", "expl", "obl"
        )

    def _frontier(self, word: int) -> dict[int, float]:
        """The open words and the host's choice, each with how far the phrase leans on it."""
        tree = self._tree
        first = min(tree.descendants(word))
        before = next(
            (at for at in reversed(range(first)) if self._words[at].upos not in ("PUNCT", "SPACE")),
            -1,
        )
        sites = {
            site
            for site in self._upwards(before)
            if site < first and word not in self._upwards(site)
        }
        return {
            site: math.log(
                LEAST
                + sum(
                    float(self._arc_scores[word + 1, at + 1]) for at in self._with_predicate(site)
                )
            )
            for site in sorted({*sites, self._heads[word]})
        }

    def _with_predicate(self, site: int) -> list[int]:
        copula = self._tree.words[site].lemma == "be"
        return [site, *(self._tree.dependents(site, "xcomp") if copula else ())]

    def _upwards(self, word: int) -> Iterator[int]:
        while word >= 0:
            yield word
            word = self._heads[word]
