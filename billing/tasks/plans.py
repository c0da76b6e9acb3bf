"""The job that searches for a member's best plan."""

from accounts.jobs import handler
from billing.plans.searches import FIND_PLANS, run_search

handler(FIND_PLANS, title="Finding your best plan")(run_search)
