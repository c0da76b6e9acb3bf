"""Hourly typical-year weather: made from a climate or read from a file, and laid on any dates."""
