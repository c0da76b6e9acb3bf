"""A browser without JavaScript: it follows links, and fills forms by their labels."""

from collections import defaultdict
from functools import cached_property
from urllib.parse import urljoin

import lxml.html
from django.core.files.uploadedfile import SimpleUploadedFile

from tariffs.admin.pages import page_of
from tests.tariffs.valley import schedule


def _words(element):
    return " ".join(element.text_content().split())


class Tab:
    def __init__(self, client):
        self.client, self.url = client, "/admin/"

    @cached_property
    def page(self):
        """A tab starts on the front page, but fetches it only if a test looks."""
        return self.open(self.url).page

    def _show(self, response, url):
        assert response.status_code == 200, url
        for step, _status in response.redirect_chain:
            url = urljoin(url, step)
        self.url, self.files = url, {}
        self.page = lxml.html.fromstring(response.content.decode())
        return self

    def open(self, url):
        url = urljoin(self.url, url)
        return self._show(self.client.get(url, follow=True), url)

    @property
    def text(self):
        return _words(self.page.find(".//main"))

    @property
    def problems(self):
        return " ".join(map(_words, self.page.find_class("error")))

    @property
    def labels(self):
        """Of the inputs that show before anything is unfolded."""
        return [
            _words(label) for label in self.page.xpath("//main//label[not(ancestor::details[not(@open)])]")
        ]

    def _named(self, path, words, nth):
        elements = self.page.xpath(path)
        found = [e for e in elements if words in (_words(e), e.get("value"))]
        found = found or [e for e in elements if _words(e).startswith(words)]
        assert found, f"no “{words}” in {self.url}: {self.text}"
        return found[nth]

    def link(self, words, nth=0):
        return self._named("//main//a", words, nth).get("href")

    def follow(self, *links):
        for words in links:
            self.open(self.link(words))
        return self

    def input(self, words, nth=0):
        label = self._named("//main//label[not(ancestor::*[contains(@class, 'empty-form')])]", words, nth)
        return label.find("input") if label.find("input") is not None else label.for_element

    def fill(self, answers, nth=0):
        """An answer is text, an option's words, true or false for a box, or a file's name and bytes."""
        for words, answer in answers.items():
            box = self.input(words, nth)
            if isinstance(answer, bool):
                box.checked = answer
            elif isinstance(answer, tuple):
                self.files[box.name] = SimpleUploadedFile(*answer)
            elif box.tag == "select":
                box.value = next(o.get("value") for o in box.iter("option") if _words(o).startswith(answer))
            else:
                box.value = answer
        return self

    def press(self, words, nth=0):
        button = self._named("//main//button[not(@hidden)] | //main//input[@type='submit']", words, nth)
        form, data = next(button.iterancestors("form")), defaultdict(list)
        for name, value in [*form.form_values(), (button.get("name"), button.get("value", ""))]:
            if name:
                data[name].append(value.removeprefix("\n"))
        url = urljoin(self.url, form.get("action") or self.url)
        return self._show(self.client.post(url, dict(data) | self.files, follow=True), url)

    def save(self, answers):
        """Fills the form and saves it, which must work."""
        self.fill(answers).press("Save")
        assert not self.problems
        return self

    def draft(self, code, effective="2025-01-01", percent=""):
        self.open(page_of(schedule(code)) + "draft/")
        return self.fill({"Takes effect": effective, "Change every price": percent}).press("Make the draft")

    def add_charge(self, kind, answers):
        return self.press("Add a charge").follow(kind).save(answers)

    def publish(self):
        self.press("Save and preview").press("Publish")
        assert "is published" in self.text
        return self
