import pickle
from dataclasses import FrozenInstanceError, dataclass, field

import pytest

from sed.frozen import maker


@dataclass(frozen=True, slots=True)
class Span:
    first: int
    last: int
    note: str = field(kw_only=True, compare=False)


def test_the_quick_constructor_makes_what_the_class_itself_does():
    made, usual = maker(Span)(1, 2, note="a"), Span(1, 2, note="a")
    assert type(made) is Span
    assert (made, hash(made), repr(made)) == (usual, hash(usual), repr(usual))
    assert pickle.loads(pickle.dumps(made)) == usual


def test_what_it_makes_is_frozen():
    made = maker(Span)(1, 2, note="a")
    with pytest.raises(FrozenInstanceError):
        made.first = 0
    with pytest.raises(FrozenInstanceError):
        del made.last
