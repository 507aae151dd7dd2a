"""The frames of whole kinds of sentence, and which of their clauses are facts."""

import re

import pytest
from worlds import holds, parse, told

import sed
from sed.logic.factuality.scope import statuses
from sed.syntax.words import Outline


def framed(text, pattern):
    return holds(sed.parse(text).to_rdf(), pattern)


def said(form):
    """Return the pattern of a node that a word mentions."""
    return f"sed:mention/sed:form '{form}'"


@pytest.mark.parametrize(
    ("text", "forms"),
    [
        ("She is a painter and sculptor.", "She painter sculptor"),
        ("She was a painter, poet and sculptor from Braga.", "She painter poet sculptor"),
        ("They are painters and sculptors.", "They painters sculptors"),
        ("Ada is the founder and the owner of Lumo.", "Ada founder owner"),
        ("Braga is a city and municipality in Portugal.", "Braga city municipality"),
        ("I know a woman who is a painter and sculptor.", "woman painter sculptor"),
        ("She is rich and a painter.", "She painter"),
        ("She became a painter and sculptor.", "She painter sculptor"),
        ("She was elected president and treasurer.", "She president treasurer"),
        ("Ada, a painter and sculptor, left.", "Ada painter sculptor"),
        ("My friend, Ada, left.", "Ada friend"),
        ("She works as a painter and sculptor.", "painter sculptor"),
        ("The painter and sculptor is here.", "painter sculptor"),
        ("Ada is not a painter but a sculptor.", "Ada sculptor"),
        ("Ada and Omar are a painter and a sculptor.", "Omar sculptor"),
    ],
)
def test_nouns_said_of_one_thing_are_one_entity(text, forms):
    assert framed(text, "[] " + " ; ".join(map(said, forms.split())))


@pytest.mark.parametrize(
    ("text", "forms"),
    [
        ("She met a painter and a sculptor.", "painter sculptor"),
        ("A man and woman arrived.", "man woman"),
        ("She may be a painter and sculptor.", "She sculptor"),
        ("She is a painter or a sculptor.", "She sculptor"),
        ("Ada is a painter and not a sculptor.", "Ada sculptor"),
        ("Ada is not a painter but a sculptor.", "Ada painter"),
        ("Ada and Omar are a painter and a sculptor.", "Ada sculptor"),
        ("She lives in Braga, Portugal.", "Braga Portugal"),
    ],
)
def test_other_nouns_stay_apart(text, forms):
    assert not framed(text, "[] " + " ; ".join(map(said, forms.split())))


def test_every_predicate_is_said_of_the_subject():
    assert framed("She is tall and thin.", f"[] {said('She')} ; sed:quality 'tall', 'thin'")
    roles = f"[] sed:role [ {said('painter')} ], [ {said('sculptor')} ]"
    assert framed("She may be a painter and sculptor.", roles)
    query = "SELECT * { ?x a sense:painter.n.01, sense:sculptor.n.01 }"
    assert len(told("Ada is a painter and sculptor.").kb.query(query)) == 1


@pytest.mark.parametrize(
    ("text", "auxiliary", "verb", "slot"),
    [
        ("He is going to buy a car.", "going", "buy", "agent"),
        ("They were not going to sell the house.", "going", "sell", "agent"),
        ("Is she going to sing?", "going", "sing", "agent"),
        ("The car is going to be sold.", "going", "sold", "patient"),
        ("He's gonna buy a car.", "gon", "buy", "agent"),
        ("It is going to rain.", "going", "rain", "agent"),
        ("He is going to have to leave.", "have", "leave", "agent"),
        ("The man who is going to buy a car left.", "going", "buy", "agent"),
        ("He used to own a car.", "used", "own", "agent"),
        ("He is about to leave.", "about", "leave", "agent"),
        ("He is supposed to leave.", "supposed", "leave", "agent"),
    ],
)
def test_a_semi_auxiliary_is_no_event(text, auxiliary, verb, slot):
    assert not framed(text, f"[] {said(auxiliary)}")
    assert not framed(text, "[] sed:content []")
    assert framed(text, f"[] {said(verb)} ; sed:status sed:Hypothetical ; sed:{slot} []")


