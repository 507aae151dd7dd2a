"""Follow-ups, and asking back."""

from contextlib import suppress

import pytest
from running import at_the_prompt
from samples import ROOT
from worlds import EX, PREFIXES, knowledge

import sed

LIBRARY = """
:north a :Branch ; rdfs:label "North Branch" ; :city "Leeds" .
:quay a :Branch ; rdfs:label "Old Quay" ; :city "Hull" .
:ana a :Author ; rdfs:label "Ana Reyes" ; :email "ana@example.org" .
:tom a :Author ; rdfs:label "Tom Birch" ; :email "tom@example.org" .
:b1 a :Book ; rdfs:label "Salt Roads" ; :author :ana ; :genre "travel" ; :price 12 ;
    :branch :north .
:b2 a :Book ; rdfs:label "Night Ferry" ; :author :ana ; :genre "crime" ; :price 8 ;
    :branch :quay .
:b3 a :Book ; rdfs:label "Cold Harbour" ; :author :tom ; :genre "crime" ; :price 20 ;
    :branch :quay .
"""
TWO_PRICES = """
:a a :Lamp ; rdfs:label "Alba" ; :netPrice 10 ; :grossPrice 12 .
:b a :Lamp ; rdfs:label "Bora" ; :netPrice 20 ; :grossPrice 24 .
"""


@pytest.fixture(scope="module")
def parser():
    return sed.Parser(knowledge(LIBRARY))


