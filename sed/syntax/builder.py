"""Building one sentence's tree, a move at a time.

The guide picks each move from the network's arc scores. Where that would attach a PP or a relative
clause, the desk is asked for the head, and at the end it is asked for each gap.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from sed.desk.decision import DecisionData
from sed.desk.enquiry import NO_GAP, PARTICLE, Candidate, Enquiry
from sed.knowledge.terms import SED
from sed.knowledge.world import World
from sed.lexicon.senses import phrasal_senses
from sed.model.labels import PP_RELATIONS, PUNCTUATION, STRANDED
from sed.model.scores import LEAST, ArcScores
from sed.syntax.adverbs import adverb_enquiries
from sed.syntax.attachments import explained, pp_enquiry, relative_enquiry
from sed.syntax.cells import cells
from sed.syntax.derivation import Derivation
from sed.syntax.expectations import embedded_gap
from sed.syntax.faults import Fault
from sed.syntax.gaps import (
    Gap,
    awaits_gap,
    fill,
    find_gaps,
    gap_enquiry,
    is_free_relative,
    make_whole,
    opens_as_relative,
)
from sed.syntax.groups import Group
from sed.syntax.guide import Guide
from sed.syntax.legality import DELTAS, PARTICIPLE
from sed.syntax.lone_heads import why_one_antecedent, why_one_head
from sed.syntax.machine import Action, Machine, Move
from sed.syntax.phrases import PSEUDO_FLAGS, Phrases
from sed.syntax.punctuation import punctuation_heads
from sed.syntax.tree import PartialTree
from sed.tagging.tagger import TaggedWord

_CLAUSAL = frozenset({"acl", "advcl", "appos", "ccomp", "conj", "parataxis"})
_MAYBE_RELATIVE = _CLAUSAL | {"advcl:relcl"}
_ADVERBIAL = frozenset({"advmod", "amod", "xcomp", "advcl", "acl", "obl:unmarked", "nmod:unmarked"})


class TreeBuilder:
    """Builds the tree of one sentence.

    Args:
        words: Its tagged words.
        groups: Their groups.
        arc_scores: What the network makes of each possible arc.
        world: Gives the words their senses.
        decide: Answers an enquiry. It is the desk, except in training.
        particles: What the desk has already decided of possible particles.
    """

    def __init__(
        self,
        words: Sequence[TaggedWord],
        groups: Sequence[Group],
        arc_scores: ArcScores,
        world: World,
        decide: Callable[[Enquiry], DecisionData],
        particles: Sequence[DecisionData] = (),
    ) -> None:
        self.groups = groups
        self.tree = PartialTree.unlinked(words, world)
        self.phrases = Phrases(self.tree, world)
        self.machine = Machine(cells(words, groups, self.phrases.long_flags))
        self._guide = Guide(self.machine, groups, arc_scores)
        self._decide = decide
        self._decisions = list(particles)
        self._gaps: list[tuple[Gap, Candidate]] = []
        self._faults: list[Fault] = []
        self._particles = {
            each.word: each.choice.word for each in particles if each.choice.relation == PARTICLE
        }
        for group in groups:
            for arc in group.arcs:
                self.tree.link(*arc)

    def build(self) -> Derivation:
        """Make every move, fill the gaps, and return the result."""
        while not self.machine.done:
            self._advance(self._guide.best())
        for gap in list(find_gaps(self.tree)):
            self._fill_gap(gap)
        self._settle_stranded()
        self._attach_punctuation()
        for enquiry in adverb_enquiries(self.phrases):
            self._ask(enquiry)
        decisions = sorted(self._decisions, key=lambda each: max(each.word, each.enquiry.marker))
        return Derivation(
            self.tree.finished(),
            tuple(decisions),
            tuple(self._gaps),
            tuple(self._faults),
            tuple(self.groups),
            tuple(self.machine.cells),
            tuple(self.machine.moves),
        )

    def _ask(self, enquiry: Enquiry) -> DecisionData:
        decision = self._decide(enquiry)
        self._decisions.append(decision)
        self.tree.accept(decision)
        return decision

    def _advance(self, preferred: Move) -> None:
        """Make one move. It is the guide's, unless it is one that is the desk's to make."""
        move = (
            (self._particles and self._particle())
            or embedded_gap(self.machine)
            or _idiom(self.machine, preferred)
        )
        if move.action is not Action.SHIFT:
            if self._is_pp(move):
                move = self._attach_pp(move)
            elif move.relation == "acl:relcl" or self._is_reduced_relative(move):
                move = self._attach_relative(move)
            elif self._can_only_be_relative(move):
                move = self._attach_relative(replace(move, relation="acl:relcl"))
            elif move.relation == "advcl" and self._is_participle_after_noun(move):
                move = self._attach_relative(replace(move, relation="acl"))
            self._link(move)
        self.machine.apply(move)

    def _particle(self) -> Move | None:
        verb = self._particles.get(self.groups[self.machine.buffer[0]].head)
        if verb is None:
            return None
        sites = (site for site in self.machine.frontier if self.groups[site].head == verb)
        return next((Move(Action.ATTACH, "compound:prt", site) for site in sites), None)

    def _is_reduced_relative(self, move: Move) -> bool:
        corner = self.machine.states[self.machine.buffer[0]].left_corner
        return (
            move.relation == "acl"
            and move.action is Action.ATTACH
            and corner in (PARTICIPLE, DELTAS)
        )

    def _is_participle_after_noun(self, move: Move) -> bool:
        """With no comma between them, an -en form modifies a noun and not the clause."""
        first, cells = self.machine.buffer[0], self.machine.cells
        bare = (
            self.machine.states[first].left_corner == PARTICIPLE
            and not self.machine.dependents[first]
        )
        return (
            bare
            and move.action is Action.ATTACH
            and not cells[first].before
            and cells[first - 1].head.upos == "NOUN"
        )

    def _can_only_be_relative(self, move: Move) -> bool:
        if move.relation not in _MAYBE_RELATIVE or move.action is not Action.ATTACH:
            return False
        clause, head = self.groups[self.machine.buffer[0]].head, self.groups[move.site].head
        if move.relation in ("acl", "advcl", "advcl:relcl") and is_free_relative(
            self.tree, clause, head
        ):
            return True
        nouns = (word for word in self._sites(move) if self.phrases.phrase(word, 0).nominal)
        return (
            move.relation in _CLAUSAL
            and opens_as_relative(self.tree, clause)
            and next(nouns, None) is not None
        )

    def _is_pp(self, move: Move) -> bool:
        first = self.machine.buffer[0]
        idiom = self.machine.cells[first].idiom and not self.machine.states[first].clause
        return move.relation in PP_RELATIONS or (
            idiom and move.action is Action.ATTACH and move.relation in _ADVERBIAL
        )

    def _sites(self, move: Move) -> dict[int, int]:
        """The cells that are open to a move's dependent, by their head words."""
        sites = self.machine.frontier if move.action is Action.ATTACH else self.machine.buffer[:1]
        return {self.groups[site].head: site for site in sites}

    def _scores(self, move: Move, sites: Mapping[int, int]) -> dict[int, float]:
        """Return the network's log probability for each open word, as the head of a move's dependent."""
        dependent, _ = self.machine.arc(move)
        return {
            word: math.log(self._guide.probability(dependent, site) + LEAST)
            for word, site in sites.items()
        }

    def _attach_pp(self, move: Move) -> Move:
        """Return the move that attaches a PP where the desk says."""
        sites = self._sites(move)
        group = self.groups[self.machine.arc(move)[0]]
        enquiry = pp_enquiry(self.phrases, group.head, group.last, self._scores(move, sites))
        decision = self._ask(explained(enquiry, partial(why_one_head, self.machine, move)))
        if move.action is Action.ADOPT:
            return move
        site = sites[decision.choice.word]
        relation = self._guide.relation(site, _relations(decision, move.relation))
        return Move(Action.ATTACH, relation, site)

    def _attach_relative(self, move: Move) -> Move:
        """Return the move that attaches a relative clause where the desk says."""
        machine, sites = self.machine, self._sites(move)
        after = [
            self.groups[cell] for cell in machine.buffer[1:2] if not machine.cells[cell].before
        ]
        following = after[0].head if after and after[0].category == "noun_group" else None
        clause = self.groups[machine.arc(move)[0]].head
        enquiry = relative_enquiry(self.phrases, clause, following, self._scores(move, sites))
        decision = self._ask(explained(enquiry, partial(why_one_antecedent, machine)))
        return replace(move, site=sites[decision.choice.word])

    def _link(self, move: Move) -> None:
        tree = self.tree
        below, above = self.machine.arc(move)
        dependent, head = self.groups[below].head, self.groups[above].head
        if self.machine.fragment:
            words = sorted(tree.descendants(self.groups[self.machine.fragment[0]].head))
            message = (
                f"{tree.text(words[0], words[-1])!r} does not join up with what comes before it"
            )
            self._faults.append(Fault("fragment", tuple(words), message))
        tree.link(dependent, head, move.relation)
        if move.relation == "compound:prt":
            senses = phrasal_senses(tree.words[head], tree.words[dependent], self.phrases.world)
            tree.narrow(head, senses, "The verb has a particle.")
        elif (
            self.phrases.world.frames.any_stated
            and move.relation in PSEUDO_FLAGS
            and not awaits_gap(tree, head)
        ):
            self.phrases.develop(head, PSEUDO_FLAGS[move.relation], dependent)

    def _fill_gap(self, gap: Gap) -> None:
        """Ask where a gap is, and put its filler there."""
        place = self._ask(gap_enquiry(self.phrases, gap)).choice
        if gap.filler >= 0 and self.phrases.preposition(gap.filler):  # "in which" is a PP as well
            enquiry = pp_enquiry(self.phrases, gap.filler, gap.filler, {place.word: 0.0})
            self._ask(
                enquiry._replace(why_alone="It fills the clause's gap, and goes where that is.")
            )
        if place.flag == NO_GAP:
            make_whole(self.tree, gap)
        else:
            fill(self.tree, gap, place)
            self._gaps.append((gap, place))

    def _settle_stranded(self) -> None:
        """A preposition that no gap took stays where it is. Inside a clause with a gap, that is a misreading."""
        tree = self.tree
        for word in [word for word, relation in enumerate(tree.relations) if relation == STRANDED]:
            tree.relations[word] = (
                "nmod" if self.phrases.phrase(tree.heads[word], 0).nominal else "obl"
            )
            if any(word in tree.descendants(gap.clause) for gap, _ in self._gaps):
                message = f"the gap was taken too early, and {tree.words[word].token.form!r} has no object"
                self._faults.append(Fault("garden-path", (word,), message))

    def _attach_punctuation(self) -> None:
        tree = self.tree
        marks = [at for at, word in enumerate(tree.words) if word.supertag.terminal == PUNCTUATION]
        for mark, head in punctuation_heads(
            [word.spelling for word in tree.words], tree.heads, marks
        ).items():
            if head >= 0:
                tree.link(mark, head, "punct")


