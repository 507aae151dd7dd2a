"""Texts and worlds that several tests share."""

from pathlib import Path

ROOT = Path(__file__).parents[1]
PROSE = (ROOT / "tests/prose.txt").read_text(encoding="utf-8")
VERSION_1 = ROOT / "tests/released/version-1"
HARBOUR = """
:holds sed:flag "with" . :at sed:flag "at", "on" . :beside sed:flag "next to" .
:from sed:flag "from" .
:Crate rdfs:subClassOf :Box . :Scales rdfs:label "scales" . :Fetch rdfs:subClassOf sed:Event ;
    sed:case [ sed:slot sed:source ; sed:filler :Yard ; sed:expectation sed:Preferred ] .
:c1 a :Crate ; :colour "Blue"@en ; :beside [ a :Scales ] . :c2 a :Crate ; :colour :red .
:red rdfs:label "red" .
[] a :Crane ; :from [ a :Yard ] . [] a :Visitor ; :holds [ a :Camera ] . [] a :Quay . [] a :Ledger .
[] rdfs:label "Okafor" ; a :Doctor . :Replace rdfs:subClassOf sed:Event .
[] a :Replace ; sed:patient [ a :Pile ] .
"""
WORKS = """
:Drill rdfs:subClassOf :Tool . :Saw rdfs:subClassOf :Tool . :Welder rdfs:subClassOf :Person .
:Fitter rdfs:subClassOf :Person . :Hall rdfs:subClassOf :Room . :Cellar rdfs:subClassOf :Room .
:nextTo a owl:SymmetricProperty .
:east a :Building ; rdfs:label "East Wing" . :west a :Building ; rdfs:label "West Wing" .
:hall a :Hall ; :isPartOf :east ; :nextTo :cellar . :cellar a :Cellar ; :isPartOf :east .
:r12 a :Room ; :number 12 ; :isPartOf :west . :r14 a :Room ; :number 14 ; :isPartOf :west .
:d1 a :Drill ; :storedIn :hall ; :color "yellow" ; :price "40" ; :ownedBy :ada ; :maker :orbit ;
    :isCordless true .
:d2 a :Drill ; :storedIn :cellar ; :color "black" ; :price "125.5" ; :ownedBy :bo ; :maker :nuts ;
    :isCordless false .
:d3 a :Drill ; :storedIn :r12 ; :color "yellow" ; :price "9" ; :maker :orbit ; :isCordless false .
:s1 a :Saw ; :storedIn :hall ; :color "black" ; :price "60" ; :ownedBy :ada ; :maker :nuts .
:ada a :Welder ; rdfs:label "Ada Quist" ; :employer :orbit ; :trains :bo ; :place_of_birth :lund ;
    :date_of_birth "1971-02-03"^^xsd:date .
:bo a :Welder ; rdfs:label "Bo Ekdal" ; :employer :nuts ; :place_of_birth :stoke ;
    :date_of_birth "1995-08-09"^^xsd:date .
:cy a :Fitter ; rdfs:label "Cy Quist" ; :employer :orbit .
:orbit a :Company ; rdfs:label "Orbitex" . :nuts a :Company ; rdfs:label "Nuts and Bolts" .
:lund a :Town ; rdfs:label "Lund" ; :country :Sweden .
:stoke a :Town ; rdfs:label "Stoke on Trent" ; :country :England .
"""
CHAPTER = ROOT / "notebooks/chapter.ttl"
TELESCOPE = "Ross saw the man with the telescope."
PARK = "Nadia saw the man in the park with the telescope."
SEEN = "[] a :See ; sed:instrument [ a :Telescope ] . "
GIVEN = "[] a :Give ; sed:agent {} ; sed:patient [ a :{} ] ; sed:destination [ a :{} ] . "
TWO_SCOPES = ':Spyglass rdfs:label "scope" . :Range rdfs:label "scope" . '
DRAGON = "The dragon that Ross gave the boy was green."
