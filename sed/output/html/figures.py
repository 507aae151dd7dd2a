"""What to draw of a reading or a decision."""

from __future__ import annotations

import base64
from collections.abc import Collection, Sequence

from sed.desk.decision import DecisionData
from sed.desk.enquiry import NO_GAP, Candidate
from sed.output.data import ReadingData
from sed.output.html.diagram import CHOSEN, DIFFERENT, GAP, REJECTED, TREE, Arrow, Label, diagram
from sed.output.html.markup import escape, tag
from sed.syntax.tree import Tree
from sed.syntax.words import Word

_ATTACHMENTS = ("pp", "relative")


def reading_figure(reading: ReadingData, different: Collection[int] = ()) -> str:
    """Draw the tree, with the desk's choices, the attachments that it turned down, and the gaps.

    In a comparison, the ``different`` words are marked, and no rejected attachment is drawn.
    """
    styles, arcs, gaps = {}, [], []
    for decision in reading.decisions:
        if decision.kind in _ATTACHMENTS:
            attached = _attached_word(decision, reading.words)
            styles[attached] = CHOSEN
            if not different:
                losers = [each for each in decision.candidates if each != decision.choice]
                arcs += [Arrow(loser.word, attached, REJECTED) for loser in losers]
        elif decision.kind == "gap" and decision.choice.flag != NO_GAP:
            gaps.append((decision, decision.choice))
    styles |= dict.fromkeys(different, DIFFERENT)
    labels = []
    for word in reading.words:
        style = styles.get(word.index, TREE)
        labels.append(Label(word.form, "" if word.deprel == "punct" else word.deprel, style))
        if word.head is not None and word.deprel != "punct":
            arcs.append(Arrow(word.head, word.index, style))
    return _figure(labels, arcs, gaps)


def decision_figure(decision: DecisionData, tree: Tree) -> str:
    """Draw the sentence, with nothing but this decision's candidates."""
    labels = [Label(word.token.form) for word in tree.words]
    if decision.kind == "gap":
        gaps = [(decision, gap) for gap in decision.candidates if gap.flag != NO_GAP]
        return _figure(labels, [], gaps)
    labels[decision.word] = labels[decision.word]._replace(style=CHOSEN)
    losers = {candidate.word for candidate in decision.candidates} - {decision.choice.word}
    arcs = [Arrow(decision.choice.word, decision.word, CHOSEN)]
    arcs += [Arrow(loser, decision.word, REJECTED) for loser in sorted(losers)]
    return _figure(labels, arcs, [])


def _attached_word(decision: DecisionData, words: Sequence[Word]) -> int:
    """Return the word that an attachment's arc goes to.

    In *on top of the box* the decision is about the box, but the arc goes to *top*.
    """
    word, chosen = decision.word, decision.choice.word
    while (head := words[word].head) is not None and head > chosen and word > chosen:
        word = head
    return word


def _figure(
    labels: Sequence[Label], arcs: Sequence[Arrow], gaps: Sequence[tuple[DecisionData, Candidate]]
) -> str:
    """Return a diagram with its key. Each gap is drawn as a blank among the words."""
    labels, arcs = list(labels), list(arcs)
    places: list[float] = [*range(len(labels))]
    for decision, candidate in gaps:
        style = GAP if candidate == decision.choice else REJECTED
        arcs.append(Arrow(len(labels), decision.word, style))
        labels.append(Label("__", candidate.relation.partition(":")[0], style))
        places.append(_place(decision, candidate))
    order = sorted(range(len(labels)), key=places.__getitem__)
    moved = {old: new for new, old in enumerate(order)}
    labels = [labels[old] for old in order]
    arcs = [Arrow(moved[source], moved[target], style) for source, target, style in arcs]
    return tag(
        "div",
        with_copy(diagram(labels, arcs), "The sentence with its arcs"),
        _key(arcs),
        kind="figure",
    )


def _key(arcs: Sequence[Arrow]) -> str:
    """Return the key to the styles that some arcs use."""
    entries = []
    for style in (CHOSEN, DIFFERENT, REJECTED, GAP):
        if any(arc.style is style for arc in arcs):
            line = "┄┄" if style is REJECTED else "━━"
            entries.append(f'<span style="color: {style.colour}">{line}</span>&nbsp;{style.name}')
    return tag("small", " &emsp;".join(entries))


def _place(decision: DecisionData, gap: Candidate) -> float:
    """Return where a gap's blank goes, halfway between the indices of two words."""
    if gap.preposition > decision.word and gap.preposition > gap.word:
        return gap.preposition + 0.5
    if gap.relation.startswith("nsubj"):
        if gap.distance:
            return gap.word - 0.5
        return max(decision.enquiry.marker, decision.word) + 0.5
    before = [gap.word]
    if gap.relation == "obj":
        before += [other.word for flag, other in gap.head.cases if flag == "INDOBJ"]
    return max(before) + 0.5


def with_copy(svg: str, title: str) -> str:
    """Return an SVG both inline and as an image, of which only one will show.

    A notebook that is not yet trusted loses its styles and its SVG, but not its images.
    """
    encoded = base64.b64encode(svg.replace("currentColor", "#808080").encode()).decode()
    image = f'<img alt="{escape(title)}" src="data:image/svg+xml;base64,{encoded}">'
    drawn = f'<div class="drawn" style="display: none">{svg}</div>'
    return drawn + tag("div", image, kind="copy")