@pytest.mark.parametrize(
    ("text", "verb"),
    [
        ("He is going to school.", "going"),
        ("He is going to Braga to buy a car.", "going"),
        ("He went to buy a car.", "went"),
        ("The knife is used to cut bread.", "used"),
    ],
)
def test_the_same_verbs_are_events_elsewhere(text, verb):
    assert framed(text, f"[] a [] ; {said(verb)}")


def test_to_go_to_do_something_is_not_to_attend():
    assert not framed("He went to buy a car.", "[] a sense:attend.v.01")


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("The pump leaks badly.", "sed:manner 'badly'"),
        ("The pump was leaking very badly.", "sed:manner 'badly'"),
        ("He smiled shyly.", "sed:manner 'shyly'"),
        ("He ably led them.", "sed:manner 'ably'"),
        ("She works hard.", "sed:manner 'hard'"),
        ("He drove faster.", "sed:manner 'faster'"),
        ("He sang well.", "sed:manner 'well'"),
        ("He spoke slowly and clearly.", "sed:manner 'slowly', 'clearly'"),
        ("Oddly, she left.", "sed:comment 'oddly'"),
        ("Sadly, he is ill.", "sed:comment 'sadly'"),
    ],
)
def test_short_and_conjoined_adverbs_are_kept(text, pattern):
    assert framed(text, f"[] {pattern}")


@pytest.mark.parametrize("text", ["He only left.", "She arrived early.", "She sings as well."])
def test_other_adverbs_are_no_manner(text):
    assert not framed(text, "[] sed:manner []")


@pytest.mark.parametrize(
    ("text", "slot", "form"),
    [
        ("Founded in 1867, the firm grew.", "time", "1867"),
        ("She was born in Braga in 1979.", "time", "1979"),
        ("She married in 1990 and 1995.", "time", "1995"),
        ("The war in 1914 ended.", "time", "1914"),
        ("The meeting was in 1990.", "time", "1990"),
        ("It was built around 1200.", "time", "1200"),
        ("It was built in 44 BC.", "time", "44"),
        ("Rome fell in 476.", "time", "476"),
        ("He was born on 3 May 1979.", "time", "3"),
        ("He was born on May 3, 1979.", "time", "3"),
        ("He left on 2020-05-03.", "time", "2020-05-03"),
        ("He left at 5:30.", "time", "5:30"),
        ("He left at 5 pm.", "time", "5"),
        ("He worked there from 1990 to 1995.", "start", "1990"),
        ("He worked there from 1990 to 1995.", "end", "1995"),
        ("He worked there between 1990 and 1995.", "end", "1995"),
        ("It was finished by 1900.", "end", "1900"),
    ],
)
def test_a_year_a_date_or_an_hour_fills_a_slot_of_time(text, slot, form):
    assert framed(text, f"[] sed:{slot} [ {said(form)} ]")
    assert not framed(text, f"[] sed:manner|sed:means|sed:location|sed:agent [ {said(form)} ]")


@pytest.mark.parametrize(
    "text",
    ["It was sold for 1500.", "The price rose from 1200 to 1500.", "He slept in 1500 rooms."],
)
def test_an_amount_is_no_year(text):
    assert not framed(text, "[] sed:time|sed:start|sed:end []")


def test_the_users_own_slot_keeps_its_year():
    world = """:Found rdfs:subClassOf sed:Event ; sed:case [ sed:slot :year ; sed:flag "in" ] ."""
    assert holds(parse("The firm was founded in 1867.", world).to_rdf(), "[] ex:year []")


def test_a_fronted_participle_is_said_of_the_subject():
    pattern = f"[] {said('Founded')} ; sed:patient [ {said('firm')} ]"
    assert framed("Founded in 1867, the firm grew.", pattern)


def test_a_reason_under_a_modal_is_typed_as_a_fact():
    text = "Omar may resign, because he works for Lumo."
    assert framed(text, f"[] a [] ; {said('works')} . [] sed:status [] ; {said('resign')}")


def check(marked):
    """Check that each word marked + is a fact, and each marked - is none."""
    expected = {form: sign == "+" for sign, form in re.findall(r"(?<!\w)([+-])(\w+)", marked)}
    words = sed.parse(re.sub(r"(?<!\w)[+-](?=\w)", "", marked)).words
    found = statuses(Outline(words))
    assert {word.form: not found[word.index] for word in words if word.form in expected} == expected


