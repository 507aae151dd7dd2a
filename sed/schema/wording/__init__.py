"""How a graph's properties are said in English: stated, learned, named and implied."""
