"""From rows of text to channels, by what the headings and cells mean."""
