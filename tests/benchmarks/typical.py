"""How near an estimate comes to real homes' years, and how long it takes."""

import os
import statistics
import time
from pathlib import Path

import django


def main():
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tests.settings")
    django.setup()
    speed()
    shared = Path(__file__).resolve().parents[3] / "shared"
    if shared.is_dir():
        shapes(shared)
        bills(shared)
    else:
        print("The real years were not compared: ../shared is absent.")


def speed():
    from billing.public.estimate import Household, estimate_with
    from tariffs.bookfile.read import shipped_book
    from tariffs.weather.synthesis import typical_year
    from tests.billing.public.real_years import BOOKS, TODAY

    for kind, size, usual in (
        ("home", "monthly_kwh", 750),
        ("home", "bill", 140),
        ("business", "bill", 2000),
    ):
        seconds = []
        for book in map(shipped_book, (*BOOKS, "nwrec")):
            weather = typical_year(book.climate)
            for step in range(6):
                household = Household(utility=book.slug, kind=kind, cooling=True, **{size: usual + step})
                started = time.process_time()
                estimate_with(household, book, weather, TODAY)
                seconds.append(time.process_time() - started)
        median, most = statistics.median(seconds) * 1000, max(seconds) * 1000
        print(f"A {kind} from its {size}: median {median:.0f} ms of CPU, slowest {most:.0f} ms")


def shapes(shared):
    import numpy as np

    from tests.billing.public.real_years import REAL_HOMES
    from tests.billing.whatif.test_typical import real_and_made

    for name in REAL_HOMES:
        real, made = real_and_made(shared, name)
        print(f"{name}: {real['kwh']:.0f} kWh a month")
        for trait in sorted(real.keys() - {"shape", "kwh"}):
            low, middle, high = np.percentile([home[trait] for home in made], [0, 50, 100])
            print(f"  {trait}: real {real[trait]:.2f}, made up {middle:.2f} ({low:.2f} to {high:.2f})")
        shape = np.mean([home["shape"] for home in made], axis=0)
        evening = [f"{hours[16:20].sum() / 24:.0%}" for hours in (real["shape"], shape)]
        print(f"  4 to 8 pm: real {evening[0]}, made up {evening[1]}")
        print(f"  correlation of the hours: {np.corrcoef(shape, real['shape'])[0, 1]:.2f}")


def bills(shared):
    from tests.billing.public.real_years import BOOKS, REAL_HOMES, pairs_in_order, real_and_estimated, yearly

    pairs, errors, inside, regrets = [], [], [], []
    for name in REAL_HOMES:
        for slug in BOOKS:
            real, estimated = real_and_estimated(shared, name, slug)
            truth = yearly(real)
            pairs += pairs_in_order(real, estimated)
            regrets.append(truth[estimated.ranked[0].result.code] - min(truth.values()))
            print(name, slug, f"(the first-ranked rate costs ${regrets[-1]:.0f} more than the cheapest)")
            for rate in estimated.ranked:
                total = truth[rate.result.code]
                errors.append(abs(rate.total / total - 1))
                inside.append(rate.low - 1 <= total <= rate.high + 1)
                span = f"{rate.low:.0f} to {rate.high:.0f}"
                print(f"  {rate.result.code}: real {total:.0f}, estimated {rate.total:.0f} ({span})")
    print(f"Cheapest rate found: {regrets.count(0)} of {len(regrets)}; worst miss ${max(regrets):.0f} a year")
    print(f"Pairs of rates in the same order: {sum(pairs)} of {len(pairs)}")
    print(f"Error in a year's cost: median {statistics.median(errors):.1%}, worst {max(errors):.1%}")
    print(f"Real cost inside the range: {sum(inside)} of {len(inside)}")


if __name__ == "__main__":
    main()
