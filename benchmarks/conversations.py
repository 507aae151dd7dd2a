"""Questions that are asked in a conversation.

The lines are as for the questions benchmark. A follow-up also has ``after``, a list of the turns
that come before it.
"""

from collections import Counter, defaultdict
from pathlib import Path

import sed
from benchmarks.measuring import read_lines
from sed.knowledge_base import world_of
from sed.training.ranker.gold import Judge, read_examples


def reply(listener: sed.Parser | sed.Conversation, text: str) -> sed.Answer | None:
    """Return the answer to a question, or None if it is refused."""
    try:
        return listener.ask(text)
    except sed.Error:
        return None


def score_follow_ups(path: Path, model: str, *, show: bool) -> None:
    """Print the shares that are right and wrong. Each line gets a conversation of its own."""
    by_graph = defaultdict(list)
    for example, line in zip(read_examples(path), read_lines(path), strict=True):
        by_graph[example.graph].append((example, [*line.get("after", ()), example.text]))
    counts: Counter[str] = Counter()
    for graph, own in by_graph.items():
        parser = sed.Parser(sed.KnowledgeBase(graph), model=model)
        judge = Judge(world_of(parser.kb).stated)
        for example, turns in own:
            talk = parser.conversation()
            *_, answer = (reply(talk, turn) for turn in turns)
            if answer and judge.agrees(answer._rows, example):
                counts["right"] += 1
                continue
            counts["wrong" if answer else "refused"] += 1
            if show:
                print(f"{' / '.join(turns)}: {answer.paraphrase if answer else 'refused'}")
    total = counts.total()
    print(f"right: {counts['right'] / total:.1%} of {total}; wrong: {counts['wrong'] / total:.1%}")


def score_whole_questions(path: Path, model: str, *, show: bool) -> None:
    """Print the share that get the same rows, or a refusal, both alone and in a conversation.

    There is one conversation for each graph, in which its questions are asked in the file's order.
    """
    by_graph = defaultdict(list)
    for line in read_lines(path):
        by_graph[line["graph"]].append(line["text"])
    same = []
    for graph, texts in by_graph.items():
        parser = sed.Parser(sed.KnowledgeBase(path.parent / graph), model=model)
        talk = parser.conversation()
        for text in texts:
            answers = reply(parser, text), reply(talk, text)
            alone, in_turn = (None if each is None else each.rows for each in answers)
            same.append(alone == in_turn)
            if show and not same[-1]:
                print(text)
    print(f"the same as alone: {sum(same) / len(same):.1%} of {len(same)}")
