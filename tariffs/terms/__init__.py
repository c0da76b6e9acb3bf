"""A utility's frozen terms: the vocabulary that states a rate book. Plain Python: no Django or clock."""