@pytest.mark.parametrize(
    "marked",
    [
        "Omar never -worked for Lumo.",
        "Omar no longer -works for Lumo.",
        "Omar is no longer a -manager.",
        "Neither Omar nor Ada -works for Lumo.",
        "Omar neither -works for Lumo nor -lives in Braga.",
        "Omar does not -work for Lumo, nor does he -live in Braga.",
        "Omar works for neither -Lumo nor -Acme.",
        "Nobody -works for Lumo.",
        "No one -works for Lumo.",
        "None of the engineers -works for Lumo.",
        "Omar +failed to -join Lumo.",
        "It is not true that Omar -works for Lumo.",
        "It is false that Omar -works for Lumo.",
        "Omar was -born in no city.",
        "At no time did Omar -work for Lumo.",
        "Omar +works for Lumo, not -Acme.",
        "Omar +works for Lumo and not for -Acme.",
        "Omar was not -born in Braga but in Porto.",
        "Omar not only +works for Lumo but also +lives in Braga.",
        "Omar does not -work for Lumo or -live in Braga.",
        "Omar did not -join Lumo but +founded Acme.",
        "Omar has yet to -join Lumo.",
    ],
)
def test_status_of_negation(marked):
    check(marked)


@pytest.mark.parametrize(
    "marked",
    [
        "Does Omar -work for Lumo?",
        "Omar -works for Lumo, doesn't he?",
        "I wonder whether Omar -works for Lumo.",
        "Ada asked who -founded Lumo.",
        "I wish Omar -worked for Lumo.",
        "If only Omar -worked for Lumo.",
        "Ada hopes that Omar -works for Lumo and -lives in Braga.",
    ],
)
def test_status_of_questions_and_wishes(marked):
    check(marked)


@pytest.mark.parametrize(
    "marked",
    [
        "Had Omar -joined Lumo, he would have -moved to Braga.",
        "Should Omar -join Lumo, Ada -leaves.",
        "Were Omar the -manager, Ada would -leave.",
        "Omar -joins Lumo provided that Ada -leaves.",
        "Provided Ada -leaves, Omar -joins Lumo.",
        "Omar -stays as long as Ada -works for Lumo.",
        "Suppose Omar -works for Lumo.",
        "Supposing Omar -works for Lumo, Ada -manages him.",
        "Assuming that Omar -works for Lumo, he -lives in Braga.",
        "Take a coat in case it -rains.",
        "In the event that Omar -resigns, Ada -leads Lumo.",
        "Omar -stays on condition that Ada -leaves.",
        "Omar +acts as if he -owned Lumo.",
        "Omar +acts as though he -owned Lumo.",
    ],
)
def test_status_of_conditions(marked):
    check(marked)


@pytest.mark.parametrize(
    "marked",
    [
        "Ada +denied that Omar -works for Lumo.",
        "Omar +denied -working for Lumo.",
        "Omar -works for Lumo, Ada +said.",
        "Omar, Ada claims, -works for Lumo.",
        "Omar, Ada says, -works for Lumo.",
        '"Omar -works for Lumo," said Ada.',
        "According to Ada, Omar -works for Lumo and -lives in Braga.",
        "Omar is said to -work for Lumo.",
        "Omar is considered to be a -painter.",
        "Omar is rumoured to have -joined Lumo.",
        "The rumour that Omar -works for Lumo is false.",
        "The claim that Omar -founded Lumo +spread.",
        "Omar allegedly -founded Lumo.",
        "Omar was falsely -named as the founder.",
    ],
)
def test_status_of_reports(marked):
    check(marked)


@pytest.mark.parametrize(
    "marked",
    [
        "Omar used to -work for Lumo.",
        "Omar formerly +worked for Lumo.",
        "Omar +moved to Braga to -work for Lumo.",
        "Omar +moved in order to -join Lumo.",
        "Omar +moved so that Ada -works in Braga.",
        "Omar +left before -joining Lumo.",
        "Omar +left before he -joined Lumo.",
        "Omar +waits until Ada -joins Lumo.",
        "Omar +joined Acme instead of -joining Lumo.",
        "Omar +joined Acme rather than -joining Lumo.",
        "Omar +left without -joining Lumo.",
        "Omar +joined Acme instead of -Lumo.",
        "Omar +dreams of -working for Lumo.",
        "Omar is +thinking about -joining Lumo.",
        "Ada +prevented Omar from -joining Lumo.",
        "Omar was +accused of -stealing a car.",
        "Omar +has plans of -joining Lumo.",
        "Omar's plan to -join Lumo +failed.",
        "Omar is +interested in -joining Lumo.",
        "-Joining Lumo would be a mistake.",
    ],
)
def test_status_of_what_need_not_come_about(marked):
    check(marked)


