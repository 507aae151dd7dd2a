"""One sentence as other parsers give it."""

HOLDS = ":holds sed:flag 'with' . :m a :Man ; :holds [ a :Telescope ] ."
WORDS = "Ross saw the man with the telescope ."
TAGS = "PROPN VERB DET NOUN ADP DET NOUN PUNCT"
UD_VERB = "2:nsubj 0:root 4:det 2:obj 7:case 7:det 2:obl 2:punct"
UD_NOUN = "2:nsubj 0:root 4:det 2:obj 7:case 7:det 4:nmod 2:punct"
SPACY_VERB = "2:nsubj 0:ROOT 4:det 2:dobj 2:prep 7:det 5:pobj 2:punct"


def conllu(arcs, words=WORDS, tags=TAGS):
    columns = zip(
        words.split(), tags.split(), (arc.split(":", 1) for arc in arcs.split()), strict=True
    )
    rows = (
        [str(n), form, "_", tag, "_", "_", *arc, "_", "A=é"]
        for n, (form, tag, arc) in enumerate(columns, 1)
    )
    return "# note = kept \n" + "".join("\t".join(row) + "\n" for row in rows) + "\n"
