"""The jobs that `billing` gives the workers."""

from billing.tasks import comparisons, plans, studies

__all__ = ["comparisons", "plans", "studies"]
