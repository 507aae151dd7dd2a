"""Why each word has its category: what removed each of the others."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from sed.lexicon.entries import Tag
from sed.model.labels import Supertag
from sed.tagging.categories import category_of, names
from sed.tagging.rules import Elimination

BY_NETWORK = "preference"  # in place of a rule, where the network's tag scores chose


class Removal(NamedTuple):
    """Some categories that a word lost, and what removed them."""

    categories: tuple[str, ...]
    rule: str
    reason: str


@dataclass(frozen=True)
class CategoryTrace:
    """One word's entry, and what removed each category but the one that it kept."""

    form: str
    entry: tuple[str, ...]
    removals: tuple[Removal, ...]
    category: str

    def __str__(self) -> str:
        lines = [f"{self.form}: {self.category}"]
        for gone, rule, reason in self.removals:
            cause = f"{rule} ({reason})" if reason else rule
            lines.append(f"    not {' or '.join(gone)}: {cause}")
        return "\n".join(lines)


class TagHistory(NamedTuple):
    """What the tagger did to one sentence. The traces are worked out from it when asked for."""

    entries: tuple[int, ...]  # each word's categories before any rule
    eliminations: tuple[Elimination, ...]
    unaided: tuple[Supertag, ...]  # the network's own choices
    favoured: tuple[int, ...]  # the words that have a tag which the user's graphs give them
    chosen: tuple[Supertag, ...]

    def trace(self, index: int, form: str, tag: Tag) -> CategoryTrace:
        """Return the trace of a word that has ended up with a tag."""
        removals, left = [], self.entries[index]
        for word, removed, rule, reason in self.eliminations:
            if word == index:
                removals.append(Removal(names(removed), rule, reason))
                left &= ~removed
        kept = category_of(tag)
        left &= ~kept
        # After tagging, only the desk changes a Penn tag. To suit a relation, the UPOS alone does.
        if tag.xpos == self.chosen[index].xpos:
            causes = [(self.chosen[index], "the tree", "its relation there needs another tag")]
        else:
            causes = [(self.chosen[index], "the desk", "its clause has no gap")]
        if index in self.favoured:
            causes.append((self.unaided[index], "your graph", f"it has a class for {form!r}"))
        for supertag, rule, reason in causes:
            if lost := left & category_of(Tag(supertag.upos, supertag.xpos)):
                removals.append(Removal(names(lost), rule, reason))
                left &= ~lost
        if left:
            removals.append(Removal(names(left), BY_NETWORK, ""))
        return CategoryTrace(form, names(self.entries[index]), tuple(removals), names(kept)[0])
