"""A scenario's bills under each rate. Plain Python: pages, the API, tasks and commands all come here."""

from billing.compare.comparison import compare
from billing.compare.results import Comparison, RateResult
from billing.compare.scenario import BadScenario, Changes, ProgramTerms, Scenario, parse_scenario
from billing.compare.verdict import Advice, Verdict, verdict_of

__all__ = [
    "Advice",
    "BadScenario",
    "Changes",
    "Comparison",
    "ProgramTerms",
    "RateResult",
    "Scenario",
    "Verdict",
    "compare",
    "parse_scenario",
    "verdict_of",
]
