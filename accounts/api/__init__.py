"""API tokens, and the API through which a utility's systems load its meter data."""
