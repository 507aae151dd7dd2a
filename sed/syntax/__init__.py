"""From tagged words to a tree.

First come the groups, then a deterministic stack and buffer that ask the desk as they go.

>>> from sed import pipeline
>>> from sed.desk.desk import Desk
>>> from sed.model.small import small_model
>>> from sed.text.tokens import find_tokens
>>> desk, model, tokens = Desk(), small_model(), find_tokens("Mei owns the kiln")
>>> tagging = pipeline.tag(pipeline.look_up(tokens, desk), model.score([tokens])[0], desk, model)
>>> tree = pipeline.build_tree(tagging, pipeline.group(tagging), desk).tree
>>> tree.heads, tree.relations
([1, -1, 3, 1], ['nsubj', 'root', 'det', 'obj'])
"""
