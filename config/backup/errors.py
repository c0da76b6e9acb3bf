"""How a backup or a restore says no."""


class Refused(Exception):
    """Nothing was changed. The message is a sentence for the operator."""
