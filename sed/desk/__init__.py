"""The Semantic Enquiry Desk (Hirst 1987, chapter 7).

It takes enquiries of plain data and makes decisions.
"""
