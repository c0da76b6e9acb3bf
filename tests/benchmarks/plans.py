"""A best plan on a 15-minute year, with everything considered, at each shipped utility."""

import time
from datetime import date

from billing.compare import compare, parse_scenario
from billing.plans.finding import find_plans
from billing.plans.wishes import Wishes
from billing.whatif.typical import TypicalLoad, typical_usage
from tariffs.bookfile.read import SHIPPED, shipped_book
from tariffs.weather.synthesis import typical_year


def main():
    for path in sorted(SHIPPED.glob("*.yaml")):
        book = shipped_book(path.stem)
        weather = typical_year(book.climate)
        usage = typical_usage(
            TypicalLoad(monthly_kwh=900), weather, date(2025, 1, 1), date(2026, 1, 1), book.zone
        )
        rate = next(rate for rate in book.rates if rate.standard and rate.serves("residential"))
        has_garden = any(program.code == "community-solar" for program in book.programs)
        wishes = Wishes(
            shift={"share": 0.2},
            solar={"most_kw": 10, "cost_per_watt": "2.2"},
            battery={"most_kwh": 20, "cost_per_kwh": 400},
            community_solar={"price_per_kwh": "0.065"} if has_garden else None,
            green_power=True,
        )
        started = time.process_time()
        today = compare(
            usage,
            book,
            parse_scenario({"utility": book.slug, "current_rate": rate.code}),
            today=date(2026, 12, 1),
        )
        found = find_plans(today, wishes)
        seconds = time.process_time() - started
        print(f"best plan, {book.slug:<6} {seconds:5.1f} s for {found.combinations:,} combinations")


if __name__ == "__main__":
    main()
