"""What every row of a book shares: it belongs to a utility, and is frozen once published bills rest on it."""

from collections.abc import Iterable
from functools import reduce
from typing import Any, ClassVar, Self

from django.db import models, transaction

from tariffs.models.utility import Utility, mark_changed


class Frozen(Exception):
    """The change would alter published prices."""


class RowQuerySet(models.QuerySet[Any]):
    """Holds changes in bulk to the same rules as `save`."""

    def update(self, **values: Any) -> int:
        with transaction.atomic():
            rows = list(self)
            for row in rows:
                row.refuse_if_frozen(values)
            count = super().update(**values)
            for row in rows:
                row.mark_changed()
        return count

    def bulk_create(self, objs: Iterable[Any], *args: Any, **kwargs: Any) -> list[Any]:
        rows = list(objs)
        with transaction.atomic():
            for row in rows:
                row.refuse_if_frozen()
                row.mark_changed()
            return super().bulk_create(rows, *args, **kwargs)


class Row(models.Model):
    utility_path: ClassVar[str] = "utility"
    # Fields that change no amount, and so stay open when the row is frozen.
    wording: ClassVar[tuple[str, ...]] = ()
    # The relations through which a version's prices can depend on this row.
    used_by: ClassVar[tuple[str, ...]] = ()

    objects: ClassVar[models.Manager[Any]] = RowQuerySet.as_manager()

    class Meta:
        abstract = True

    @transaction.atomic
    def save(self, *args: Any, **kwargs: Any) -> None:
        if stored := self.stored():
            fields = self._meta.concrete_fields
            changed = [f.name for f in fields if f.value_from_object(self) != f.value_from_object(stored)]
            stored.refuse_if_frozen(changed)
            if self.utility_path.partition("__")[0] in changed:
                self.refuse_if_frozen()
        else:
            self.refuse_if_frozen()
        super().save(*args, **kwargs)
        (self if self.members_see_it or not stored else stored).mark_changed()

    def stored(self) -> Self | None:
        return type(self)._base_manager.filter(pk=self.pk).first() if self.pk else None

    @property
    def owner(self) -> Utility:
        utility: Any = reduce(getattr, self.utility_path.split("__"), self)
        return utility  # type: ignore[no-any-return]

    @property
    def members_see_it(self) -> bool:
        return True

    def mark_changed(self) -> None:
        if self.members_see_it:
            mark_changed(self.owner.pk)

    def frozen_by(self, seen: frozenset["Row"] = frozenset()) -> "Row | None":
        """A version, published now or once, whose prices depend on this row."""
        if self.pk is None or self in seen:
            return None
        for relation in self.used_by:
            for user in getattr(self, relation).all():
                if version := user.frozen_by(seen | {self}):
                    return version  # type: ignore[no-any-return]
        return None

    def refuse_if_frozen(self, fields: Iterable[str] | None = None) -> None:
        if (fields is None or set(fields) - set(self.wording)) and (version := self.frozen_by()):
            raise Frozen(f"“{self}” cannot change, because {version} was published. Make a new version.")


class NamedRow(Row):
    """A row that others point to by name."""

    utility = models.ForeignKey(Utility, models.CASCADE, related_name="%(class)s_rows")
    name = models.CharField(max_length=200)

    wording: ClassVar[tuple[str, ...]] = ("name",)

    class Meta:
        abstract = True
        constraints = [
            models.UniqueConstraint(
                fields=["utility", "name"],
                name="one_%(class)s_of_a_name",
                violation_error_message="The utility already has one of this name.",
            )
        ]

    def __str__(self) -> str:
        return self.name
