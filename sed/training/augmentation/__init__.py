"""More sentences to train on, made by rearranging a treebank's own."""
