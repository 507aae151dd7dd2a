"""Finding the proper names of a sentence by their capitals and places, known or not."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sed.memos import memoised
from sed.rdf import shipped
from sed.rdf.shipped import falls_under, word_list
from sed.tagging.tagger import TaggedWord
from sed.text.quantities import find_quantities

_CLOSED = ("DET", "ADP", "PRON", "AUX", "SCONJ", "CCONJ", "PART")
# Both are numbers of words, and are set by hand.
_LONGEST_TITLE = 14
_PREDICATE = 12  # after a copula, among which a noun may say that the subject is a work


def name_spans(words: Sequence[TaggedWord]) -> list[range]:
    """Return each whole name: *Maria da Silva*, *the Bank of the North*, *2151 Hadwiger*."""
    quantities = find_quantities([each.spelling for each in words])
    dates = {at for each in quantities if isinstance(each.value, str) for at in each.span}
    found, start = [*_title(words)], 0
    while (start := max(start, found[-1].stop if found else 0)) < len(words):
        span = _quoted(words, start) or (_run(words, start, dates) if start not in dates else None)
        found += [span] if span else []
        start += 1
    return found


def _title(words: Sequence[TaggedWord]) -> Iterator[range]:
    """Yield the name that a definition opens with, whatever is in it: *Cries and Whispers is a*."""
    text = [each.spelling for each in words]
    copulas = [at for at, each in enumerate(text[:-1]) if each in ("is", "was")]
    ends = [at for at in copulas if words[at].token.form.islower()]
    ends += [at for at, each in enumerate(text[:-1]) if each == "("]
    end = min((at for at in ends if 0 < at <= _LONGEST_TITLE), default=0)
    copula = next((at for at in copulas if 0 < end <= at), 0)
    if not copula or text[copula + 1] not in word_list("Articles") or text[0] in ('"', "“"):
        return
    if not all(map(_may_be_in_a_title, words[:end])) or "," in text[:end] or text[end - 1] == "'s":
        return
    predicates = (each.lemma for each in words[copula : copula + _PREDICATE] if each.upos == "NOUN")
    work = any(falls_under(each, "Works", 2) for each in predicates)
    start = int(text[0] == "the" and not work)
    office = text[start].rstrip(".") in word_list("Titles") | word_list("Offices")
    personal = office and not work and falls_under(text[start], "PersonNouns")
    if any(map(_is_capitalised, words[start + 1 : end])) and not personal:
        yield range(start, end)


def _may_be_in_a_title(word: TaggedWord) -> bool:
    if _is_capitalised(word) or word.upos in _CLOSED or not word.spelling.isalpha():
        return True
    known = shipped.usages(word.spelling) or shipped.is_word(word.lemma.lower(), "n")
    return not known and word.upos != "VERB"


def _quoted(words: Sequence[TaggedWord], start: int) -> range | None:
    """Return a title in quotation marks that starts at a word."""
    if not (start and words[start - 1].spelling == '"' and _is_capitalised(words[start])):
        return None
    within = range(start, min(start + _LONGEST_TITLE, len(words)))
    end = next((at for at in within if words[at].spelling == '"'), 0)
    end -= words[end - 1].spelling in (",", ".")
    opens = words[start - 1].token.end == words[start].token.start
    titled = opens and end > start and all(map(_may_be_in_a_title, words[start:end]))
    return range(start, end) if titled else None


def _run(words: Sequence[TaggedWord], start: int, dates: set[int]) -> range | None:
    """Return the run of capitals that starts at a word, with the numbers and joints within it."""
    if not _opens(words, start):
        return None
    end = start + 1
    while size := _continuation(words, start, end, dates):
        end += size
    proper = any(each.upos == "PROPN" for each in words[start:end])
    nominal = end - start > 1 and words[end - 1].upos != "ADJ"
    return range(start, end) if proper or nominal else None


def _opens(words: Sequence[TaggedWord], at: int) -> bool:
    """Whether a name may start at a word. A title before a surname is left out of it."""
    word, own = words[at], words[at].spelling
    if not (own.isdigit() or _is_capitalised(word)) or own == "i":
        return False
    more = [each for each in words[at + 1 : at + 2] if _is_capitalised(each)]
    after = more[0] if more and more[0].upos not in _CLOSED else None
    if own.isdigit():  # the 2008 Paris Masters
        return bool(after and after.upos == "PROPN") and (not at or words[at - 1].spelling == "the")
    titled = after and (own.rstrip(".") in word_list("Titles") or is_a_role(own))
    if after and titled and not _is_common(after.spelling):
        return False
    if at and words[at - 1].spelling not in ('"', ":"):
        return word.upos not in _CLOSED or after is not None
    nominal = after is not None and word.upos in ("NOUN", "ADJ", "X")
    return word.upos == "PROPN" or (nominal and not shipped.related("pertainym", own, "a"))


def _continuation(words: Sequence[TaggedWord], start: int, end: int, dates: set[int]) -> int:
    """Return how many more words a name takes in next."""
    if end == len(words) or end in dates:
        return 0
    word, last = words[end], words[end - 1]
    touching = word.token.start == last.token.end
    if _is_capitalised(word):
        return int(word.spelling != "i" or last.upos == "PROPN")
    if word.spelling[0].isdigit():
        apart = (each for each in words[end + 1 : end + 2] if each.token.start > word.token.end)
        counts = any(each.upos in ("NOUN", "ADJ") for each in apart)
        return int(touching or not (counts or "," in word.spelling))
    if touching and word.spelling[0] in "+#":
        return 1
    for size in (1, 2):
        joint = " ".join(each.spelling for each in words[end : end + size])
        after = words[end + size] if end + size < len(words) and end + size not in dates else None
        if after and joint == "-" and touching and after.spelling[0].isdigit():
            return size + 1
        if after and _is_capitalised(after) and _joins(joint, words[start:end], touching):
            return size + 1
    return 0


def _joins(joint: str, before: Sequence[TaggedWord], touching: bool) -> bool:
    """Whether some small words join two runs of capitals: *Bank of*, but not *Ann of*."""
    last = before[-1].spelling
    if joint in ("-", "/", "."):
        return touching
    if joint in word_list("NameParticles"):
        return True
    common = _is_common(last) and not is_a_role(last)
    if joint == "'s":
        return _is_common(last) and not before[1:]
    return joint in word_list("NameLinks") and common


def _is_capitalised(word: TaggedWord) -> bool:
    form = word.token.cased
    return form[0].isupper() or (form[0].isalpha() and not form.islower() and form != form.upper())


@memoised(20_000)
def _is_common(word: str) -> bool:
    lemmas = (word, word.removesuffix("s"))
    senses = (sense for lemma in lemmas for sense in shipped.senses(lemma, "n")[:1])
    return any(not shipped.is_proper(each) for each in senses)


@memoised(20_000)
def is_a_role(word: str) -> bool:
    """Whether a word is a noun for a person, and is seldom a name: *president*, but not *smith*."""
    usual = shipped.usages(word)
    common = any(each.upos == "NOUN" for each in usual) or len(word) > 8
    person = common and falls_under(word, "PersonNouns") and _is_common(word)
    return person and not shipped.related("pertainym", word, "a")
