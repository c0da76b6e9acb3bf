"""Reads a page's form as a browser would send it."""

from lxml import html


def form_on(page, field):
    """The answers, as they stand, of the form that has this field."""
    forms = html.fromstring(page.text).forms
    return dict(next(form for form in forms if field in form.inputs).form_values())
