"""Reading trees that others have made: CoNLL-U, in either of two schemes of labels."""