def _idiom(machine: Machine, move: Move) -> Move:
    """After a noun, *next to* and its like are attached as prepositions (idioms: Bachenko §V)."""
    first, last = machine.buffer[0], machine.frontier[-1]
    cell, previous = machine.cells[first], machine.cells[first - 1]
    if last != first - 1 or machine.dependents[first] or cell.before:
        return move
    if previous.idiom and cell.category == "pp" and machine.heads[last] >= 0:
        return Move(Action.ATTACH, "obl", last)
    if cell.idiom and cell.head.upos in ("ADJ", "ADV") and previous.head.upos == "NOUN":
        return Move(Action.ATTACH, "advmod", last)
    return move


def _relations(decision: DecisionData, guessed: str) -> list[str]:
    """What Universal Dependencies could call a PP on this head."""
    choice = decision.choice
    if guessed not in PP_RELATIONS:
        return ["advmod", "amod"] if choice.head.nominal else ["advmod"]
    if choice.head.nominal:
        return ["nmod", "obl"] if "cop" in choice.filled else ["nmod"]
    if choice.head.kind != "verb":
        return ["obl", "nmod"]
    passive = choice.head.tag == "VBN" and (
        "aux:pass" in choice.filled or "SUBJ" not in choice.filled
    )
    return (
        ["obl:agent"]
        if passive and choice.flag == "by" and decision.slot != SED + "end"
        else ["obl"]
    )
