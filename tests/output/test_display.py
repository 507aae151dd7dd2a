"""What a notebook and the page show."""

import re
import sys
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from running import enquire
from samples import PROSE
from worlds import knowledge, last, parse

import sed
from sed.output.html.diagram import GAP, REJECTED

SENTENCE = "Ross saw the man with the telescope."
HOLDS = ":holds sed:flag 'with' . :m a :Man ; :holds [ a :Telescope ] ."
LACKS = ":holds sed:flag 'with' . :m a :Man . :t a :Telescope ."


class Page(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.tags, self.text, self.links = set(), "", []
        self.feed(markup)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [
            value for name, value in attributes if name in ("src", "href") or name.startswith("on")
        ]

    def handle_data(self, data):
        self.text += data


def drawing(markup):
    return ElementTree.fromstring(re.search(r"<svg.*?</svg>", markup)[0])


def arcs(markup, style):
    dashed = style is REJECTED
    paths = drawing(markup).findall("{*}path")
    return [
        p
        for p in paths
        if p.get("stroke") == style.colour and bool(p.get("stroke-dasharray")) == dashed
    ]


@pytest.mark.parametrize("pick", [lambda reading: reading, last], ids=["reading", "decision"])
def test_a_view_has_the_whole_story(pick):
    reading = parse(SENTENCE, HOLDS)
    markup = pick(reading)._repr_html_()
    text = Page(markup).text
    assert last(reading).evidence[0].query in text and last(reading).remedies()[0].turtle in text
    assert "Senses struck out" in text and "instrument" in text
    assert len(arcs(markup, REJECTED)) == 1
    (fired,) = re.findall(r'<tr class="fired">(.*?)</tr>', markup)
    assert "reference" in fired and "chose man" in fired


def test_ratings_are_shown_by_contribution():
    decision = last(sed.parse("I ate pizza with a fork."))
    text = Page(decision._repr_html_()).text
    assert all(
        f"{value:+.2f}" in text
        for rating in decision.ratings
        for value in rating.contributions.values()
    )


def test_a_gap_is_drawn_in_its_place_and_linked():
    markup = sed.parse("I know the dog that she spoke about.")._repr_html_()
    words = [node.text for node in drawing(markup).findall("{*}text") if not node.get("font-size")]
    assert words[-4:] == ["spoke", "about", "__", "."]
    assert len(arcs(markup, GAP)) == 1


def test_a_long_sentence_stays_within_the_page():
    svg = drawing(
        sed.parse("She saw " + " and ".join(["the man on the hill"] * 7) + ".")._repr_html_()
    )
    assert int(svg.get("width")) < 900 and svg.get("font-size") == "15"


def test_every_view_is_self_contained():
    for reading in sed.Parser().read(PROSE):
        for view in (reading, *reading.decisions):
            markup = view._repr_html_()
            assert drawing(markup) is not None
            assert all(link.startswith("data:image/svg+xml") for link in Page(markup).links)


def test_users_text_stays_text():
    world = ":holds sed:flag 'with' . :m a :Man ; :holds [ a [ rdfs:label '<script>' ] ] ."
    reading = parse(
        'Ross saw the man with the <script> <img src=x onerror="y"> \x1b\x00 ]]> &amp;.', world
    )
    views = reading, *reading.decisions, sed.compare(**{"<script>": reading, "b": reading})
    for markup in (view._repr_html_() for view in views):
        page = Page(markup)
        assert "script" not in page.tags and all(link.startswith("data:") for link in page.links)
        assert drawing(markup) is not None and "\x1b" not in markup


def test_the_page_is_what_a_notebook_shows():
    page = enquire("parse", "--format", "html", SENTENCE).stdout
    assert page.startswith("<!DOCTYPE html>")
    assert sed.parse(SENTENCE)._repr_html_().partition("</style>")[2] in page


def test_compare_marks_the_differences():
    one, other = knowledge(HOLDS), knowledge(LACKS)
    for comparison in (
        sed.compare(SENTENCE, one, other),
        sed.compare(SENTENCE, holds=sed.Parser(one), lacks=other),
        sed.compare(sed.Parser(one).parse(SENTENCE), sed.Parser(other).parse(SENTENCE)),
    ):
        assert comparison.differences == (6,)
        assert comparison._repr_html_().count("<mark>") == 2 and "-> saw" in str(comparison)
    same = sed.compare("She slept in a tent.", "graded", "hirst")
    assert not same.differences and list(same.readings) == ["1. graded", "2. hirst"]


@pytest.mark.parametrize(
    "arguments",
    [
        (SENTENCE,),
        (SENTENCE, "graded", "hurst"),
        (sed.parse("I ran."), sed.parse("We sat.")),
        (knowledge(""), "hirst"),
        (SENTENCE, 1, 2),
    ],
)
def test_compare_refuses_what_it_cannot_compare(arguments):
    with pytest.raises(sed.Error):
        sed.compare(*arguments)


def test_the_widget_follows_each_control():
    sentence, world, policy, result = sed.explore().children
    assert "telescope → man" in result.value
    world.value = LACKS
    assert "telescope → saw" in result.value
    policy.value = "hirst"
    assert "“hirst”" in result.value
    world.value = ":m a\n:Man :oops"
    assert "line 2" in result.value
    world.value, sentence.value = "", "She slept in a tent."
    assert "tent → slept" in result.value


def test_the_widget_names_its_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "ipywidgets", None)
    with pytest.raises(sed.Error, match=r"\[explore\]"):
        sed.explore()
