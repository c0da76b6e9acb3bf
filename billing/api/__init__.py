"""The API under /api/v1/. Each view checks its input, makes one call inward, and shapes the answer."""
