"""The Semantic Enquiry Desk (Hirst 1987, chapter 7).

It takes enquiries of plain data and makes decisions.

>>> import sed
>>> from sed.desk.desk import Desk
>>> enquiry = sed.parse("I ate pizza with a fork.").derivation.decisions[0].enquiry
>>> [each.text for each in enquiry.candidates], Desk().decide(enquiry).choice.text
(['ate', 'pizza'], 'ate')
"""
