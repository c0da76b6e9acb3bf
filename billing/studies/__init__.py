"""Impact studies: what a change of prices does to the utility's revenue and to each member's bills."""
