"""The properties whose wording has a trigger, and how each stands among the others.

None of this depends on more of a sentence than a few of its words, so it is kept for each world.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import filterfalse
from typing import NamedTuple

from sed.extraction.properties import Profile, ValueType, properties_of
from sed.extraction.triggers import CONTENT, Trigger
from sed.memos import memoised
from sed.schema.wording.phrasings import HAVE, Basis, Wording
from sed.schema.world import World

# Both are set by hand.
_RIVALS = 36  # properties, past which one word picks out none
_FAR_MORE = 4  # times as often as a property is used

FIRM, LOOSE = "firm wording", "loose wording"


class Worded(NamedTuple):
    """A property with the wording of it that a trigger has, and the features of that."""

    profile: Profile
    wording: Wording
    spelling: str
    features: tuple[str, ...]

    @property
    def way(self) -> str:
        """Whether the wording is firm or loose."""
        return FIRM if self.wording.basis <= Basis.WIDENED else LOOSE


class WordedProperties:
    """Finds the properties that a trigger says, in one version of a world."""

    def __init__(self, world: World) -> None:
        self._wordings = world.wordings
        self._profiles = properties_of(world).of
        self._every, self._rated = memoised(20_000)(self._found), memoised(20_000)(self._ranked)

    def of(
        self, trigger: Trigger, value: ValueType, said: frozenset[str]
    ) -> tuple[Sequence[Worded], Sequence[Worded]]:
        """Return all that could hold a sort of value, and then those that are worth trying.

        Args:
            said: The words in the names of properties that the sentence has.
        """
        word = Trigger(-1, trigger.spellings, trigger.part, trigger.roles, trigger.kind)
        every, words = self._every(word, value)
        return every, self._rated(word, value, said & words) if 0 < len(every) <= _RIVALS else ()

    def _found(self, trigger: Trigger, value: ValueType) -> tuple[list[Worded], frozenset[str]]:
        every = [each for each in self._worded(trigger) if each.profile.may_hold(value)]
        return every, frozenset(word for each in every for word in each.profile.words)

    def _worded(self, trigger: Trigger) -> Iterator[Worded]:
        """Yield the properties whose wording has a trigger's longest spelling that any has."""
        for spelling in trigger.spellings:
            exact = self._wordings.exactly_has(spelling, trigger.part)
            if not exact and (trigger.kind not in CONTENT or spelling != trigger.spellings[-1]):
                continue
            best: dict[object, Wording] = {}
            for each in self._uncued(self._wordings.of(spelling, trigger.part)):
                firm = each.basis <= Basis.IMPLIED and len(each.path.properties) == 1
                if firm and each.phrasing.y in trigger.roles:
                    best.setdefault((each.path, each.phrasing.x), each)
            for each in best.values():
                if profile := self._profiles.get(each.path.properties[0]):
                    basis = each.basis.name.lower() if exact else "a synonym"
                    features = [f"wording: {basis}", f"wording: {basis}, {trigger.kind}"]
                    features += ["wording: several words"] * (" " in spelling)
                    features += ["wording: have"] * (spelling == HAVE.word)
                    yield Worded(profile, each, spelling, tuple(features))
            if best:
                return

    def _uncued(self, wordings: Iterable[Wording]) -> Iterator[Wording]:
        """Yield some wordings, as if nothing were learned of a property that has cues.

        Its cues have been fitted to the same sentences as its phrases, and say more.
        """
        cued = self._wordings.learned.properties
        for each in wordings:
            if each.basis is not Basis.LEARNED or each.path.properties[0] not in cued:
                yield each
            elif each.unlearned is not None:
                yield each._replace(basis=each.unlearned)

    def _ranked(self, trigger: Trigger, value: ValueType, said: frozenset[str]) -> list[Worded]:
        found = []
        for each in self._every(trigger, value)[0]:
            rest = (f"worded, {one}" for one in each.profile.rest(each.spelling, said))
            found.append(each._replace(features=(*each.features, *rest)))
        return [*_among_rivals(found)]


def how_many(number: int) -> str:
    """Return a count as a feature has it."""
    return ("none", "one", "a few", "a few", "a few", "many")[min(number, 5)]


def _among_rivals(found: Sequence[Worded]) -> Iterator[Worded]:
    """Yield the properties of one trigger, each with how it stands among the others.

    *Currency* is not taken for ``:officialCurrency`` where there is ``:currency``.
    """

    def rivals(one: Worded, others: Collection[Worded]) -> set[Profile]:
        return {each.profile for each in others if one.way != FIRM or each.way == FIRM}

    def gives_way(one: Worded) -> bool:
        own, unsaid = one.profile, "worded, rest of name: none said" in one.features
        peers = rivals(one, found)
        return any(
            each.is_twin_before(own) or (unsaid and each.is_wider_than(own)) for each in peers
        )

    kept = [*filterfalse(gives_way, found)]
    best = min((each.wording.basis for each in kept), default=Basis.STATED)
    for each in kept:
        others = rivals(each, kept) - {each.profile}
        features = [f"rivals: {how_many(len(others))}"]
        if each.wording.basis > best:
            features.append(f"rivals: one is better worded than {each.way}")
        if any(other.uses > _FAR_MORE * each.profile.uses for other in others):
            features.append("rivals: one is far more used")
        yield each._replace(features=(*each.features, *features))