@pytest.mark.parametrize(
    "marked",
    [
        "+Born in Braga, she may -move to Porto.",
        "+Born in Braga, she did not -move to Porto.",
        "+Founded in 1867, the firm will -close.",
        "Omar, who +works for Lumo, may -resign.",
        "Omar, who +works for Lumo, does not -live in Braga.",
        "Does Omar, who +works for Lumo, -live in Braga?",
        "Ada may -join a firm, which is +based in Braga.",
        "A man who -works for Lumo may -resign.",
        "Anyone who -works for Lumo -lives in Braga.",
        "Omar, a +painter, may -resign.",
        "Ada did not -meet Omar, a +painter.",
        "Lumo, +founded in 1867, may -close.",
        "Omar may -resign, because he +works for Lumo.",
        "Omar may -resign because he is a +painter.",
        "Although Omar +works for Lumo, he may -resign.",
        "While Omar +works for Lumo, he cannot -join Acme.",
        "Since Omar +works for Lumo, -ask him.",
        "Omar may -resign after he +lost the case.",
        "Omar will -resign after he -joins Lumo.",
        "Omar will -resign when he -joins Lumo.",
        "Omar did not -resign after +joining Lumo.",
        "Omar may -resign after -joining Lumo.",
        "Having +joined Lumo, Omar may -move.",
        "Omar did not -resign because he +works for Lumo.",
        "Did Omar -resign because he -works for Lumo?",
        "If Omar -resigns because he -works for Lumo, Ada -leaves.",
        "Ada said that Omar -resigned because he -works for Lumo.",
        "Omar may -resign, but he +works for Lumo.",
        "Omar may -resign and -join Acme.",
        "Omar will -resign, and Ada +works for Lumo.",
        "Omar +works for Lumo and may -resign.",
        "Omar can -swim and +works for Lumo.",
        "If it rains, Omar -stays and Ada -leaves.",
    ],
)
def test_status_of_what_is_said_beside_a_modal_or_a_negation(marked):
    check(marked)


