"""Tokenisation as in the English Web Treebank."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, pairwise

from sed.memos import memoised
from sed.rdf.shipped import word_list


@dataclass(slots=True)
class Token:
    """A syntactic word or a mark, with its offsets in the whole text."""

    form: str
    start: int
    end: int
    joined: bool = False  # a later part of one written word, as "n't" is
    recased: str = ""  # the form in its usual letter case, if its sentence has only one
    stand_in: str = ""  # what the network is shown in its place, if its category is settled

    @property
    def cased(self) -> str:
        """The form in its usual letter case if that was restored, and else as written."""
        return self.recased or self.form


# A terminal's colour codes and links, and the characters that have no width and join nothing.
INVISIBLE = re.compile(
    r"\x1b(?:\[[0-?]{0,40}[ -/]{0,4}[@-~]|\][^\x07\x1b\n]{0,2000}(?:\x07|\x1b\\)|\(B)"
    r"|[\u200b\u200e\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff]"
)
# Combining accents and joiners, which belong to what they follow.
_MARK = r"\u0300-\u036f\u00ad\u200c\u200d\ufe0f"
_LETTER = rf"(?:[^\W\d_][{_MARK}]*)"
_RUN = rf"\w[\w{_MARK}]*"
_CLITIC = re.compile(r"(?i)(?:n['’]t|['’](?:s|m|d|re|ve|ll))$")
_ABBREVIATED = re.compile(r"[\w.]*\w\.")
_PLAIN = str.maketrans("‘’‚“”„–—−", "'''\"\"\"---", "\u00ad\u200b\u200c\u200d\ufeff")


def find_tokens(text: str, offset: int = 0) -> list[Token]:
    """Return the tokens of one sentence, which starts at ``offset`` in its text.

    Between them they hold every character but white space and what is ``INVISIBLE``.
    """
    if not INVISIBLE.search(text):
        return _tokens(text, offset)
    hidden = {at for match in INVISIBLE.finditer(text) for at in range(*match.span())}
    places = [at for at in range(len(text) + 1) if at not in hidden]
    tokens = _tokens(INVISIBLE.sub("", text), 0)
    starts = {token.start for token in tokens}
    for token in tokens:  # two that touch on the screen still do
        end = places[token.end] if token.end in starts else places[token.end - 1] + 1
        token.start, token.end = offset + places[token.start], offset + end
    return tokens


def _tokens(text: str, offset: int) -> list[Token]:
    tokens = []
    for match in _pattern().finditer(text.rstrip()):
        written, plain_word, other_word, _ = match.groups()
        end = offset + match.end()
        start = end - len(written)
        if not (plain_word or other_word) or len(parts := _parts(written)) == 1:
            tokens.append(Token(written, start, end))
            continue
        for number, form in enumerate(parts):
            tokens.append(Token(form, start, start + len(form), number > 0))
            start += len(form)
    if tokens and _ABBREVIATED.fullmatch(tokens[-1].form):
        last = tokens.pop()  # the full stop of a final abbreviation ends the sentence too
        tokens.append(Token(last.form[:-1], last.start, last.end - 1))
        tokens.append(Token(".", last.end - 1, last.end))
    return tokens


def spelt(tokens: Sequence[Token]) -> str:
    """Return some tokens as text, with one space wherever they were apart."""
    rest = [
        " " + token.form if token.start > before.end else token.form
        for before, token in pairwise(tokens)
    ]
    return tokens[0].form + "".join(rest)


@memoised(50_000)
def plain(form: str) -> str:
    """Return a form as the lexicon spells it.

    That is with composed accents, no ligatures, straight quotes and one kind of dash.
    """
    composed = unicodedata.normalize("NFKC", form.replace("—", "--"))
    return composed.translate(_PLAIN).replace(" ", "") or form


@cache
def _pattern() -> re.Pattern[str]:
    """Return the pattern of one written token. Only ``plain`` and ``word`` may be split further."""

    def any_of(*lists: str) -> str:
        return "|".join(re.escape(word) for name in lists for word in sorted(word_list(name)))

    return re.compile(
        rf"""\s*+ (?P<token>
          (?P<plain> [A-Za-z]++ (?=[\s,;?!”]) ) | [“”?.,] (?=\s|$)  # most tokens; only a short cut
        | (?: (?:https?|ftp)://|www\.|mailto: ) [^\s<>"“”]* [^\s<>"“”'’.,;:!?)\]]
        | \w[\w.+'-]{{0,63}} @ \w[\w-]* (?:\.\w[\w-]*)*
        | \w[\w-]{{0,63}} (?:\.\w[\w-]{{0,63}}){{0,5}}
          \. (?i:com|org|net|edu|gov|docx?|xlsx?|pdf|html?|jpe?g|gif|png|txt|csv) \b
        | (?i: {any_of("Titles", "Abbreviations")} ) \. (?!\.)
        | (?i: {any_of("NumberAbbreviations")} ) \. (?=\s?\d)
        | (?:[A-Za-z]\.){{2,}} (?!\w) | (?:[A-Za-z]\.)+ [A-Za-z] \b | [A-HJ-Z]\. (?=\s+\w)
        | (?i: b/c | w/o | n/a | c/o ) \b | (?i: w/ ) | [A-Z]{{1,2}} & [A-Z]{{1,2}} \b
        | (?:\d{{1,3}}[-.])? (?:\d{{3}}[-./])? \d{{3}} [-.] \d{{4}} \b | \d{{4}}-\d\d-\d\d \b
        | \d\d? - [A-Z][A-Za-z]{{2}} - \d\d(?:\d\d)? \b
        | \d+ (?: (?i:st|nd|rd|th|['’]?s) \b )
        | ['’] \d\d s? \b (?!['’])
        | (?: \d+ (?:[.,:/]\d+)* | (?<![\w.]) \.\d+ ) (?! \d | {_LETTER}+\d )
        | (?<!\w) [:;=] -? [()DPp] (?![\w(])
        | (?P<word> (?: (?i:{any_of("Prefixes")}) - (?={_LETTER}) )* {_RUN} (?: ['’] {_RUN} )*
                  | (?<!\w) ['’] (?i:s|m|d|re|ve|ll|em) \b (?!['’]) )
        | [<>!]= (?!=) | [.!?]+ | ['`‘’]{{2}} | (?P<mark>[-*=_+~<>\#$/,—]) (?P=mark)*
        | [\U0001f1e6-\U0001f1ff]{{2}}  # a flag
        | \S (?: \u200d [^\s\w] | [{_MARK}\U0001f3fb-\U0001f3ff] )*
        )""",
        re.VERBOSE,
    )


@cache
def _contractions() -> dict[str, list[int]]:
    """Return the lengths of the parts of each listed contraction, by its written form."""
    listed = word_list("Contractions")
    return {parts.replace(" ", ""): [*map(len, parts.split())] for parts in listed}


@memoised(50_000)
def _parts(word: str) -> tuple[str, ...]:
    """Return the syntactic words in a written one."""
    ends = [len(word)]
    while (clitic := _CLITIC.search(word, max(ends[0] - 3, 1), ends[0])) is not None:
        ends.insert(0, clitic.start())
    if word.isascii() and (lengths := _contractions().get(word[: ends[0]].lower())):
        ends[:1] = accumulate(lengths)
    return tuple(word[start:end] for start, end in pairwise([0, *ends]))