@pytest.mark.parametrize(
    ("dialogue", "whole"),
    [
        ("Who is the author of Salt Roads?|What is her email?", "What is Ana Reyes's email?"),
        ("List the crime books.|What is their total price?", "Total price of the crime books?"),
        ("List the books.|Which of those cost over 10?", "Which books cost over 10?"),
        ("List the books.|Only the crime ones.|How many is that?", "Count the crime books."),
        ("List the books.|Leave out Salt Roads.", "List the crime books."),
        ("How many books cost over 10?|Which ones?", "Which books cost over 10?"),
        ("How many books cost over 10?|What about over 15?", "How many books cost over 15?"),
        ("Who wrote Salt Roads?|What about Cold Harbour?", "Who wrote Cold Harbour?"),
        ("What is the price of Salt Roads?|And the genre?", "What is the genre of Salt Roads?"),
        ("Which is the cheapest book?|And the most expensive?", "Which book costs the most?"),
        ("List the books' genres.|Also show the price.", "Show each book's genre and price."),
        ("List the books.|Sort them by price, highest first.", "List books by price descending."),
        ("How many books are there?|Per genre?", "How many books are there in each genre?"),
        ("Which branch has Salt Roads?|Which city is that branch in?", "North Branch's city?"),
        ("List the crime books.|Which is the cheapest?", "Which is the cheapest crime book?"),
        ("List the books by Tom Birch.|Or Ana Reyes.", "List the books."),
        ("List the crime books.|Or travel.|Not the crime ones.", "List the travel books."),
        ("List the books with their prices.|Drop the price.", "List the books."),
        ("What is the price of Salt Roads?|Who is the author?", "Who wrote Salt Roads?"),
        ("Is Salt Roads a crime book?|What is its genre?", "What is the genre of Salt Roads?"),
        ("List the books.|Highest price first.", "List books by price descending."),
        ("List the books' genres.|How many books for each?", "How many books for each genre?"),
        ("What is the average price?|Which books cost more than that?", "Which books cost 20?"),
        ("Which books are in Old Quay?|With what prices?", "Prices of the books in Old Quay?"),
        ("What is the highest price of the books?|Which book is that?", "Which books cost 20?"),
        ("List the books by Ana Reyes.|And by Tom Birch?", "List the books by Tom Birch."),
        ("Which books cost over 12?|Exactly 12?", "Which books cost 12?"),
        ("Which branch is in Hull?|What crime books does it have?", "List the crime books."),
        ("List the crime books.|And how many books are there?", "How many books are there?"),
        ("List the books in Old Quay.|And which are not?", "Which books are in North Branch?"),
        ("List the crime books.|Which of the two is cheaper?", "Which is the cheapest book?"),
        ("List the crime books.|Total price of those two?", "Total price of the crime books?"),
        ("List the crime books.|Which branches have any of them?", "Which branch is in Hull?"),
        ("List the books.|From cheapest to most expensive.", "List books by price ascending."),
        ("List the books.|Rank them by price, high to low.", "List books by price descending."),
        ("Sort the books by price.|Reverse the order.", "List books by price descending."),
        ("List the authors.|Alphabetically.", "List the authors in alphabetical order."),
        ("Sort the books by price.|Who wrote the last one?", "Who wrote Cold Harbour?"),
        ("Average price per genre?|Show the highest price instead.", "Highest price per genre?"),
        ("Total price of the books?|Use the average instead.", "Average price of the books?"),
        ("Which book has the highest price?|And the average?", "Average price of the books?"),
        ("Which book has the highest price?|The top two?", "The two most expensive books?"),
        ("What is the highest price of books?|Per genre?", "Highest price of books per genre?"),
        ("Which author has the most books?|Who has the fewest?", "Who wrote Cold Harbour?"),
        ("Which books are cheaper than 10?|Costlier than 15?", "Which books cost over 15?"),
        ("Which author has the most books?|List their prices.", "Prices of books by Ana Reyes?"),
        ("Which branch is in Hull?|Who wrote those books?", "Who wrote the books in Old Quay?"),
        ("List the books.|Cheapest first.|Reverse that.", "List books by price descending."),
        ("List the books.|Sort by price.|Descending.", "List books by price descending."),
        ("List the books.|Cheapest books first.", "List books by price ascending."),
        ("Which books cost over 10?|And under?", "Which books cost under 10?"),
        ("How many books are in Old Quay?|How many are not?", "How many books cost 12?"),
        ("List the authors.|How many books does each have?", "How many books per author?"),
        ("How many books cost over 15?|By which authors?", "Who wrote Cold Harbour?"),
        ("Price of Night Ferry?|Same for Cold Harbour.", "Price of Cold Harbour?"),
        ("Total of the prices of the books?|The average?", "Average price of the books?"),
        ("What is the price of Salt Roads?|And Cold Harbour?", "Price of Cold Harbour?"),
        ("Who wrote Salt Roads?|Cold Harbour?", "Who wrote Cold Harbour?"),
        ("What is Ana Reyes's email?|And Tom Birch?", "What is Tom Birch's email?"),
        ("How many books are in Old Quay?|North Branch?", "How many books cost 12?"),
        ("How many books are there?|Per author?", "How many books does each author have?"),
        ("How many books cost over 10?|Show me.", "Which books cost over 10?"),
        ("List the crime books.|How much are they?", "What are the prices of the crime books?"),
        ("List the crime books.|With a price over 10?", "Which books cost 20?"),
        ("How many books does each author have?|Who has the fewest?", "Who wrote Cold Harbour?"),
        ("How many books does each author have?|Which is highest?", "Who wrote Salt Roads?"),
        ("Number of books for each branch?|Which has the most?", "Which branch is in Hull?"),
        ("Average price per genre?|Which genre is lowest?", "What is the genre of Salt Roads?"),
        ("Total price per genre?|Which is the highest?", "What is the genre of Night Ferry?"),
        ("Highest price per genre?|And the lowest?", "Lowest price per genre?"),
        ("Which genre has the most books?|What is its total price?", "Total price of crime books?"),
        ("List the crime books.|New question: count the books.", "How many books are there?"),
        ("List the crime books.|Show authors and their emails.", "Show authors and their emails."),
    ],
)
def test_a_follow_up_gets_the_answer_of_its_whole_question(parser, dialogue, whole):
    talk = parser.conversation()
    *_, answer = map(talk.ask, dialogue.split("|"))
    assert answer.rows == parser.ask(whole).rows
    assert set(map(tuple, parser.kb.query(answer.query))) == set(answer.rows)


@pytest.mark.parametrize(
    "contrast",
    ["Who else has one?", "What else did they write?", "Which others have the same email?"],
)
def test_a_contrast_with_the_last_answer_is_refused(parser, contrast):
    talk = parser.conversation()
    talk.ask("Which authors have a crime book?")
    with pytest.raises(sed.Error, match="say which to leave out"):
        talk.ask(contrast)


