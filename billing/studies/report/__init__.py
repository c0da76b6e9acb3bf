"""A finished study's report: worked out once, stored as plain figures, and shown or exported from those."""
