"""The word forms of a treebank, and what words subcategorise for."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import filterfalse
from pathlib import Path

from sed.lexicon.morphology import PARTS
from sed.rdf.terms import WORD, literal, word_key, written
from sed.text.lemmas import analyses
from sed.text.tokens import plain
from sed.training.treebank import Gold, GoldWord, dependents
from sed.training.turtle import EWT_CREDIT, WORDNET_CREDIT, write_turtle
from sed.training.wordnet import sense_names, synsets

# This leaves out addresses and numbers, which are tagged by their shape.
_ORDINARY = re.compile(r"[a-z'.&/-]{1,24}")

# Both are set by hand.
_ATTESTED = 2  # a single use may be a slip
_RARE = 50  # and so may one in this many

# WordNet's numbered sentence frames (frames.vrb), by the complement that they show.
_FRAMES = {
    "NoObject": {1, 2, 3, 4, 12, 13, 22, 23, 27},
    "Object": {5, 8, 9, 10, 11, 14, 15, 16, 17, 18, 19, 20, 21, 24, 25, 30, 31},
    "IndirectObject": {14},
    "Predicate": {5, 6, 7},
    "Infinitive": {24, 28},
    "ObjectInfinitive": {24},
    "BareInfinitive": {25, 32, 35},
    "IngClause": {33},
    "ThatClause": {26, 34},
    "WhClause": {29},
}


def build_lexicon(treebank: list[Gold], output: Path) -> None:
    """Write ``lexicon.ttl.gz``: each form and tag, with its count and usual lemma and features."""
    usages: dict[tuple[str, str, str], Counter[tuple[str, str]]] = defaultdict(Counter)
    for sentence in treebank:
        for word in filterfalse(_is_another_word, sentence):
            features = "|".join(filterfalse(_is_incidental, word.features.split("|")))
            usages[plain(word.form).lower(), word.upos, word.xpos][word.lemma, features] += 1
    statements = []
    for (form, upos, xpos), counts in sorted(usages.items()):
        attested_symbol = counts.total() >= _ATTESTED and not re.search(r"\w", form)
        if not _ORDINARY.fullmatch(form) and not attested_symbol:
            continue
        (lemma, features), _ = counts.most_common(1)[0]
        fields = {"form": form, "upos": upos, "xpos": xpos, "lemma": lemma, "features": features}
        said = " ; ".join(f"sed:{name} {literal(value)}" for name, value in fields.items() if value)
        statements.append(f"[] {said} ; sed:count {counts.total()}")
    write_turtle(output / "lexicon.ttl.gz", [EWT_CREDIT], statements)


def build_subcategorisation(treebank: list[Gold], wordnet: Path, output: Path) -> None:
    """Write ``subcategorisation.ttl.gz``: the complements of each word and each verb sense."""
    by_word, by_sense = _wordnet_complements(wordnet)
    seen = Counter(pair for sentence in treebank for pair in _complements(sentence))
    words = (word for sentence in treebank for word in sentence)
    uses = Counter(word_key(word.lemma.lower(), PARTS.get(word.upos, "")) for word in words)
    for (key, name), count in seen.items():
        if count >= _ATTESTED and count * _RARE >= uses[key]:
            by_word[key].add(name)
    # WordNet lists the clause of a rare sense as it does a common one's.
    for key, names in by_word.items():
        if uses[key] >= _RARE and seen[key, "ThatClause"] * _RARE < uses[key]:
            names.discard("ThatClause")
    terms = {WORD + key: names for key, names in by_word.items()} | by_sense
    statements = [
        f"{written(term)} sed:takes {', '.join('sed:' + name for name in sorted(names))}"
        for term, names in sorted(terms.items())
        if names
    ]
    write_turtle(output / "subcategorisation.ttl.gz", [WORDNET_CREDIT, EWT_CREDIT], statements)


def _wordnet_complements(wordnet: Path) -> tuple[dict[str, set[str]], dict[str, set[str]]]:
    """Return the complements that WordNet's frames show, by a verb's key and by its sense."""
    by_word: dict[str, set[str]] = defaultdict(set)
    by_sense: dict[str, set[str]] = defaultdict(set)
    senses = sense_names(wordnet, "v")
    for synset in synsets(wordnet, "v"):
        for frame, only in synset.frames:
            names = {name for name, frames in _FRAMES.items() if frame in frames}
            by_sense[senses[synset.offset]] |= names
            lemmas = [synset.lemmas[only - 1]] if only else synset.lemmas
            for lemma in lemmas:
                by_word[word_key(lemma.lower(), "v")] |= names
    return by_word, by_sense


def _is_another_word(word: GoldWord) -> bool:
    """Whether a word is a typo that spells some other word.

    The treebank gives *leaned*, typed for *learned*, the lemma that was meant.
    """
    lemmas = [found.lemma for found in analyses(word.form.lower()) if found.xpos == word.xpos]
    return "Typo" in word.features and bool(lemmas) and word.lemma.lower() not in lemmas


def _is_incidental(feature: str) -> bool:
    """Whether a feature tells of one occurrence, and not of the form."""
    return feature.startswith(("Typo", "ExtPos", "Style", "Voice"))


def _complements(sentence: Gold) -> Iterator[tuple[str, str]]:
    """Yield the key of each head that has a complement, with the name of the complement's kind."""
    below = dependents(sentence)
    for word in sentence:
        head = sentence[word.head]
        if word.head < 0 or head.upos not in ("VERB", "ADJ", "NOUN") or not head.lemma.isalpha():
            continue
        markers = {child.lemma for child in below[word.index] if child.relation == "mark"}
        name = _complement(word, markers)
        if not name:
            continue
        key = word_key(head.lemma.lower(), PARTS[head.upos])
        yield key, name
        between = (child for child in below[word.head] if word.head < child.index < word.index)
        if name == "Infinitive" and any(child.relation in ("obj", "iobj") for child in between):
            yield key, "ObjectInfinitive"


def _complement(word: GoldWord, markers: set[str]) -> str | None:
    """Return the kind of complement that a word heads, if any, given its markers' lemmas."""
    match word.relation:
        case "obj":
            return "Object"
        case "iobj":
            return "IndirectObject"
        case "ccomp" | "advcl" | "xcomp" if {"for", "to"} <= markers:
            return "ForToClause"
        case "ccomp":
            return "WhClause" if markers & {"whether", "if"} else "ThatClause"
        case "acl" if "that" in markers:
            return "ThatClause"
        case "xcomp" | "acl" if "to" in markers:
            return "Infinitive"
        case "xcomp":
            return {"VB": "BareInfinitive", "VBG": "IngClause"}.get(word.xpos, "Predicate")
    return None
