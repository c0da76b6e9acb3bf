"""A member's comparison and the pages around it."""
