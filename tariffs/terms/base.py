"""What every term shares: it is frozen, and it refuses a key that it does not know."""

from decimal import Decimal
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, StringConstraints


class Term(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", str_strip_whitespace=True)


CODE_PATTERN = r"^[A-Za-z0-9][A-Za-z0-9_.-]*$"

Name = Annotated[str, StringConstraints(min_length=1, max_length=200)]
Code = Annotated[str, StringConstraints(pattern=CODE_PATTERN, max_length=60)]
Month = Annotated[int, Field(ge=1, le=12)]
Number = Annotated[Decimal, Field(max_digits=20, decimal_places=10)]
Size = Annotated[Decimal, Field(ge=0, max_digits=20, decimal_places=10)]


def plain(number: Decimal) -> str:
    """A number with neither an exponent nor trailing zeros."""
    text = f"{number:f}"
    return text.rstrip("0").rstrip(".") if "." in text else text
