"""Reads a page's form as a browser would send it."""

from lxml import html


def form_on(page, field):
    """The answers, as they stand, of the form that has this field."""
    form = next(form for form in html.fromstring(page.text).forms if field in form.inputs)
    # lxml would send "on" for a chosen radio button whose value is empty.
    empty = form.xpath(".//input[@type='radio'][@checked][@value='']/@name")
    return dict(form.form_values()) | dict.fromkeys(empty, "")
