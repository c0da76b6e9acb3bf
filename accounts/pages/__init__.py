"""A member's pages under /accounts/."""
