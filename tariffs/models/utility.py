"""A utility, its staff and files, and the revision that marks each change to its book."""

from functools import partial
from typing import Any, ClassVar
from uuid import UUID, uuid4
from zoneinfo import ZoneInfo

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser
from django.contrib.auth.models import AnonymousUser
from django.core.validators import RegexValidator
from django.db import models, transaction

from tariffs.signals import book_changed

PRODUCT_NAME = "RateLens"


class UtilityManager(models.Manager["Utility"]):
    def for_staff(self, user: AbstractBaseUser | AnonymousUser) -> models.QuerySet["Utility"]:
        if not (user.is_active and getattr(user, "is_staff", False)):
            return self.none()
        return self.all() if getattr(user, "is_superuser", False) else self.filter(staff=user.pk)

    def on_site(self) -> models.QuerySet["Utility"]:
        return self.filter(slug=settings.RATELENS_UTILITY) if settings.RATELENS_UTILITY else self.all()

    def sole(self) -> "Utility | None":
        """The one utility that the site is set to, if it is."""
        return self.on_site().first() if settings.RATELENS_UTILITY else None


def site_name(sole: "Utility | None") -> str:
    """A name in the settings comes before that of the site's one utility."""
    name: str = settings.RATELENS_SITE_NAME
    return sole.name if sole and name == PRODUCT_NAME else name


class Utility(models.Model):
    name = models.CharField(max_length=200)
    slug = models.SlugField(
        "short name",
        unique=True,
        validators=[RegexValidator(r"^[a-z0-9][a-z0-9-]*$", "Use small letters, digits and hyphens.")],
        help_text="Used in web addresses, such as “valley-electric”. It cannot be changed later.",
    )
    timezone = models.CharField("time zone", max_length=60, default="America/Denver")
    title = models.CharField("rate book's title", max_length=200, help_text="Bill lines cite it.")
    published = models.DateField("rate book's date", help_text="The date of its latest prices.")
    about = models.TextField(
        "note on the book", blank=True, help_text="What a reader should know, such as that it is a draft."
    )
    how_to_switch = models.TextField(blank=True, help_text="What a member does to change rate.")
    download_help = models.TextField(blank=True, help_text="Where members find their usage file.")
    contact_email = models.EmailField(blank=True, help_text="Where members' questions go.")
    brand_color = models.CharField(
        "brand color",
        max_length=7,
        blank=True,
        validators=[RegexValidator(r"^#[0-9a-fA-F]{6}$", "Write a color like #0b5c8a.")],
        help_text="Such as #0b5c8a. White text is set on it, so choose a dark one.",
    )
    staff = models.ManyToManyField(settings.AUTH_USER_MODEL, blank=True, related_name="utilities")
    revision = models.PositiveIntegerField(default=1, editable=False)
    # A revision's number comes round again after a rollback or a restored backup; its stamp never does.
    stamp = models.UUIDField(default=uuid4, editable=False)

    objects: ClassVar[UtilityManager] = UtilityManager()

    class Meta:
        ordering = ["name"]
        verbose_name_plural = "utilities"

    def __str__(self) -> str:
        return self.name

    @transaction.atomic
    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            # An object read before someone published must not wind the revision back.
            self.revision = models.F("revision")
        super().save(*args, **kwargs)
        mark_changed(self.pk)
        self.refresh_from_db(fields=["revision", "stamp"])

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)

    @property
    def owner(self) -> "Utility":
        """As for any row of its book."""
        return self

    @property
    def logo(self) -> "UtilityFile | None":
        """A PNG image, in `content`."""
        return self.files.filter(kind=UtilityFile.Kind.LOGO).first()


def mark_changed(utility_id: int) -> None:
    """Call in the transaction that changes what members see."""
    stamp = uuid4()
    Utility.objects.filter(pk=utility_id).update(revision=models.F("revision") + 1, stamp=stamp)
    transaction.on_commit(partial(_announce, utility_id, stamp))


def _announce(utility_id: int, stamp: UUID) -> None:
    # Only the last change of a transaction still finds its stamp.
    if utility := Utility.objects.filter(pk=utility_id, stamp=stamp).first():
        book_changed.send_robust(Utility, utility=utility)


class UtilityFile(models.Model):
    """Kept in the database, so that no machine needs another's disk."""

    class Kind(models.TextChoices):
        LOGO = "logo"
        WEATHER = "weather"

    utility = models.ForeignKey(Utility, models.CASCADE, related_name="files")
    kind = models.CharField(max_length=20, choices=Kind)
    name = models.CharField(max_length=255)
    content = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["utility", "kind"], name="one_file_of_a_kind")]

    def __str__(self) -> str:
        return self.name


class Change(models.Model):
    """One entry in a utility's history."""

    utility = models.ForeignKey(Utility, models.CASCADE, related_name="changes")
    made_at = models.DateTimeField("when", auto_now_add=True)
    who = models.CharField(max_length=254)
    subject = models.CharField("what", max_length=300)
    subject_key = models.CharField(max_length=60, db_index=True, editable=False)
    summary = models.TextField("change")

    utility_path: ClassVar[str] = "utility"

    class Meta:
        ordering = ["-made_at", "-pk"]
        verbose_name_plural = "history entries"

    def __str__(self) -> str:
        return self.subject


class Seed(models.Model):
    """What has been loaded from a shipped book. It outlives the rows, so that nothing deleted comes back."""

    slug = models.SlugField(unique=True)
    digest = models.CharField(max_length=64)
    keys = models.JSONField(default=list)

    def __str__(self) -> str:
        return self.slug
