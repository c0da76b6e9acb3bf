"""The cache that counts a large grid as many ordinary ones."""

import pytest

from tariffs.terms.caching import ORDINARY_SLOTS, cached_by_size


@pytest.mark.parametrize(("times_ordinary", "kept"), [(0.01, 12), (1, 12), (3, 4), (100, 2)])
def test_fewer_large_results_are_kept(times_ordinary, kept):
    made = []

    @cached_by_size(12, lambda _: int(times_ordinary * ORDINARY_SLOTS))
    def make(number):
        made.append(number)
        return str(number)

    for number in range(20):
        make(number)
    made.clear()
    assert [make(number) for number in range(19, 18 - kept, -1)] == [str(19 - n) for n in range(kept + 1)]
    assert made == [19 - kept]


def test_the_least_recently_used_goes_first():
    make = cached_by_size(2, len)(lambda name: [name])
    first, second = make("first"), make("second")
    make("first")
    make("third")
    assert make("first") is first
    assert make("second") is not second
