"""What a study rests on, in words, for its pages and its exports."""

from datetime import timedelta

from accounts.usage.words import counted
from billing.models.studies import Study
from billing.studies.made_up import Mix
from billing.whatif.population import Population
from tariffs.terms.describe import date_words, listing

MADE_UP = "These meters are made up: typical loads for the climate, not readings from any member."


def population_words(study: Study) -> str:
    if study.is_made_up:
        mix = Mix.model_validate(study.mix)
        counts = [counted(mix.homes, "made-up home")] if mix.homes else []
        if mix.businesses:
            counts.append(f"{mix.businesses:,} made-up business{'es' * (mix.businesses != 1)}")
        return listing(counts)
    meters = f"Loaded {study.customer_class} meters" if study.customer_class else "All loaded meters"
    return meters + (", and the uploads of members who consent" if study.with_uploads else "")


def basis_of(study: Study) -> list[tuple[str, str]]:
    proposed = f"Those of {date_words(study.after_date)}"
    proposed += f", with the drafts of {listing(study.drafts)}" if study.drafts else ""
    proposed += ", and the prices solved for a revenue target" if study.solved_prices else ""
    year = f"{date_words(study.start_date)} to {date_words(study.end_date - timedelta(days=1))}"
    facts = [
        ("Utility", study.utility.name),
        ("Current prices", f"Those of {date_words(study.before_date)}"),
        ("Proposed prices", proposed),
        ("Meters", population_words(study)),
        ("Usage", year if study.is_made_up else f"{year}: each meter’s last twelve bills by that date"),
    ]
    if study.is_made_up:
        facts += _mix_facts(Mix.model_validate(study.mix))
    frozen = date_words(study.created_at.astimezone(study.utility.zone).date())
    return [
        *facts,
        (
            "Rate book",
            "As it stood for the study that this was solved from"
            if study.search
            else f"As it stood on {frozen}",
        ),
    ]


def _mix_facts(mix: Mix) -> list[tuple[str, str]]:
    facts = [("Homes", _shares(mix.home))] if mix.homes else []
    facts += [("Businesses", _shares(mix.business))] if mix.businesses else []
    named = listing(f"{100 * share:g}% of its class on {code}" for code, share in mix.rate_shares)
    usual = "the standard rate, or the first that their size allows"
    return [
        *facts,
        ("Rates", f"{named}; the rest on {usual}" if named else f"All on {usual}"),
        ("Random seed", str(mix.home.seed)),
    ]


def _shares(one: Population) -> str:
    shares = {
        "solar": one.solar_share,
        "air conditioning": one.cooling_share,
        "resistance heat": one.resistance_share,
        "a heat pump": one.heat_pump_share,
        "an electric car": one.ev_share,
    }
    having = listing(f"{100 * share:g}% with {thing}" for thing, share in shares.items() if share)
    return f"About {one.monthly_kwh:,.0f} kWh a month before solar" + (f"; {having}" if having else "")
