"""The search for a member's best plan."""
