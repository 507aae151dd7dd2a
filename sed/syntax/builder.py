"""Building one sentence's tree: the guide orders the moves, and the desk makes every attachment and gap."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from sed.desk.decision import Decision
from sed.desk.enquiry import NO_GAP, Candidate, Enquiry
from sed.knowledge.terms import SED
from sed.knowledge.world import World
from sed.lexicon.senses import meanings, phrasal_senses
from sed.model.arcs import ArcScores
from sed.model.labels import PP_RELATIONS, PUNCTUATION, STRANDED
from sed.syntax.attachments import pp_enquiry, relative_enquiry
from sed.syntax.cells import cells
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
from sed.syntax.groups import find_groups
from sed.syntax.guide import Guide
from sed.syntax.legality import DELTAS, PARTICIPLE
from sed.syntax.machine import Action, Machine, Move
from sed.syntax.phrases import PSEUDO_FLAGS, Phrases, develop
from sed.syntax.punctuation import punctuation_heads
from sed.syntax.tree import Tree
from sed.tagging.tagger import TaggedWord

_CLAUSAL = frozenset({"acl", "advcl", "appos", "ccomp", "conj", "parataxis"})
_MAYBE_RELATIVE = _CLAUSAL | {"advcl:relcl"}
_ADVERBIAL = frozenset({"advmod", "amod", "xcomp", "advcl", "acl", "obl:unmarked", "nmod:unmarked"})


class TreeBuilder:
    def __init__(
        self,
        words: Sequence[TaggedWord],
        arc_scores: ArcScores,
        world: World,
        decide: Callable[[Enquiry], Decision],
        particles: Mapping[int, int],
    ) -> None:
        """``particles`` holds the verb of each word that the desk has taken for a particle."""
        self.groups = find_groups([word.supertag.grouping for word in words])
        self.tree = Tree(words, meanings(words, world))
        self.phrases = Phrases(self.tree, world)
        self.machine = Machine(cells(words, self.groups, self.phrases.long_flags))
        self.decisions: list[Decision] = []
        self.gaps: list[tuple[Gap, Candidate]] = []
        self.faults: list[Fault] = []
        self._guide = Guide(self.machine, self.groups, arc_scores)
        self._decide = decide
        self._particles = particles
        for group in self.groups:
            for arc in group.arcs:
                self.tree.link(*arc)

    def build(self) -> None:
        while not self.machine.done:
            self._advance(self._guide.best())
        for gap in list(find_gaps(self.tree)):
            self._fill_gap(gap)
        self._settle_stranded()
        self._attach_punctuation()

    def ask(self, enquiry: Enquiry) -> Candidate:
        decision = self._decide(enquiry)
        self.decisions.append(decision)
        for word, senses in decision.senses.items():
            self.tree.polaroids[word].narrow(senses, decision.why_narrowed(word))
        return decision.choice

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

    def _odds(self, sites: Mapping[int, int]) -> dict[int, float]:
        return {word: self._guide.odds(site) for word, site in sites.items()}

    def _attach_pp(self, move: Move) -> Move:
        sites = self._sites(move)
        group = self.groups[self.machine.arc(move)[0]]
        choice = self.ask(pp_enquiry(self.phrases, group.head, group.last, self._odds(sites)))
        site = sites[choice.word]
        if move.action is Action.ADOPT:
            return move
        return Move(
            Action.ATTACH,
            self._guide.relation(site, _relations(self.decisions[-1], move.relation)),
            site,
        )

    def _attach_relative(self, move: Move) -> Move:
        sites, buffer = self._sites(move), self.machine.buffer
        after = [self.groups[cell] for cell in buffer[1:2] if not self.machine.cells[cell].before]
        following = after[0].head if after and after[0].category == "noun_group" else None
        clause = self.groups[self.machine.arc(move)[0]].head
        choice = self.ask(relative_enquiry(self.phrases, clause, following, self._odds(sites)))
        return replace(move, site=sites[choice.word])

    def _link(self, move: Move) -> None:
        tree = self.tree
        below, above = self.machine.arc(move)
        dependent, head = self.groups[below].head, self.groups[above].head
        if self.machine.fragment:
            words = sorted(tree.descendants(self.groups[self.machine.fragment[0]].head))
            message = (
                f"{tree.text(words[0], words[-1])!r} does not join up with what comes before it"
            )
            self.faults.append(Fault("fragment", tuple(words), message))
        tree.link(dependent, head, move.relation)
        if move.relation == "compound:prt":
            senses = phrasal_senses(tree.words[head], tree.words[dependent], self.phrases.world)
            tree.polaroids[head].narrow(senses, "The verb has a particle.")
        elif (
            self.phrases.world.frames.any_stated
            and move.relation in PSEUDO_FLAGS
            and not awaits_gap(tree, head)
        ):
            develop(self.phrases, head, PSEUDO_FLAGS[move.relation], dependent)

    def _fill_gap(self, gap: Gap) -> None:
        choice = self.ask(gap_enquiry(self.phrases, gap))
        if gap.filler >= 0 and self.phrases.preposition(gap.filler):  # "in which" is a PP as well
            self.ask(pp_enquiry(self.phrases, gap.filler, gap.filler, {choice.word: 0.0}))
        if choice.flag == NO_GAP:
            make_whole(self.tree, gap)
        else:
            fill(self.tree, gap, choice)
            self.gaps.append((gap, choice))

    def _settle_stranded(self) -> None:
        """A preposition that no gap took stays where it is. Inside a clause with a gap, that is a misreading."""
        tree = self.tree
        for word in [word for word, relation in enumerate(tree.relations) if relation == STRANDED]:
            tree.relations[word] = (
                "nmod" if self.phrases.phrase(tree.heads[word], 0).nominal else "obl"
            )
            if any(word in tree.descendants(gap.clause) for gap, _ in self.gaps):
                message = f"the gap was taken too early, and {tree.words[word].token.form!r} has no object"
                self.faults.append(Fault("garden-path", (word,), message))

    def _attach_punctuation(self) -> None:
        tree = self.tree
        marks = [at for at, word in enumerate(tree.words) if word.supertag.terminal == PUNCTUATION]
        for mark, head in punctuation_heads(
            [word.spelling for word in tree.words], tree.heads, marks
        ).items():
            if head >= 0:
                tree.link(mark, head, "punct")


def _idiom(machine: Machine, move: Move) -> Move:
    """Straight after a noun, *next to* and its like are attached as the prepositions that they are."""
    first, last = machine.buffer[0], machine.frontier[-1]
    cell, previous = machine.cells[first], machine.cells[first - 1]
    if last != first - 1 or machine.dependents[first] or cell.before:
        return move
    if previous.idiom and cell.category == "pp" and machine.heads[last] >= 0:
        return Move(Action.ATTACH, "obl", last)
    if cell.idiom and cell.head.upos in ("ADJ", "ADV") and previous.head.upos == "NOUN":
        return Move(Action.ATTACH, "advmod", last)
    return move


def _relations(decision: Decision, guessed: str) -> list[str]:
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
