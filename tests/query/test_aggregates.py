"""The median, against Python's, in two engines."""

import statistics

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from worlds import graph, knowledge

import sed

STAFF = st.lists(st.tuples(st.sampled_from(["Sales", "Legal"]), st.integers(-3, 9)), min_size=1)


def turtle(staff):
    row = ':e{} a :Employee ; :team "{}" ; :salary {} .'
    return "\n".join(row.format(at, team, salary) for at, (team, salary) in enumerate(staff))


def ask(staff, question):
    answer = sed.Parser(knowledge(turtle(staff))).ask(question, threshold=0)
    rows = {tuple(cell.toPython() for cell in row) for row in answer.rows}
    elsewhere = graph(turtle(staff)).query(answer.query)
    assert {tuple(cell.toPython() for cell in row) for row in elsewhere} == rows
    return rows


@settings(max_examples=10)
@given(STAFF)
def test_the_median_of_all_and_of_each_group(staff):
    whole = statistics.median(salary for _, salary in staff)
    assert ask(staff, "What is the median salary of the employees?") == {(whole,)}
    assert ask(staff, "What is the median salary of the employees in each team?") == {
        (team, statistics.median(salary for own, salary in staff if own == team))
        for team, _ in staff
    }


@pytest.mark.parametrize(
    ("question", "rows"),
    [
        ("How many employees have a salary above the median?", {(2,)}),
        ("Which team has the highest median salary?", {("Legal",)}),
        ("Which teams have a median salary over 5?", {("Legal",)}),
    ],
)
def test_it_goes_wherever_the_mean_does(question, rows):
    staff = [("Sales", 1), ("Sales", 2), ("Sales", 78), ("Legal", 9), ("Legal", 10)]
    assert ask(staff, question) == rows


def test_the_mean_and_the_median_together():
    staff = [("Sales", 1), ("Sales", 2), ("Sales", 9)]
    answer = sed.Parser(knowledge(turtle(staff))).ask("What are the mean and median salary?")
    found = dict(zip(answer.columns, map(float, answer.rows[0]), strict=True))
    assert found == {"average salary": 4, "median salary": 2}


def test_too_many_different_values_are_refused():
    parser = sed.Parser(knowledge(turtle([("Sales", each) for each in range(3_000)])))
    with pytest.raises(sed.Error, match="matches"):
        parser.ask("What is the median salary of the employees?")