@pytest.mark.parametrize(("pronoun", "age"), [("he", 50), ("she", 4)])
def test_a_pronoun_agrees_with_the_gender_of_its_topic(pronoun, age):
    graph = """:raj a :Vet ; rdfs:label "Raj" ; :gender "male" ; :age 50 .
        :bella a :Dog ; rdfs:label "Bella" ; :gender "female" ; :age 4 ; :vet :raj ."""
    talk = sed.Parser(knowledge(graph)).conversation()
    talk.ask("Who is the vet of Bella?")
    assert str(talk.ask(f"What age is {pronoun}?")) == str(age)


def test_the_last_answer_is_a_standard_without_its_measure_being_named(parser):
    talk = parser.conversation()
    talk.ask("What is the average price of the books?")
    assert [*map(str, talk.ask("Which books are above that?").values)] == [EX + "b3"]


@pytest.mark.parametrize("row", ["The first one.", "Who wrote the last one?", "The second one?"])
def test_rows_that_were_not_sorted_have_no_first(parser, row):
    talk = parser.conversation()
    talk.ask("List the books.")
    with pytest.raises(sed.Error):
        talk.ask(row)


@pytest.mark.parametrize("order", ["Sort by that.", "Prices, highest first.", "Cheapest first."])
def test_no_sort_key_is_said_of_itself(parser, order):
    talk = parser.conversation()
    talk.ask("List the prices.")
    talk.ask(order, threshold=0)
    with suppress(sed.Error):
        talk.ask("Who wrote the first one?")
    assert str(talk.ask("How many books are there?")) == "3"


@pytest.mark.parametrize(("end", "name"), [("first", "Cy Varga"), ("last", "Bo Ekdal")])
def test_the_ends_of_sorted_rows_go_by_their_key_and_not_by_a_date(end, name):
    talk = sed.Parser(sed.KnowledgeBase(ROOT / "kb/examples/employees.csv")).conversation()
    talk.ask("Who earns under 62000?")
    talk.ask("Sort them by salary, high to low.")
    answer = talk.ask(f"Who is the {end} one?")
    assert str(answer).startswith(name) and "hired" not in answer.paraphrase


def test_a_row_that_goes_by_a_value_is_a_topic():
    graph = ':a a :Firm ; :code "ZX" ; :founder "Ito" ; :city "Kobe" . :b a :Firm ; :city "Ely" .'
    talk = sed.Parser(knowledge(graph)).conversation()
    talk.ask("Who is the founder of ZX?")
    assert str(talk.ask("What is its city?")) == "Kobe"


@pytest.mark.parametrize(
    ("lead", "first"),
    [("Highest", "crime"), ("Lowest", "travel"), ("Most", "crime"), ("Fewest", "travel")],
)
@pytest.mark.parametrize("summary", ["average price", "median price", "number"])
def test_what_is_to_come_first_sorts_the_groups_and_drops_none(parser, summary, lead, first):
    talk = parser.conversation()
    talk.ask(f"What is the {summary} of the books in each genre?")
    genres = [str(each) for each in talk.ask(f"{lead} first.").values]
    assert (genres[0], len(genres)) == (first, 2)


@pytest.mark.parametrize("exclusion", ["Not the crime ones.", "Exclude crime."])
def test_an_exclusion_never_lifts_a_condition(parser, exclusion):
    talk = parser.conversation()
    talk.ask("List the crime books.")
    assert not talk.ask(exclusion, threshold=0).rows


@pytest.mark.parametrize("later", ["Their prices?", "Per author?", "Cheapest first.", "And Hull?"])
def test_nothing_follows_on_from_a_first_question_that_was_refused(parser, later):
    talk = parser.conversation()
    with pytest.raises(sed.Error):
        talk.ask("How many dragons are there?")
    with pytest.raises(sed.Error, match="a question that was refused"):
        talk.ask(later)


@pytest.mark.parametrize(
    "whole", ["What is the total price?", "Just list the books.", "For each genre, total price"]
)
def test_a_whole_question_may_come_after_one_that_was_refused(parser, whole):
    talk = parser.conversation()
    with pytest.raises(sed.Error):
        talk.ask("How many dragons are there?")
    assert talk.ask(whole).rows == parser.ask(whole).rows


