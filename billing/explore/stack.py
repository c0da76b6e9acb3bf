"""A page's what-if with those stacked under it. The address holds them all: `?with=solar&solar-kw=5`."""

from collections.abc import Mapping
from functools import reduce

from billing.compare import Scenario
from billing.explore.overlay import Overlay, combined, laid_over
from billing.explore.subject import Subject
from billing.explore.topic import Topic
from billing.explore.topics import TOPICS


class Stack:
    def __init__(self, subject: Subject, slug: str, query: Mapping[str, str]) -> None:
        self.subject, self.rate = subject, query.get("rate", "")[:60]
        self.topic = TOPICS[slug](subject, query)
        asked = set(query.get("with", "").split(",")) - {slug, ""}
        why_not = {s: TOPICS[s].why_not(subject) for s in subject.offered if s in asked}
        self.others = [TOPICS[other](subject, query) for other, why in why_not.items() if not why]
        self.left_out = [f"{TOPICS[s].title} is left out. {why}" for s, why in why_not.items() if why]
        if asked - why_not.keys():
            self.left_out.append("This address names a what-if that is not offered here. It is left out.")

    @property
    def topics(self) -> list[Topic]:
        return [*self.others, self.topic]

    def overlay(self, topics: list[Topic]) -> Overlay:
        overlays = [topic.overlay() for topic in topics]
        # One what-if's leaving a program must not hide its clash with another that joins it.
        joins = [
            {"programs": {c: t for c, t in o.get("programs", {}).items() if t is not None}} for o in overlays
        ]
        whole: Overlay = reduce(combined, overlays + joins, {})
        return {key: part for key, part in whole.items() if part}

    def scenario(self, topics: list[Topic]) -> Scenario:
        return laid_over(self.subject.today.scenario, self.overlay(topics))

    def query(
        self, slug: str = "", *, without: Topic | None = None, rate: str | None = None
    ) -> dict[str, str]:
        """The whole stack, as the page of one of its what-ifs, or of a new one, takes it."""
        topics = [topic for topic in self.topics if topic is not without]
        others = ",".join(topic.slug for topic in topics if topic.slug != (slug or self.topic.slug))
        heads = {"with": others, "rate": self.rate if rate is None else rate}
        settings = {key: text for topic in topics for key, text in topic.settings().items()}
        return {key: text for key, text in heads.items() if text} | settings

    def link(self, slug: str = "", *, without: Topic | None = None, rate: str | None = None) -> str:
        return self.subject.link(slug or self.topic.slug, self.query(slug, without=without, rate=rate))

    def carried(self) -> dict[str, str]:
        """What the form sends besides its own controls."""
        own = self.topic.settings()
        return {**self.subject.keep, **{key: text for key, text in self.query().items() if key not in own}}
