"""Building one sentence's tree, a move at a time.

The guide picks each move from the network's arc scores. Where that would attach a PP or a relative
clause, the desk is asked for the head, and at the end it is asked for each gap.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from sed.desk.decision import DecisionData
from sed.desk.enquiry import NO_GAP, PARTICLE, Candidate, Enquiry
from sed.lexicon.senses import phrasal_senses
from sed.model.labels import PP_RELATIONS, PUNCTUATION, STRANDED
from sed.model.scores import LEAST, ArcScores
from sed.rdf.shipped import word_list
from sed.rdf.terms import SED
from sed.schema.world import World
from sed.syntax.adverbs import adverb_enquiries
from sed.syntax.attachments import as_following, explained, pp_enquiry, relative_enquiry, with_gaps
from sed.syntax.cells import cells
from sed.syntax.conformance import conform
from sed.syntax.derivation import Derivation
from sed.syntax.expectations import embedded_gap
from sed.syntax.extraposition import extraposed
from sed.syntax.faults import Fault
from sed.syntax.gaps import (
    Gap,
    awaits_gap,
    fill,
    find_gaps,
    gap_enquiry,
    is_free_relative,
    lacks_subject,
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
_AROUND_GAPS = frozenset({"obj", "iobj", "xcomp", "ccomp", "nsubj", "nsubj:pass", "mark", STRANDED})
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
        self.groups = list(groups)
        self.tree = PartialTree.unlinked(words, world)
        self.phrases = Phrases(self.tree, world)
        self.machine = Machine(cells(self.tree.words, self.groups, self.phrases.long_flags))
        self._guide = Guide(self.machine, groups, arc_scores)
        self._decide = decide
        self._decisions = list(particles)
        self._gaps: list[tuple[Gap, Candidate]] = []
        self._faults: list[Fault] = []
        self._verbs_of_particles = {
            each.word: each.choice.word for each in particles if each.choice.relation == PARTICLE
        }
        for group in groups:
            for arc in group.arcs:
                self.tree.link(*arc)

    def build(self) -> Derivation:
        """Make every move, fill the gaps, and return the result."""
        while not self.machine.done:
            self._advance(self._guide.best())
        for arc in (moved := list(extraposed(self.tree))):
            self.tree.link(*arc)
        for gap in list(find_gaps(self.tree)):
            self._fill_gap(gap)
        self._settle_stranded()
        conform(self.tree)
        self._attach_punctuation(moved=bool(moved or self._gaps))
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
        """Put an enquiry to ``Desk.decide``, record the answer, and narrow the senses by it."""
        decision = self._decide(enquiry)
        self._decisions.append(decision)
        self.tree.accept(decision)
        return decision

    def _advance(self, guided: Move) -> None:
        """Make one move.

        It is the guide's, unless a particle, a gap or an idiom calls for another. If it attaches a
        PP or a relative clause, the desk chooses the head.
        """
        particle = self._particle() if self._verbs_of_particles else None
        move = particle or embedded_gap(self.machine) or _idiom(self.machine, guided)
        if move.action is not Action.SHIFT:
            if self._is_pp(move):
                move = self._attach_pp(move)
            elif move.relation == "acl:relcl" or self._is_reduced_relative(move):
                move = self._attach_relative(move)
            elif self._can_only_be_relative(move):
                move = self._attach_relative(replace(move, relation="acl:relcl"))
            elif move.relation in ("advcl", "xcomp") and self._is_participle_after_noun(move):
                move = self._attach_relative(replace(move, relation="acl"))
            self._link(move)
        self.machine.apply(move)

    def _particle(self) -> Move | None:
        """Return the move that joins the next cell to its verb, if the desk made it a particle."""
        verb = self._verbs_of_particles.get(self.groups[self.machine.buffer[0]].head)
        if verb is None:
            return None
        for site in self.machine.frontier:
            if self.groups[site].head == verb:
                return Move(Action.ATTACH, "compound:prt", site)
        return None

    def _is_reduced_relative(self, move: Move) -> bool:
        """Whether a move attaches an -en or -ing clause to a noun before it."""
        if move.relation != "acl" or move.action is not Action.ATTACH:
            return False
        return self.machine.states[self.machine.buffer[0]].left_corner in (PARTICIPLE, DELTAS)

    def _is_participle_after_noun(self, move: Move) -> bool:
        """Whether a move attaches a bare -en form that comes straight after a noun.

        With no comma between them, it modifies a noun and not the clause. So does an -ing form that
        says a property of the user's graph. But *sorted by age* tells how to carry a command out.
        """
        machine, first = self.machine, self.machine.buffer[0]
        corner, verb = machine.states[first].left_corner, machine.cells[first].head
        worded = verb.xpos in ("VBG", "VBN") and self.phrases.world.wordings.is_named(
            verb.lemma, "v"
        )
        participle = (corner == PARTICIPLE and move.relation == "advcl") or (
            worded and corner in (PARTICIPLE, DELTAS)
        )
        bare = participle and not machine.dependents[first]
        ordering = verb.spelling in word_list("OrderingParticiples")
        if not bare or ordering or move.action is not Action.ATTACH:
            return False
        return not machine.cells[first].before and machine.cells[first - 1].head.upos == "NOUN"

    def _can_only_be_relative(self, move: Move) -> bool:
        """Whether a move attaches what must be a relative clause, under another relation."""
        if move.relation not in _MAYBE_RELATIVE or move.action is not Action.ATTACH:
            return False
        clause, head = self.groups[self.machine.buffer[0]].head, self.groups[move.site].head
        modifies = move.relation in ("acl", "advcl", "advcl:relcl", "parataxis")
        if modifies and is_free_relative(self.tree, clause, head):
            return True
        if move.relation not in _CLAUSAL or not opens_as_relative(self.tree, clause):
            return False
        return any(self.phrases.phrase(word, 0).nominal for word in self._sites(move))

    def _is_pp(self, move: Move) -> bool:
        """Whether a move attaches a PP, or the first part of one such as *next to the box*."""
        if move.relation in PP_RELATIONS:
            return True
        first = self.machine.buffer[0]
        idiom = self.machine.cells[first].idiom and not self.machine.states[first].clause
        return idiom and move.action is Action.ATTACH and move.relation in _ADVERBIAL

    def _sites(self, move: Move) -> dict[int, int]:
        """Return the cells that are open to a move's dependent, by their head words."""
        sites = self.machine.frontier if move.action is Action.ATTACH else self.machine.buffer[:1]
        return {self.groups[site].head: site for site in sites}

    def _scores(self, dependent: int, sites: Mapping[int, int]) -> dict[int, float]:
        """Return the network's log probability of each open word heading a cell."""
        return {
            word: math.log(self._guide.probability(dependent, site) + LEAST)
            for word, site in sites.items()
        }

    def _attach_pp(self, move: Move) -> Move:
        """Return the move that attaches a PP where the desk says."""
        sites = self._sites(move)
        enquiry = self._pp_enquiry(self.machine.arc(move)[0], sites)
        if len(enquiry.candidates) > 1 and not self.machine.fragment:
            still_open = {each.word: sites[each.word] for each in enquiry.candidates}
            if following := tuple(self._rest_of_run(still_open)):
                enquiry = enquiry._replace(following=following)
        decision = self._ask(explained(enquiry, partial(why_one_head, self.machine, move)))
        if move.action is Action.ADOPT:
            return move
        site = sites[decision.choice.word]
        relation = self._guide.relation(site, _relations(decision, move.relation))
        return Move(Action.ATTACH, relation, site)

    def _pp_enquiry(self, cell: int, sites: Mapping[int, int]) -> Enquiry:
        """Return the question of which of some sites a cell's PP goes to."""
        group = self.groups[cell]
        return pp_enquiry(self.phrases, group.head, group.last, self._scores(cell, sites))

    def _rest_of_run(self, sites: dict[int, int]) -> Iterator[Enquiry]:
        """Yield an enquiry for each PP in the buffer that follows the first with no break."""
        first = self.groups[self.machine.buffer[0]].head
        for before, at in pairwise(self.machine.buffer):
            cell, previous = self.machine.cells[at], self.machine.cells[before]
            if cell.category != "pp" or cell.before or cell.wh or cell.idiom or previous.idiom:
                return
            sites[self.groups[before].head] = before
            yield as_following(self._pp_enquiry(at, sites), first)

    def _attach_relative(self, move: Move) -> Move:
        """Return the move that attaches a relative clause where the desk says."""
        machine, sites = self.machine, self._sites(move)
        after = [self.groups[at] for at in machine.buffer[1:2] if not machine.cells[at].before]
        following = after[0].head if after and after[0].category == "noun_group" else None
        cell, _ = machine.arc(move)
        clause, scores = self.groups[cell].head, self._scores(cell, sites)
        enquiry = relative_enquiry(self.phrases, clause, following, scores)
        unsettled = enquiry.candidates[0].flag == "OBJ" and not lacks_subject(self.tree, clause)
        if unsettled and move.relation == "acl:relcl" and len(enquiry.candidates) > 1:
            enquiry = with_gaps(enquiry, self._foreseen(cell))
        decision = self._ask(explained(enquiry, partial(why_one_antecedent, machine)))
        return Move(move.action, move.relation, sites[decision.choice.word])

    def _foreseen(self, cell: int) -> Phrases:
        """Return the tree so far, with the arguments that the network expects a clause to have."""
        tree = PartialTree.copy_of(self.tree)
        for arc in self._guide.foreseen(cell):
            if arc.relation in _AROUND_GAPS:
                tree.link(*arc)
        return Phrases(tree, self.phrases.world)

    def _link(self, move: Move) -> None:
        """Add a move's arc to the tree, and narrow the senses of the words that it joins."""
        tree, world = self.tree, self.phrases.world
        below, above = self.machine.arc(move)
        dependent, head = self.groups[below].head, self.groups[above].head
        if self.machine.fragment:
            self._report_fragment()
        tree.link(dependent, head, move.relation)
        if move.relation == "compound:prt":
            senses = phrasal_senses(tree.words[head], tree.words[dependent], world)
            tree.narrow(head, senses, "The verb has a particle.")
        elif world.frames.any_stated:
            flag = PSEUDO_FLAGS.get(move.relation)
            if flag and not awaits_gap(tree, head):
                self.phrases.develop(head, flag, dependent)

    def _report_fragment(self) -> None:
        """Record as a fault the leftover tree that is about to be joined up."""
        words = sorted(self.tree.descendants(self.groups[self.machine.fragment[0]].head))
        text = self.tree.text(words[0], words[-1])
        message = f"{text!r} does not join up with what comes before it"
        self._faults.append(Fault("fragment", tuple(words), message))

    def _fill_gap(self, gap: Gap) -> None:
        """Ask where a gap is, and put its filler there."""
        place = self._ask(gap_enquiry(self.phrases, gap)).choice
        if gap.filler >= 0 and self.phrases.preposition(gap.filler):  # "in which" is a PP as well
            enquiry = pp_enquiry(self.phrases, gap.filler, gap.filler, {place.word: 0.0})
            why_alone = "It fills the clause's gap, and goes where that is."
            self._ask(enquiry._replace(why_alone=why_alone))
        if place.flag == NO_GAP:
            make_whole(self.tree, gap)
        else:
            fill(self.tree, gap, place)
            self._gaps.append((gap, place))

    def _settle_stranded(self) -> None:
        """Give a relation to each stranded preposition that no gap took. It keeps its head.

        Inside a clause with a gap, that is a misreading, and is recorded as a fault.
        """
        tree = self.tree
        stranded = [word for word, relation in enumerate(tree.relations) if relation == STRANDED]
        for word in stranded:
            host = self.phrases.phrase(tree.heads[word], 0)
            tree.relations[word] = "nmod" if host.nominal else "obl"
            if any(word in tree.descendants(gap.clause) for gap, _ in self._gaps):
                form = tree.words[word].token.form
                message = f"the gap was taken too early, and {form!r} has no object"
                self._faults.append(Fault("garden-path", (word,), message))

    def _attach_punctuation(self, *, moved: bool) -> None:
        """Link each punctuation mark into the tree of the other words."""
        tree = self.tree
        marks = [at for at, word in enumerate(tree.words) if word.supertag.terminal == PUNCTUATION]
        spellings = [word.spelling for word in tree.words]
        for mark, head in punctuation_heads(spellings, tree.heads, marks, moved=moved).items():
            if head >= 0:
                tree.link(mark, head, "punct")


def _idiom(machine: Machine, move: Move) -> Move:
    """Return the move that *next to* or its like calls for, or else the move given.

    After a noun they are attached as prepositions, and their PP goes with them (Bachenko §V).
    """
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
    """Return what Universal Dependencies could call a PP on the head that the desk chose.

    ``guessed`` is its relation to the head that the guide chose.
    """
    choice = decision.choice
    if guessed not in PP_RELATIONS:
        return ["advmod", "amod"] if choice.head.nominal else ["advmod"]
    if choice.head.nominal:
        return ["nmod", "obl"] if "cop" in choice.filled else ["nmod"]
    if choice.head.kind != "verb":
        return ["obl", "nmod"]
    participle = choice.head.tag == "VBN"
    passive = participle and ("aux:pass" in choice.filled or "SUBJ" not in choice.filled)
    if passive and choice.flag == "by" and decision.slot != SED + "end":
        return ["obl:agent"]
    return ["obl"]