@pytest.mark.parametrize("figures", ["Maximum price by genre", "Total and average price per genre"])
def test_no_group_is_picked_by_a_maximum_or_by_one_of_several_figures(parser, figures):
    talk = parser.conversation()
    talk.ask(figures)
    with pytest.raises(sed.Error):
        talk.ask("Which has the least?")


@pytest.mark.parametrize(
    ("dialogue", "names"),
    [
        ("Which van has the highest mileage?|And the highest price?", "Dart"),
        ("Which are the two most expensive vans?|Which of them has the highest mileage?", "Colt"),
        ("How many vans are in Hull?|How many of them use diesel?|Which are they?", "Bolt"),
    ],
)
def test_follow_ups_on_a_spreadsheet(tmp_path, dialogue, names):
    rows = "Arrow,York,diesel,90,10\nBolt,Hull,diesel,20,15\nColt,Hull,petrol,60,20\n"
    path = tmp_path / "fleet.csv"
    path.write_text(f"Van,Depot,Fuel,Mileage,Price\n{rows}Dart,York,petrol,30,25\n")
    *_, answer = map(sed.Parser(sed.KnowledgeBase(path)).conversation().ask, dialogue.split("|"))
    assert str(answer) == names


def test_a_refusal_loses_nothing_and_no_conversation_hears_another(parser):
    talk = parser.conversation()
    talk.ask("List the crime books.")
    with pytest.raises(sed.Error):
        talk.ask("Which of them yodel?")
    assert len(parser.conversation().ask("What are their prices?", threshold=0).values) == 3
    answer = talk.ask("What are their prices?")
    assert sorted(map(int, answer.values)) == [8, 20] and "a refused one" in str(answer)
    assert "refused" not in str(talk.ask("And their genres?"))


def test_an_earlier_word_that_was_ignored_is_still_reported(parser):
    talk = parser.conversation()
    talk.ask("List the damp books.", threshold=0)
    assert 'Ignored "damp"' in str(talk.ask("How many is that?", threshold=0))


@pytest.mark.parametrize("name", ["net", "gross"])
def test_a_chosen_reading_holds_and_can_be_kept_as_wording(name):
    talk = sed.Parser(knowledge(TWO_PRICES)).conversation()
    talk.ask("What is the price of Alba?", threshold=0)
    lesson = talk.choose(next(each for each in talk.readings if name in each.paraphrase))
    assert name in talk.ask("What is the price of Bora?").paraphrase
    taught = sed.Parser(knowledge(TWO_PRICES + lesson))
    assert name in taught.ask("What is the price of Bora?").paraphrase


def test_only_a_reading_of_the_last_question_can_be_chosen(parser):
    with pytest.raises(sed.Error, match="not one of"):
        parser.conversation().choose(parser.ask("List the books."))


@pytest.mark.parametrize(
    "earlier", ["Which lamp has a net price over 15?", "Net price of Bora?", "Turn on Bora."]
)
def test_a_command_may_follow_up(earlier):
    talk = sed.Parser(knowledge(TWO_PRICES)).conversation()
    (talk.ask if "?" in earlier else talk.parse)(earlier)
    (command,) = talk.parse("Now turn it off.").commands
    assert (command.status, *map(str, command.targets)) == ("resolved", EX + "b")


def test_the_explorer_offers_close_readings():
    text, readings, result = sed.explore(sed.Parser(knowledge(TWO_PRICES)).conversation()).children
    text.value = "What is the price of Alba?"
    readings.value = next(each for each in readings.options if "gross" in each)
    assert "grossPrice" in result.value


def test_the_prompt_offers_close_readings_by_number(tmp_path):
    (path := tmp_path / "lamps.ttl").write_text(PREFIXES + TWO_PRICES)
    replies = at_the_prompt(path, b"What is the price of Alba\n", b"2\n", b"And Bora\n")
    second = "net" if "2. the net" in replies[1] else "gross"
    assert "To keep that wording" in replies[2] and f"the {second} price of Bora" in replies[3]
