"""From entries to tagged words: rules narrow each entry, and the network picks among the rest."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from sed.lexicon.entries import Entries, Tag
from sed.lexicon.morphology import inflection
from sed.memos import memoised
from sed.model.labels import Supertag
from sed.model.scores import Model, Scores
from sed.rdf.shipped import word_list
from sed.tagging import duffy, milne
from sed.tagging.categories import ANY, MAIN_VERB, categories_of, category_of, tags_within
from sed.tagging.rules import Elimination, Rules, neighbours
from sed.tagging.search import ClauseGap, needs
from sed.tagging.trace import BY_NETWORK, TagHistory
from sed.text.tokens import Token, plain

SEARCH = "secondary search"
_RULES = Rules([*duffy.RULES, *milne.RULES])
_LIKELY = 0.5  # set by hand: at this probability, the network is left to meet a need by itself


@dataclass(slots=True)
class TaggedWord:
    """A token whose tag is settled. It is never changed, though for speed it is not frozen."""

    token: Token
    spelling: str  # plain, in lower case
    lemma: str
    upos: str
    xpos: str
    features: str
    supertag: Supertag


class Tagger:
    """The categories that each word of one sentence may still have. They only ever narrow.

    Making one runs Duffy's and Milne's rules. The desk, or a host, may then ``narrow`` further.

    Attributes:
        left: For each word, its remaining categories as a bit mask.
        arc_scores: The network's, from the last time that it scored the sentence.
    """

    def __init__(self, entries: Entries, scores: Scores, model: Model) -> None:
        self._entries = entries
        self._model = model
        self._unaided = tuple(scores.tags.best)
        self._use(scores)
        self._categories = tuple(map(categories_of, entries.tags))
        self.left = list(self._categories)
        self._eliminations: list[Elimination] = []
        self._given: dict[int, Tag] = {}
        self._propagate(range(len(self.left)))
        for need in needs(entries.spellings, self.left):
            self._meet(need)
        if entries.spellings[-1] == "?":
            self._check_do_support()

    def allowed(self, index: int) -> frozenset[Tag]:
        """Return the tags that a word may still have."""
        return tags_within(self._entries.tags[index], self.left[index])

    def probability(self, index: int, tags: frozenset[Tag]) -> float:
        """Return how likely the network finds it that a word has one of some tags."""
        return self._tag_scores.probability(index, tags)

    def narrow(self, index: int, categories: int, rule: str, reason: str, among: int = ANY) -> None:
        """Strike out all but some of a word's categories, unless that would leave none.

        If the rule weighed only those ``among``, it was the network that passed over the others.
        """
        left = self.left[index]
        if left & categories in (0, left):
            return
        lost = left & ~categories
        if lost & among:
            self._eliminations.append(Elimination(index, lost & among, rule, reason))
        if lost & ~among:
            self._eliminations.append(Elimination(index, lost & ~among, BY_NETWORK, ""))
        self.left[index] &= categories
        self._propagate(neighbours(index, len(self.left)))

    def words(self) -> list[TaggedWord]:
        """Return each word with the likeliest of the tags that it has left.

        Where a rule or the user's graph has set the network's first choice aside, the network is
        told so and scores the sentence again.
        """
        tokens, _, tags, named, _ = self._entries
        allowed = [*map(tags_within, tags, self.left)]
        chosen = self._tag_scores.choose(allowed, named)
        if overruled := self._overruled(chosen):
            self._given |= overruled
            self._use(self._model.rescore(tokens, self._given))
            chosen = self._tag_scores.choose(allowed, named)
        words = [tagged_word(token, chosen[at]) for at, token in enumerate(tokens)]
        for index, lemmas in named.items():
            word = words[index]
            if (lemma := lemmas.get(Tag(word.upos, word.xpos), word.lemma)) != word.lemma:
                words[index] = replace(word, lemma=lemma)
        return words

    def history(self, words: Sequence[TaggedWord]) -> TagHistory:
        """Return how the words came by their tags."""
        tags = tuple([word.supertag for word in words])
        favoured = tuple(at for at, own in self._entries.named.items() if tags[at][:2] in own)
        eliminations = tuple(self._eliminations)
        return TagHistory(self._categories, eliminations, self._unaided, favoured, tags)

    def _use(self, scores: Scores) -> None:
        """Take up the network's scores, raised for the tags that the user's graphs give."""
        self.arc_scores = scores.arcs
        self._tag_scores = scores.tags.favouring(self._entries.named)

    def _overruled(self, chosen: Sequence[Supertag]) -> dict[int, Tag]:
        """Return the chosen tags of the words for which the network's own choice was set aside."""
        named, found = self._entries.named, {}
        for at in {*named, *[step.word for step in self._eliminations]}:
            best = self._tag_scores.best[at]
            struck = category_of(Tag(best.upos, best.xpos)) & self._categories[at] & ~self.left[at]
            if struck or (at in named and chosen[at].upos != best.upos):
                found[at] = Tag(chosen[at].upos, chosen[at].xpos)
        return found

    def _propagate(self, start: Iterable[int]) -> None:
        """Run the rules from some words outwards, and record what they remove."""
        self._eliminations += _RULES.propagate(self._entries.spellings, self.left, start)

    def _check_do_support(self) -> None:
        """Make *do* a main verb if it has no tenseless verb to support: *Who did it best?*

        An inverted *do* takes a tenseless verb, and no other predicate.
        """
        best = self._tag_scores.best
        for at, (do, subject, predicate) in enumerate(zip(best, best[1:], best[2:], strict=False)):
            is_do = do.upos == "AUX" and self._entries.spellings[at] in word_list("DoAuxiliaries")
            inverted = is_do and subject.xpos == "PRP" and predicate.upos in ("ADJ", "NOUN")
            if inverted and all(word.xpos != "VB" for word in best[at + 2 :]):
                reason = "the network finds no tenseless verb for an auxiliary to support"
                self.narrow(at, MAIN_VERB, "verb-group agreement", reason)

    def _meet(self, need: ClauseGap) -> None:
        """Give a clause what the search says it needs, unless the network would do so anyway."""
        chances = {}
        for index, wanted in need.options.items():
            if tags := tags_within(self.allowed(index), wanted):
                chances[index] = self.probability(index, tags)
        if chances and (len(chances) == 1 or max(chances.values()) < _LIKELY):
            likeliest = max(chances, key=chances.__getitem__)
            reason = need.reason
            if len(chances) > 1:
                reason += ", and the network chose among several"
            self.narrow(likeliest, need.options[likeliest], SEARCH, reason)


def tagged_word(token: Token, supertag: Supertag) -> TaggedWord:
    """Return a token with a supertag, and the lemma and features that follow."""
    upos, xpos = supertag.upos, supertag.xpos
    spelling, lemma, features = _analysed(token.cased, upos, xpos)
    return TaggedWord(token, spelling, lemma, upos, xpos, features, supertag)


@memoised(100_000)
def _analysed(written: str, upos: str, xpos: str) -> tuple[str, str, str]:
    """Return a tagged form's spelling, lemma and features."""
    form = plain(written)
    lemma, features = inflection(form, upos, xpos)
    return form.lower(), lemma, features
