"""Who changed what."""

from django.utils.text import capfirst

from tariffs.models import Change, Charge, Row, Schedule, Utility, Version


def subject_key(subject: Row | Utility) -> str:
    """A version's and a charge's history is part of their rate's."""
    if isinstance(subject, Charge):
        subject = subject.version
    if isinstance(subject, Version):
        subject = subject.schedule
    return f"{'schedule' if isinstance(subject, Schedule) else subject._meta.model_name}-{subject.pk}"


def record(who: object, subject: Row | Utility, summary: str) -> None:
    """`who` is a user, or the name of a command."""
    noun = subject.get_section_display() if isinstance(subject, Schedule) else subject._meta.verbose_name
    title = f"{subject}, in {subject.version}" if isinstance(subject, Charge) else subject
    Change.objects.create(
        utility=subject if isinstance(subject, Utility) else subject.owner,
        who=str(who),
        subject=f"{capfirst(noun)} {title}"[:300],
        subject_key=subject_key(subject),
        summary=summary,
    )
