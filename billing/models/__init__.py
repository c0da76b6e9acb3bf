"""What `billing` stores. Import a model from its own module."""

from billing.models import comparisons, plans, scenarios, studies

__all__ = ["comparisons", "plans", "scenarios", "studies"]
