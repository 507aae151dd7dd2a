"""The best sense of each noun and verb, against WordNet's first sense.

The corpus is in Raganato's format. The parser gets the raw words. The baseline gets the corpus's
own lemma and part of speech, as is usual.
"""

from pathlib import Path
from xml.etree import ElementTree

import sed
from sed.files.text_files import read_text
from sed.rdf import shipped
from sed.training.wordnet import sense_names

PARTS = {"NOUN": "n", "VERB": "v"}


def score(data: Path, key: Path, wordnet: Path) -> None:
    """Print both shares."""
    names = {"1": sense_names(wordnet, "n"), "2": sense_names(wordnet, "v")}
    index = (line.split()[:2] for line in read_text(wordnet / "index.sense").splitlines())
    senses = {name: names.get(name.partition("%")[2][0], {}).get(offset) for name, offset in index}
    answers = {
        row[0]: {senses[name] for name in row[1:]}
        for row in map(str.split, read_text(key).splitlines())
    }
    ours = first = total = 0
    for sentence in ElementTree.fromstring(read_text(data)).iter("sentence"):
        words = sed.parse(" ".join(token.text for token in sentence)).words
        start = 0
        for token in sentence:
            end = start + len(token.text)
            if token.tag == "instance" and (part := PARTS.get(token.get("pos"))):
                inside = [word for word in words if start <= word.start < end]
                head = next(
                    word for word in inside if word.head not in {other.index for other in inside}
                )
                total += 1
                ours += any(str(sense) in answers[token.get("id")] for sense in head.senses[:1])
                first += shipped.senses(token.get("lemma"), part)[0] in answers[token.get("id")]
            start = end + 1
    print(f"ours={100 * ours / total:.1f} first_sense={100 * first / total:.1f} words={total}")
