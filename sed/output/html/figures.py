"""What to draw of a reading or a decision."""

from __future__ import annotations

import base64
from collections.abc import Collection, Sequence

from sed.desk.decision import DecisionData
from sed.desk.enquiry import NO_GAP, Candidate
from sed.output.html.diagram import CHOSEN, DIFFERENT, GAP, REJECTED, TREE, Arc, Label, diagram
from sed.output.html.markup import tag
from sed.semantics.reading import ReadingData
from sed.syntax.tree import Tree

_ATTACHMENTS = ("pp", "relative")


def reading_figure(reading: ReadingData, different: Collection[int] = ()) -> str:
    """The tree, with the desk's choices marked, the attachments that it turned down, and the gaps."""
    words = reading.words
    styles, arcs = {}, []
    for decision in reading.decisions:
        if decision.kind in _ATTACHMENTS:
            word = decision.word  # in "on top of the box" it is the box, but the arc goes to "top"
            while (head := words[word].head) is not None and head > decision.choice.word < word:
                word = head
            styles[word] = CHOSEN
            arcs += [
                Arc(c.word, word, REJECTED)
                for c in decision.candidates
                if c != decision.choice and not different
            ]
    styles |= dict.fromkeys(different, DIFFERENT)
    labels = [
        Label(w.form, w.deprel * (w.deprel != "punct"), styles.get(w.index, TREE)) for w in words
    ]
    arcs += [
        Arc(w.head, w.index, labels[w.index].style)
        for w in words
        if w.head is not None and w.deprel != "punct"
    ]
    gaps = [(d, d.choice) for d in reading.decisions if d.kind == "gap" and d.choice.flag != NO_GAP]
    return _figure(labels, arcs, gaps)


def decision_figure(decision: DecisionData, tree: Tree) -> str:
    """The sentence, with nothing but this decision's candidates."""
    labels = [Label(word.token.form) for word in tree.words]
    if decision.kind == "gap":
        return _figure(labels, [], [(decision, c) for c in decision.candidates if c.flag != NO_GAP])
    labels[decision.word] = labels[decision.word]._replace(style=CHOSEN)
    losers = {c.word for c in decision.candidates} - {decision.choice.word}
    arcs = [
        Arc(decision.choice.word, decision.word, CHOSEN),
        *(Arc(at, decision.word, REJECTED) for at in sorted(losers)),
    ]
    return _figure(labels, arcs, [])


def _figure(
    labels: Sequence[Label], arcs: Sequence[Arc], gaps: Sequence[tuple[DecisionData, Candidate]]
) -> str:
    """Each gap is drawn as a blank among the words."""
    labels, arcs = list(labels), list(arcs)
    places: list[float] = [*range(len(labels))]
    for decision, candidate in gaps:
        style = GAP if candidate == decision.choice else REJECTED
        arcs.append(Arc(len(labels), decision.word, style))
        labels.append(Label("__", candidate.relation.partition(":")[0], style))
        places.append(_place(decision, candidate))
    order = sorted(range(len(labels)), key=places.__getitem__)
    moved = {old: new for new, old in enumerate(order)}
    svg = diagram(
        [labels[old] for old in order], [Arc(moved[a], moved[b], style) for a, b, style in arcs]
    )
    used = [
        style
        for style in (CHOSEN, DIFFERENT, REJECTED, GAP)
        if any(arc.style is style for arc in arcs)
    ]
    key = (
        f'<span style="color: {s.colour}">{"┄┄" if s is REJECTED else "━━"}</span>&nbsp;{s.name}'
        for s in used
    )
    return tag("div", _with_copy(svg), tag("small", " &emsp;".join(key)), kind="figure")


def _place(decision: DecisionData, gap: Candidate) -> float:
    if gap.preposition > decision.word and gap.preposition > gap.word:
        return gap.preposition + 0.5
    if gap.relation.startswith("nsubj"):
        return (
            max(decision.enquiry.marker, decision.word) + 0.5
            if not gap.distance
            else gap.word - 0.5
        )
    indirect = [
        other.word for flag, other in gap.head.cases if flag == "INDOBJ" and gap.relation == "obj"
    ]
    return max([gap.word, *indirect]) + 0.5


def _with_copy(svg: str) -> str:
    """A notebook that is not yet trusted loses its styles and its SVG, but not its images. One of the two shows."""
    image = base64.b64encode(svg.replace("currentColor", "#808080").encode()).decode()
    drawn = f'<div class="drawn" style="display: none">{svg}</div>'
    return f'{drawn}<div class="copy"><img alt="The sentence with its arcs" src="data:image/svg+xml;base64,{image}"></div>'
