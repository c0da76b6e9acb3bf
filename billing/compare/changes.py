"""Applies a scenario's changes at home to the usage. Some respond to the rate, and so differ for each."""

from collections.abc import Callable

import numpy as np

from accounts.usage.series import Bools, Usage
from billing.compare.programs import WeatherSource
from billing.compare.scenario import Changes
from billing.engine import Calendar, Quote
from billing.engine.marginal import demand_prices, energy_prices, netted_prices
from billing.whatif.battery import Battery, BatteryTariff, DemandCharge, Dispatch, add_battery
from billing.whatif.habits import cut_during_events, shift_use, stagger_appliances
from billing.whatif.heat_pump import add_heat_pump
from billing.whatif.solar import add_solar
from billing.whatif.vehicle import add_vehicle
from tariffs.terms.charges import Per
from tariffs.weather.year import Floats

Pricer = Callable[[Usage], Quote]


def follows_the_rate(changes: Changes) -> bool:
    is_smart = changes.vehicle and changes.vehicle.charging == "cheapest"
    return bool(is_smart or changes.shift or changes.stagger or changes.event_response or changes.battery)


def changed(
    usage: Usage, changes: Changes, calendar: Calendar, weather: WeatherSource, price: Pricer
) -> Usage:
    """Every change but the battery. `price` is called only by those that follow the rate."""
    zone = calendar.zone
    if changes.heat_pump:
        usage = add_heat_pump(usage, changes.heat_pump, weather(), zone)
    if changes.shift:
        peak, cheapest = peak_hours(price(usage))
        usage = shift_use(usage, changes.shift, peak, zone, cheapest)
    if changes.stagger:
        windows = _demand_windows(price(usage))
        usage = stagger_appliances(usage, changes.stagger, zone, windows if windows.any() else None)
    if changes.event_response:
        before = price(usage)
        events = (e for item in before.plan.items if item.charge.per != Per.KWH_ADDED for e in item.events)
        usage = cut_during_events(
            usage, changes.event_response, before.measured.plans.questions.during(events)
        )
    if vehicle := changes.vehicle:
        usage = add_vehicle(
            usage, vehicle, zone, _dearness(price(usage)) if vehicle.charging == "cheapest" else None
        )
    return add_solar(usage, changes.solar, weather()) if changes.solar else usage


def peak_hours(quote: Quote) -> tuple[Bools, Bools]:
    """Each day's dearest slots and its cheapest. A day with one price has no peak."""
    calendar = quote.measured.calendar
    dearness = _dearness(quote, with_events=False)[calendar.priced]
    least, most = (
        extreme.reduceat(dearness, calendar.first_slots)[calendar.day_of_slot]
        for extreme in (np.minimum, np.maximum)
    )
    peak, cheapest = np.zeros((2, calendar.slots), np.bool_)
    peak[calendar.priced], cheapest[calendar.priced] = (dearness == most) & (most > least), dearness == least
    return peak, cheapest


def _demand_windows(quote: Quote) -> Bools:
    """The hours of the dearest demand charge, unless it runs all day."""
    charges = [charge for charge in demand_prices(quote.priced) if charge.per_kw.any()]
    dearest = max(charges, key=lambda charge: charge.per_kw.sum(), default=None)
    return dearest.mask if dearest and not dearest.mask.all() else np.zeros(len(quote.usage), np.bool_)


def _dearness(quote: Quote, *, with_events: bool = True) -> Floats:
    """The price of a kWh, raised in the hours of a demand charge so that they come last."""
    return np.round(energy_prices(quote.priced, with_events=with_events)[0], 9) + _demand_windows(quote)


def with_battery(before: Quote, battery: Battery, price: Pricer, *, quick: bool) -> tuple[Quote, Dispatch]:
    """The plan sees prices at the margin; where the whole bill says that it loses, the battery rests."""
    charges = tuple(
        DemandCharge(c.per_kw, c.mask, c.length, c.floor_kw) for c in demand_prices(before.priced)
    )
    tariff = BatteryTariff(*netted_prices(before.priced), before.measured.calendar.edges, charges)
    dispatch = add_battery(before.usage, battery, tariff, quick=quick)
    after = price(dispatch.usage)
    if after.total <= before.total:
        return after, dispatch
    return before, Dispatch(before.usage, *np.zeros((3, len(before.usage)), np.int64))