@pytest.mark.parametrize(
    "marked",
    [
        "Lumo was +founded by Omar.",
        "Bakso can be +found in Indonesia.",
        "The key could be -found in Braga.",
        "Bakso cannot be -found in Spain.",
        "Omar is going to -buy a car.",
        "Omar is about to -join Lumo.",
        "Omar is likely to -join Lumo.",
        "Omar +managed to +join Lumo.",
        "Omar +continues to +work for Lumo.",
        "Omar +began +working for Lumo.",
        "Omar +stopped -working for Lumo.",
        "Omar +went on to +found Lumo.",
        "Omar +became a +painter.",
        "Omar was +elected +president.",
        "Omar is considered a -painter.",
        "Omar seems a -painter.",
        "Omar -works for Lumo or Acme.",
        "Either Omar -works for Lumo or Ada -does.",
        "Omar almost -joined Lumo.",
        "Lumo +employs nearly 300 people.",
        "Omar is nearly -blind.",
        "Omar +left without a coat.",
        "Lumo +employs no more than 300 people.",
        "Lumo +employs no fewer than 300 people.",
        "The man who +founded Lumo may -resign.",
        "Omar +lives in Braga, where he +works.",
        "Omar is a former -manager of Lumo.",
        "Omar is the alleged -founder of Lumo.",
        "Let Omar -join Lumo.",
        "May Omar -live long!",
        "Whether or not Omar -works for Lumo, he +lives in Braga.",
        "Whenever Omar -visits Braga, he -meets Ada.",
        "In the film, Omar +works for Lumo.",
        "When Omar +joined Lumo, he +moved to Braga.",
        "Hopefully Omar -works for Lumo.",
        "Omar is not a -painter and -sculptor.",
        "Omar is not a -painter but a +sculptor.",
        "Omar is a +painter, not a -sculptor.",
        "Omar is a -painter or a -sculptor.",
        "She is a +painter and +sculptor.",
        "She was a +painter, +poet and +sculptor from Braga.",
        "She is +tall and +thin.",
        "She is a +painter and +lives in Braga.",
        "She is a +painter and very +rich.",
        "The lamp is in the +kitchen and under a +desk.",
        "They are +painters and +sculptors.",
        "Ada and Omar are a +painter and a +sculptor.",
        "She became a +painter and +sculptor.",
        "She +works as a painter and sculptor.",
        "Ada, a +painter and +sculptor, +left.",
        "A painter and sculptor +arrived.",
        "He is +going to Braga to -buy a car.",
        "He was going to be a -doctor.",
        "He's gonna -buy a car.",
        "He is not going to -buy a car.",
        "It is going to -rain.",
        "He +went to -buy a car.",
        "He has to -buy a car.",
        "The knife is +used to -cut bread.",
        "Omar -works for neither Lumo nor Acme.",
        "Omar may have -joined Lumo and -moved to Braga.",
        "Omar was not -born in Braga and -raised in Porto.",
        "Omar was +born in Braga and +raised in Porto.",
        "Nobody -joined Lumo and -moved to Braga.",
        "Ada may meet a man who -works for Lumo and -lives in Braga.",
        "Call me when you -arrive.",
        "Omar will read while Ada -drives.",
        "Given a chance, Omar would -join Lumo.",
        "-Elected mayor, Omar would -move.",
        "Omar may -resign, -leaving Ada in charge.",
        "Omar wants to -resign because he +works for Lumo.",
        "Although Omar +works for Lumo, he -leaves if Ada -stays.",
        "Ada wants to become the -manager of Lumo.",
        "Omar, a former -manager of Lumo, +lives in Braga.",
        "Omar is a former manager who +lives in Braga.",
        "+Provided by Lumo, the heater +works.",
        "+Assuming office in 2009, he +moved to Braga.",
        "The bridge is as +long as the road.",
        "Omar is +known for +founding Lumo.",
        "Omar is known to be a -painter.",
        "Omar +won by +cheating.",
        "Despite +working for Lumo, Omar may -leave.",
        "Omar will probably -resign because he +works for Lumo.",
        "Perhaps Omar -works for Lumo and Ada -lives in Braga.",
        "Omar +works for Lumo even if Ada -leaves.",
        "Omar +left with no coat.",
        "Omar is a -member of no party.",
        "Had Omar -joined Lumo, Ada -knew it.",
        "Were it not for Ada, Omar -works for Lumo.",
        "Omar -wins, assuming he -plays.",
        "Omar -wins, provided he -plays.",
        "The firm -hires him provided that he -passes the test.",
        "Imagine that Omar -works for Lumo.",
        "Let's say Omar -works for Lumo.",
        "It is unlikely that Omar -works for Lumo.",
        "It is possible Omar -works for Lumo.",
        "There is no evidence that Omar -works for Lumo.",
        "Omar refused to -join Lumo.",
        "Omar didn't manage to -join Lumo.",
        "Omar doesn't -work for Lumo anymore.",
        "Never has Omar -worked for Lumo.",
        "Not one engineer -works for Lumo.",
        "Lumo was not -founded by Omar, who +lives in Braga.",
        "Don't -hire Omar, because he +works for Lumo.",
        "Omar, +born in Braga, does not -work for Lumo.",
        "Omar +played for Lumo until 1990.",
        "Omar +worked for Acme before -joining Lumo in 1990.",
        "After +leaving Acme, Omar +joined Lumo.",
        "Omar +lives in Braga, which is in +Portugal.",
        "Omar is a +painter +working for Lumo.",
        "Bakso is a +dish that can be +found in Indonesia, where Ada +lives.",
        "Omar is going to -resign because he +works for Lumo.",
        "Omar -joins Lumo unless Ada -objects.",
        "As you know, Omar +works for Lumo.",
        "Omar went on line to -check his account.",
        "They need attention or they -get fussy and -tear things up.",
        "As Ada claims, Omar -works for Lumo.",
        "Omar +works for Lumo; Ada may -join him.",
        "Omar was +born in Braga and would later -move to Porto.",
        "Omar +founded Lumo, as Ada +left.",
        "Omar +serves as manager, +reporting to Ada.",
        "The runway is +made of asphalt and is 300 metres +long.",
        "Bakso +contains beef and can be -eaten cold.",
    ],
)
def test_status_of_mixed_constructions(marked):
    check(marked)
