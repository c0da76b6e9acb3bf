"""A pretend utility that speaks Green Button Connect My Data, for the tests and for a newcomer to try."""
