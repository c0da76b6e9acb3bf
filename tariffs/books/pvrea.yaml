# Poudre Valley REA. The book is a redline: struck prices held until the end of 2022, underlined ones from 2023.
# A version that gives only `prices` keeps the other prices of the one before it. Sheets have their 2023 numbers.
format: 1
slug: pvrea
name: Poudre Valley REA
timezone: America/Denver
title: Rates, Filing 12-22
published: 2023-01-01
about: >-
  The filing of November 2022, which shows the prices from January 2023 beside those that they replaced. It
  prints no figure for the power cost adjustments, the avoided cost, green power, franchise fees or taxes.
how_to_switch: >-
  Call Poudre Valley REA at the number on your bill and ask for the rate by name. For a time-of-use rate, you
  first talk it over with a representative. You may go back to the standard rate from your next bill, but must
  then wait twelve months to try time of use again.
download_help: >-
  Sign in to your account from pvrea.coop, open your usage, and look for Green Button or a download. Take the last
  twelve months or more, in the shortest intervals offered. Upload the file as it comes, zipped or not.

holiday_calendars:
  - name: Six holidays
    holidays: [New Year's Day, Memorial Day, Independence Day, Labor Day, Thanksgiving Day, Christmas Day]

seasons:
  - {name: Irrigation season, months: [4, 5, 6, 7, 8, 9], by_billing_month: true}

windows:
  - name: On-peak
    hours:
      - {start: "16:00", end: "22:00", days: [mon, tue, wed, thu, fri, sat], except_holidays: Six holidays}
  - {name: Off-peak, outside: [On-peak]}
  # The pilots' hours hold every day.
  - {name: On-peak (pilot), hours: [{start: "15:00", end: "21:00"}]}
  - {name: Off-peak (pilot), hours: [{start: "07:00", end: "15:00"}, {start: "21:00", end: "23:00"}]}
  - {name: Super off-peak, hours: [{start: "23:00", end: "07:00"}]}

facts:
  - {name: transformer_kva, question: "How large is the transformer that serves you?", kind: number, unit: kVA,
     help: "It sets your minimum bill, which matters only in a month of very little use, as with solar panels."}
  - {name: phases, question: "Is your service single-phase (1) or three-phase (3)?", kind: number, at_most: 3,
     default: 1, help: Nearly every home is single-phase.}
  - {name: life_support, question: "Does anyone at this address rely on medical life support equipment?",
     kind: yes-no, default: false, help: "If so, you cannot have a prepaid rate, on which power can go off."}
  - {name: no_demand_meter, question: "Did you refuse a meter that records demand?", kind: yes-no, default: false,
     help: A few older accounts did. They are billed for 25 kW every month.}
  - {name: standby_kw, question: "How much capacity does your standby contract reserve?", kind: number, unit: kW,
     default: 0, help: Only for those who make their own power without net metering. Otherwise leave it at 0.}
  - {name: second_meter_share, question: "What share of your use goes through the second meter?", kind: number,
     at_most: 1, help: 0.25 is a quarter.}
  # Businesses and irrigation
  - {name: peak_kw, question: "What is the highest demand on your last twelve bills?", kind: number, unit: kW,
     help: Leave it blank to use your readings.}
  - {name: power_factor, question: "What is your power factor?", kind: number, at_most: 1,
     help: "A number such as 0.92, from your bill. Below 0.95 it raises a large or irrigation rate's demand."}
  - {name: voltage, question: "At what voltage is your power metered?", kind: choice, default: secondary,
     choices: [secondary, primary, transmission],
     help: "Nearly everyone's is secondary. With the other two, you own the transformers."}
  - {name: dual_service, question: "Does your site need a second feeder or a reserve transformer?", kind: yes-no,
     default: false}
  - {name: market_contract, question: "Do you have a market rate contract?", kind: yes-no, default: false}
  - {name: farm_irrigation, question: "Does the pump water crops, a wholesale nursery, or a tree or sod farm?",
     kind: yes-no, default: true}
  # Lighting
  - {name: public_authority, question: "Are these a public authority's street or highway lights?", kind: yes-no,
     default: false}
  - {name: lamps_175, question: "How many 175 W mercury or 100 W sodium lamps?", kind: number, unit: lamp, default: 0}
  - {name: lamps_250, question: "How many 250 W mercury or 150 W sodium lamps?", kind: number, unit: lamp, default: 0}
  - {name: lamps_400, question: "How many 400 W mercury or 250 W sodium lamps?", kind: number, unit: lamp, default: 0}
  - {name: lamps_700, question: "How many 700 W mercury or 400 W sodium lamps?", kind: number, unit: lamp, default: 0}
  - {name: lamps_1000, question: "How many 1000 W mercury lamps?", kind: number, unit: lamp, default: 0}
  - {name: led_70, question: "How many 70 W LED lamps?", kind: number, unit: lamp, default: 0}
  - {name: led_150, question: "How many 150 W LED lamps?", kind: number, unit: lamp, default: 0}
  - {name: led_250, question: "How many 250 W LED lamps?", kind: number, unit: lamp, default: 0}
  - {name: wood_poles, question: "How many wood poles?", kind: number, unit: pole, default: 0}
  - {name: decorative_poles, question: "How many decorative or commercial poles?", kind: number, unit: pole, default: 0}
  - {name: yard_lights, question: "How many yard lights?", kind: number, unit: lamp}

values:
  - {name: unmetered_demand_kw, label: Demand billed where no meter records it, unit: kW,
     amounts: [{effective: 2023-01-01, amount: 25}]}
  # Not printed
  - {name: pca_energy, label: Power cost adjustment for energy, unit: $ per kWh, review: yearly}
  - {name: pca_demand, label: Power cost adjustment for demand, unit: $ per kW, review: yearly}
  - {name: avoided_cost, label: Avoided cost of power, unit: $ per kWh, review: yearly,
     help: "Worked out for each calendar year, and published on the co-op's website."}
  - {name: green_block_price, label: Price of a renewable block, unit: $ per block, review: yearly,
     help: What Tri-State charges for 100 kWh of renewable energy.}
  - {name: yard_light_price, label: Yard light price, unit: $ a month, help: For each fixture of up to 175 W.}
  - {name: sales_tax, label: Sales tax, unit: fraction, help: 0.04 is 4%. Enter 0 where none is due.}
  # Left to the account
  - {name: franchise_fee, label: Franchise fee, unit: fraction, from_account: true, optional: true,
     help: "Only if your bill shows one. 0.03 is 3%."}
  - {name: contract_minimum, label: Minimum monthly charge in your contract, unit: $ a month, from_account: true,
     optional: true, help: Only if a service or line extension contract sets one.}
  - {name: on_bill_financing, label: On-bill financing payment, unit: $ a month, from_account: true, optional: true}
  - {name: town_lights_charge, label: Contract charge for town-owned street lights, unit: $ a month,
     from_account: true, optional: true}
  - {name: market_monthly_charge, label: Market contract monthly charge, unit: $ a month, from_account: true}
  - {name: market_demand_price, label: Market contract demand price, unit: $ per kW, from_account: true}
  - {name: market_energy_price, label: Market contract energy price, unit: $ per kWh, from_account: true}

conditions:
  - {name: Up to 25 kW, measure: peak-kw, at_most: 25,
     says: "Only for loads of up to 25 kW. A larger home takes a small commercial rate, such as B."}
  - {name: Single-phase, fact: phases, at_most: 1,
     says: "Only for single-phase service. A three-phase home or farm takes a small commercial rate, such as B."}
  - {name: Three-phase, fact: phases, at_least: 3}
  - {name: No life support, fact: life_support, opposite: true,
     says: Not where anyone relies on medical life support equipment.}
  - {name: No demand meter, fact: no_demand_meter}
  - {name: Farm irrigation, fact: farm_irrigation,
     says: "Only for agriculture: not for golf courses, homeowners' associations or incidental watering."}
  - {name: Up to 37.5 kW, fact: peak_kw, measure: peak-kw, at_most: 37.5, says: Only for loads of up to 37.5 kW.}
  - {name: 37.5 to 5000 kW, fact: peak_kw, measure: peak-kw, above: 37.5, below: 5000,
     says: "Only for loads over 37.5 kW and under 5,000 kW."}
  - {name: Over 500 kW, fact: peak_kw, measure: peak-kw, above: 500, says: Only for loads over 500 kW.}
  - {name: 1500 to 5000 kW, fact: peak_kw, measure: peak-kw, above: 1500, below: 5000,
     says: "Only for loads over 1,500 kW and under 5,000 kW."}
  - {name: Over 5000 kW, fact: peak_kw, measure: peak-kw, at_least: 5000, says: "Only for loads of 5,000 kW or more."}
  - {name: Secondary metering, fact: voltage, one_of: [secondary], says: Not for primary-metered sites.}
  - {name: Primary metering, fact: voltage, one_of: [primary],
     says: Only for three-phase sites that are metered at primary voltage.}
  - {name: Transmission service, fact: voltage, one_of: [transmission],
     says: Only for sites served at transmission voltage.}
  - {name: Dual service, fact: dual_service, says: Only for sites that need a second feeder or a reserve transformer.}
  - {name: Single service, fact: dual_service, opposite: true,
     says: A site that needs a second feeder or a reserve transformer takes the dual service rate.}
  - {name: Market contract, fact: market_contract, says: Only by a separate contract for a new or added load.}
  - {name: Public authority, fact: public_authority, says: Only for public authorities.}
  # Standby. A recorded demand above the contract's becomes the reserve.
  - {name: Standby contract, fact: standby_kw, above: 0, says: Only with a standby contract.}
  - {name: Contract of 1500 kW or more, fact: standby_kw, at_least: 1500}
  - {name: Contract of 5000 kW or more, fact: standby_kw, at_least: 5000}
  - {name: Peak of 1500 kW or more, fact: peak_kw, measure: peak-kw, at_least: 1500}
  - {name: Reserve of 1500 kW or more, any_of: [Contract of 1500 kW or more, Peak of 1500 kW or more]}
  - {name: Reserve of 5000 kW or more, any_of: [Contract of 5000 kW or more, Over 5000 kW]}

demands:
  - {name: Billing demand}
  - {name: Demand adjusted for power factor, power_factor: 0.95}
  - {name: On-peak demand, window: On-peak, power_factor: 0.95}
  - {name: Off-peak demand, window: Off-peak, power_factor: 0.95}
  - {name: Off-peak demand above on-peak, window: Off-peak, power_factor: 0.95, less: On-peak demand}
  - {name: On-peak demand above off-peak, window: On-peak, power_factor: 0.95, less: Off-peak demand}
  - {name: Own peak of at least 1500 kW, minutes: 30, power_factor: 0.95, floor_kw: 1500}
  - {name: Own peak of at least 5000 kW, minutes: 30, power_factor: 0.95, floor_kw: 5000}
  - {name: Coincident demand, minutes: 30, coincident: true, power_factor: 0.95}
  - {name: Reserved capacity, ratchet_percent: 100, ratchet_periods: 36, floor_fact: standby_kw}

rates:
  # Homes. No bill can fall below its facilities charge, so that minimum needs no line.
  - code: A
    name: Farm and Residential
    summary: One price for every kWh, and a small charge on the month's highest 15 minutes of use.
    suits: Most homes, above all those that use much of their power in the evening, or have solar panels.
    source: Sheet 2
    classes: [residential]
    conditions: [Up to 25 kW, Single-phase]
    standard: true
    versions:
      - effective: 2020-09-01
        source: Sheet 2 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 24.50}
          - {label: Energy, per: kwh, price: 0.09396}
          - {label: Minimum charge, per: month, price: 1.00, times: transformer_kva, stage: minimum}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - effective: 2023-01-01
        source: Sheet 2
        charges:
          - {label: Facilities charge, per: month, price: 24.50}
          - {label: Demand, per: kw, price: 0.15, demand: Billing demand, unless: No demand meter}
          - {label: Demand (no demand meter), per: month, price: 0.15, times: unmetered_demand_kw, when: No demand meter}
          - {label: Energy, per: kwh, price: 0.09108}
          - {label: Minimum charge, per: month, price: 1.00, times: transformer_kva, stage: minimum}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}

  - code: APPM
    name: Farm and Residential, Prepaid
    summary: The same prices as the standard home rate, paid in advance.
    suits: Homes that would rather pay as they go than get a monthly bill, where the co-op offers it.
    source: Sheet 3
    classes: [residential]
    conditions: [Up to 25 kW, Single-phase, No life support]
    versions:
      - effective: 2020-09-01
        source: Sheet 3 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 24.50}
          - {label: Energy, per: kwh, price: 0.09396}
          - {label: Minimum charge, per: month, price: 1.00, times: transformer_kva, stage: minimum}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - effective: 2023-01-01
        source: Sheet 3
        charges:
          - {label: Facilities charge, per: month, price: 24.50}
          - {label: Demand, per: kw, price: 0.15, demand: Billing demand}
          - {label: Energy, per: kwh, price: 0.09108}
          - {label: Minimum charge, per: month, price: 1.00, times: transformer_kva, stage: minimum}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}

  - code: ATOU
    name: Farm and Residential, Time of Use
    summary: Power costs well over twice as much from 4 to 10 pm, Monday to Saturday, as at all other times.
    suits: >-
      Homes that can keep car charging, laundry and heating out of the evening. You may leave at your next
      bill, but cannot then come back for twelve months.
    source: Sheet 4
    classes: [residential]
    conditions: [Up to 25 kW, Single-phase]
    versions:
      - effective: 2020-09-01
        source: Sheet 4 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 26.00}
          - {label: On-peak energy, per: kwh, price: 0.16525, window: On-peak}
          - {label: Off-peak energy, per: kwh, price: 0.06260, window: Off-peak}
          - {label: Minimum charge, per: month, price: 1.00, times: transformer_kva, stage: minimum}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - {effective: 2023-01-01, source: Sheet 4, prices: {On-peak energy: 0.16707, Off-peak energy: 0.05972}}

  - code: ASTOU
    name: Farm and Residential, Super Time of Use Pilot
    summary: >-
      The first 400 kWh a month between 11 pm and 7 am are free, and power costs most from 3 to 9 pm every
      day.
    suits: Homes that charged a car overnight. The pilot took 50 homes, and ended with June 2023.
    source: Sheet 5
    classes: [residential]
    conditions: [Up to 25 kW, Single-phase]
    ends: 2023-07-01
    versions:
      - effective: 2020-09-01
        source: Sheet 5 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 28.00}
          - {label: On-peak energy, per: kwh, price: 0.21863, window: On-peak (pilot)}
          - {label: Off-peak energy, per: kwh, price: 0.05215, window: Off-peak (pilot)}
          - {label: First 400 kWh super off-peak, per: kwh, price: 0.00000, window: Super off-peak, up_to: 400}
          - {label: Further super off-peak energy, per: kwh, price: 0.04500, window: Super off-peak, above: 400}
          - {label: Minimum charge, per: month, price: 1.00, times: transformer_kva, stage: minimum}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - effective: 2023-01-01
        source: Sheet 5
        prices: {Off-peak energy: 0.04927, Further super off-peak energy: 0.04212}

  - code: ADM
    name: Farm and Residential, Dual Meter Pilot
    summary: >-
      One flat price on the main meter; on a second, power is cheap overnight and very costly from 3 to 9 pm.
    suits: Homes with an overnight load on a meter of its own. The pilot ended with 2022.
    source: Sheet 6 before 2023
    classes: [residential]
    conditions: [Up to 25 kW, Single-phase]
    ends: 2023-01-01
    versions:
      - effective: 2020-09-01
        source: Sheet 6 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 29.50}
          - {label: Meter 1 on-peak energy, per: kwh, price: 0.09396, window: On-peak (pilot), times_rest_of: second_meter_share}
          - {label: Meter 1 off-peak energy, per: kwh, price: 0.09396, window: Off-peak (pilot), times_rest_of: second_meter_share}
          - {label: Meter 1 super off-peak energy, per: kwh, price: 0.09396, window: Super off-peak, times_rest_of: second_meter_share}
          - {label: Meter 2 on-peak energy, per: kwh, price: 0.75025, window: On-peak (pilot), times: second_meter_share}
          - {label: Meter 2 off-peak energy, per: kwh, price: 0.09396, window: Off-peak (pilot), times: second_meter_share}
          - {label: Meter 2 super off-peak energy, per: kwh, price: 0.04500, window: Super off-peak, times: second_meter_share}
          - {label: Minimum charge, per: month, price: 1.00, times: transformer_kva, stage: minimum}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}

  - code: AI
    name: Farm and Residential, Interruptible Pilot
    summary: A low price for every kWh, in return for up to 120 hours of power cuts a year.
    suits: Homes that could do without power for up to four hours. The pilot ended with 2022.
    source: Sheet 7 before 2023
    classes: [residential]
    conditions: [Up to 25 kW, Single-phase]
    ends: 2023-01-01
    versions:
      - effective: 2020-09-01
        source: Sheet 7 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 26.00}
          - {label: Energy, per: kwh, price: 0.05558}
          - {label: Minimum charge, per: month, price: 1.00, times: transformer_kva, stage: minimum}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}

  # Irrigation
  - code: IP
    name: Irrigation
    summary: >-
      Energy and demand charges all year, and a facilities charge only on the bills of April to September.
    suits: >-
      Pumps for farms, nurseries and sod farms. In a month of little use, the demand charge is held to 30
      cents a kWh.
    source: Sheet 10
    classes: [irrigation]
    conditions: [Farm irrigation]
    standard: true
    versions:
      - effective: 2020-09-01
        source: Sheet 10 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 80.00, season: Irrigation season}
          - {label: Demand, per: kw, price: 14.21, demand: Demand adjusted for power factor, cap_per_kwh: 0.3000}
          - {label: Energy, per: kwh, price: 0.08065}
          - {label: Contract minimum, per: month, value: contract_minimum, season: Irrigation season, stage: minimum}
      - {effective: 2023-01-01, source: Sheet 10, prices: {Energy: 0.07777}}

  # Small businesses
  - code: B
    name: Small Commercial
    summary: One price for every kWh, and a small charge on the month's highest 15 minutes of use.
    suits: Shops, offices, apartment buildings and three-phase farms, and homes too large for the home rates.
    source: Sheet 6
    classes: [commercial, irrigation]
    conditions: [Up to 37.5 kW]
    standard: true
    versions:
      - effective: 2020-09-01
        source: Sheet 6 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 29.00}
          - {label: Energy, per: kwh, price: 0.09489}
          - {label: Minimum charge, per: month, price: 1.00, times: transformer_kva, stage: minimum, unless: Three-phase}
          - {label: Minimum charge (three-phase), per: month, price: 1.50, times: transformer_kva, stage: minimum, when: Three-phase}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - effective: 2023-01-01
        source: Sheet 6
        charges:
          - {label: Facilities charge, per: month, price: 29.00}
          - {label: Demand, per: kw, price: 0.15, demand: Billing demand}
          - {label: Energy, per: kwh, price: 0.09201}
          - {label: Minimum charge, per: month, price: 1.00, times: transformer_kva, stage: minimum, unless: Three-phase}
          - {label: Minimum charge (three-phase), per: month, price: 1.50, times: transformer_kva, stage: minimum, when: Three-phase}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}

  - code: BPPM
    name: Small Commercial, Prepaid
    summary: The same prices as the standard small business rate, paid in advance.
    suits: Small businesses that would rather pay as they go, where the co-op offers it.
    source: Sheet 7
    classes: [commercial, irrigation]
    conditions: [Up to 37.5 kW, No life support]
    versions:
      - effective: 2020-09-01
        source: Sheet 7 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 29.00}
          - {label: Energy, per: kwh, price: 0.09489}
          - {label: Minimum charge, per: month, price: 1.00, times: transformer_kva, stage: minimum, unless: Three-phase}
          - {label: Minimum charge (three-phase), per: month, price: 1.50, times: transformer_kva, stage: minimum, when: Three-phase}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - effective: 2023-01-01
        source: Sheet 7
        charges:
          - {label: Facilities charge, per: month, price: 29.00}
          - {label: Demand, per: kw, price: 0.15, demand: Billing demand}
          - {label: Energy, per: kwh, price: 0.09201}
          - {label: Minimum charge, per: month, price: 1.00, times: transformer_kva, stage: minimum, unless: Three-phase}
          - {label: Minimum charge (three-phase), per: month, price: 1.50, times: transformer_kva, stage: minimum, when: Three-phase}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}

  - code: BTOU
    name: Small Commercial, Time of Use
    summary: Power costs well over twice as much from 4 to 10 pm, Monday to Saturday, as at all other times.
    suits: >-
      Small businesses that do most of their work before 4 pm. You may leave at your next bill, but cannot
      then come back for twelve months.
    source: Sheet 8
    classes: [commercial, irrigation]
    conditions: [Up to 37.5 kW]
    versions:
      - effective: 2020-09-01
        source: Sheet 8 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 32.00}
          - {label: On-peak energy, per: kwh, price: 0.15525, window: On-peak}
          - {label: Off-peak energy, per: kwh, price: 0.06260, window: Off-peak}
          - {label: Minimum charge, per: month, price: 1.00, times: transformer_kva, stage: minimum, unless: Three-phase}
          - {label: Minimum charge (three-phase), per: month, price: 1.50, times: transformer_kva, stage: minimum, when: Three-phase}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - {effective: 2023-01-01, source: Sheet 8, prices: {On-peak energy: 0.15696, Off-peak energy: 0.05972}}

  - code: BSTOU
    name: Small Commercial, Super Time of Use Pilot
    summary: >-
      The first 400 kWh a month between 11 pm and 7 am are free, and power costs most from 3 to 9 pm every
      day.
    suits: Businesses that ran overnight. The pilot took 50, and ended with June 2023.
    source: Sheet 9
    classes: [commercial]
    conditions: [Up to 37.5 kW]
    ends: 2023-07-01
    versions:
      - effective: 2020-09-01
        source: Sheet 9 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 34.00}
          - {label: On-peak energy, per: kwh, price: 0.22886, window: On-peak (pilot)}
          - {label: Off-peak energy, per: kwh, price: 0.05325, window: Off-peak (pilot)}
          - {label: First 400 kWh super off-peak, per: kwh, price: 0.00000, window: Super off-peak, up_to: 400}
          - {label: Further super off-peak energy, per: kwh, price: 0.04600, window: Super off-peak, above: 400}
          - {label: Minimum charge, per: month, price: 1.00, times: transformer_kva, stage: minimum, unless: Three-phase}
          - {label: Minimum charge (three-phase), per: month, price: 1.50, times: transformer_kva, stage: minimum, when: Three-phase}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - effective: 2023-01-01
        source: Sheet 9
        prices: {Off-peak energy: 0.05037, Further super off-peak energy: 0.04312}

  - code: BDM
    name: Small Commercial, Dual Meter Pilot
    summary: >-
      One flat price on the main meter; on a second, power is cheap overnight and very costly from 3 to 9 pm.
    suits: Businesses with an overnight load on a meter of its own. The pilot ended with 2022.
    source: Sheet 12 before 2023
    classes: [commercial]
    conditions: [Up to 37.5 kW]
    ends: 2023-01-01
    versions:
      - effective: 2020-09-01
        source: Sheet 12 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 35.00}
          - {label: Meter 1 on-peak energy, per: kwh, price: 0.09489, window: On-peak (pilot), times_rest_of: second_meter_share}
          - {label: Meter 1 off-peak energy, per: kwh, price: 0.09489, window: Off-peak (pilot), times_rest_of: second_meter_share}
          - {label: Meter 1 super off-peak energy, per: kwh, price: 0.09489, window: Super off-peak, times_rest_of: second_meter_share}
          - {label: Meter 2 on-peak energy, per: kwh, price: 0.76012, window: On-peak (pilot), times: second_meter_share}
          - {label: Meter 2 off-peak energy, per: kwh, price: 0.09489, window: Off-peak (pilot), times: second_meter_share}
          - {label: Meter 2 super off-peak energy, per: kwh, price: 0.04600, window: Super off-peak, times: second_meter_share}
          - {label: Minimum charge, per: month, price: 1.00, times: transformer_kva, stage: minimum, unless: Three-phase}
          - {label: Minimum charge (three-phase), per: month, price: 1.50, times: transformer_kva, stage: minimum, when: Three-phase}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}

  - code: BI
    name: Small Commercial, Interruptible Pilot
    summary: A low price for every kWh, in return for up to 120 hours of power cuts a year.
    suits: Businesses that could do without power for up to four hours. The pilot ended with 2022.
    source: Sheet 13 before 2023
    classes: [commercial]
    conditions: [Up to 37.5 kW]
    ends: 2023-01-01
    versions:
      - effective: 2020-09-01
        source: Sheet 13 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 32.00}
          - {label: Energy, per: kwh, price: 0.05642}
          - {label: Minimum charge, per: month, price: 1.00, times: transformer_kva, stage: minimum, unless: Three-phase}
          - {label: Minimum charge (three-phase), per: month, price: 1.50, times: transformer_kva, stage: minimum, when: Three-phase}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}

  # Large businesses
  - code: LP
    name: Large Commercial
    summary: A low price for energy, and a large charge on the month's highest 15 minutes of use.
    suits: Businesses over 37.5 kW with a fairly even load.
    source: Sheet 11
    classes: [commercial, irrigation]
    conditions: [37.5 to 5000 kW, Secondary metering]
    versions:
      - effective: 2020-09-01
        source: Sheet 11 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 108.00}
          - {label: Demand, per: kw, price: 19.01, demand: Demand adjusted for power factor}
          - {label: Energy, per: kwh, price: 0.06050}
          - {label: Minimum charge, per: month, price: 1.00, times: transformer_kva, stage: minimum, unless: Three-phase}
          - {label: Minimum charge (three-phase), per: month, price: 1.50, times: transformer_kva, stage: minimum, when: Three-phase}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - {effective: 2023-01-01, source: Sheet 11, prices: {Energy: 0.05762}}

  - code: LPTOU
    name: Large Commercial, Time of Use
    summary: >-
      The large commercial prices, with a credit if demand is highest outside 4 to 10 pm, Monday to Saturday,
      and a charge if it is highest then.
    suits: >-
      Businesses over 37.5 kW whose load drops by 4 pm. You may leave at your next bill, but cannot then come
      back for twelve months.
    source: Sheet 12
    classes: [commercial, irrigation]
    conditions: [37.5 to 5000 kW, Secondary metering]
    versions:
      - effective: 2020-09-01
        source: Sheet 12 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 250.00}
          - {label: Demand, per: kw, price: 19.01, demand: Demand adjusted for power factor}
          - {label: Energy, per: kwh, price: 0.06050}
          - {label: Time-of-use demand credit, per: kw, price: -8.00, demand: Off-peak demand above on-peak}
          - {label: Time-of-use demand charge, per: kw, price: 6.26, demand: On-peak demand above off-peak}
          - {label: Minimum charge, per: month, price: 1.00, times: transformer_kva, stage: minimum, unless: Three-phase}
          - {label: Minimum charge (three-phase), per: month, price: 1.50, times: transformer_kva, stage: minimum, when: Three-phase}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - {effective: 2023-01-01, source: Sheet 12, prices: {Energy: 0.05762}}

  - code: LPP
    name: Large Commercial, Primary Meter
    summary: A low price for energy, and a large charge on the month's highest 15 minutes of use.
    suits: Sites over 500 kW that own their transformers.
    source: Sheet 13
    classes: [commercial, irrigation]
    conditions: [Over 500 kW, Primary metering]
    versions:
      - effective: 2020-09-01
        source: Sheet 13 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 250.00}
          - {label: Demand, per: kw, price: 18.70, demand: Demand adjusted for power factor}
          - {label: Energy, per: kwh, price: 0.05465}
          - {label: Minimum charge, per: month, price: 1.50, times: transformer_kva, stage: minimum}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - {effective: 2023-01-01, source: Sheet 13, prices: {Energy: 0.05177}}

  - code: LPPTOU
    name: Large Commercial, Time of Use, Primary Meter
    summary: >-
      The large commercial prices, with a credit if demand is highest outside 4 to 10 pm, Monday to Saturday,
      and a charge if it is highest then.
    suits: >-
      Sites over 500 kW that own their transformers, and whose load drops by 4 pm. You may leave at your next
      bill, but cannot then come back for twelve months.
    source: Sheet 14
    classes: [commercial, irrigation]
    conditions: [Over 500 kW, Primary metering]
    versions:
      - effective: 2020-09-01
        source: Sheet 14 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 250.00}
          - {label: Demand, per: kw, price: 18.70, demand: Demand adjusted for power factor}
          - {label: Energy, per: kwh, price: 0.05465}
          - {label: Time-of-use demand credit, per: kw, price: -8.00, demand: Off-peak demand above on-peak}
          - {label: Time-of-use demand charge, per: kw, price: 6.26, demand: On-peak demand above off-peak}
          - {label: Minimum charge, per: month, price: 1.50, times: transformer_kva, stage: minimum}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - {effective: 2023-01-01, source: Sheet 14, prices: {Energy: 0.05177}}

  # Coincident-peak rates
  - code: 1500PM
    name: Large Commercial, 1,500 to 5,000 kW, Primary Meter
    summary: >-
      A charge on the site's own peak, billed as at least 1,500 kW, and a larger one on its load at the
      system's monthly peak.
    suits: Primary-metered plants that can ease off when the system peaks.
    source: Sheet 15
    classes: [commercial]
    conditions: [1500 to 5000 kW, Primary metering, Single service]
    versions:
      - effective: 2020-09-01
        source: Sheet 15 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 1300.00}
          - {label: Non-coincident demand, per: kw, price: 7.00, demand: Own peak of at least 1500 kW}
          - {label: Coincident demand, per: kw, price: 19.34, demand: Coincident demand}
          - {label: Energy, per: kwh, price: 0.04300}
          - {label: Minimum charge, per: month, price: 1.50, times: transformer_kva, stage: minimum}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - {effective: 2023-01-01, source: Sheet 15, prices: {Coincident demand: 18.57, Energy: 0.04132}}

  - code: 1500PMD
    name: Large Commercial, 1,500 to 5,000 kW, Dual Service, Primary Meter
    summary: >-
      A charge on the site's own peak, billed as at least 1,500 kW, and a larger one on its load at the
      system's monthly peak.
    suits: Primary-metered plants that need a second feeder.
    source: Sheet 16
    classes: [commercial]
    conditions: [1500 to 5000 kW, Primary metering, Dual service]
    versions:
      - effective: 2020-09-01
        source: Sheet 16 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 1300.00}
          - {label: Non-coincident demand, per: kw, price: 7.00, demand: Own peak of at least 1500 kW}
          - {label: Coincident demand, per: kw, price: 19.34, demand: Coincident demand}
          - {label: Energy, per: kwh, price: 0.04300}
          - {label: Minimum charge, per: month, price: 1.50, times: transformer_kva, stage: minimum}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - {effective: 2023-01-01, source: Sheet 16, prices: {Coincident demand: 18.57, Energy: 0.04132}}

  - code: 5000
    name: Large Commercial, 5,000 kW and Above
    summary: >-
      A charge on the site's own peak, billed as at least 5,000 kW, and a larger one on its load at the
      system's monthly peak.
    suits: The largest plants, at a voltage set by contract.
    source: Sheet 17
    classes: [commercial]
    conditions: [Over 5000 kW, Single service]
    versions:
      - effective: 2020-09-01
        source: Sheet 17 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 2200.00}
          - {label: Non-coincident demand, per: kw, price: 1.98, demand: Own peak of at least 5000 kW}
          - {label: Coincident demand, per: kw, price: 19.34, demand: Coincident demand}
          - {label: Energy, per: kwh, price: 0.04250}
          - {label: Minimum charge, per: month, price: 1.50, times: transformer_kva, stage: minimum}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - {effective: 2023-01-01, source: Sheet 17, prices: {Coincident demand: 18.57, Energy: 0.04082}}

  - code: 5000D
    name: Large Commercial, 5,000 kW and Above, Dual Service
    summary: >-
      A charge on the site's own peak, billed as at least 5,000 kW, and a larger one on its load at the
      system's monthly peak.
    suits: The largest plants, where a reserve transformer must take over automatically.
    source: Sheet 18
    classes: [commercial]
    conditions: [Over 5000 kW, Dual service]
    versions:
      - effective: 2020-09-01
        source: Sheet 18 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 2400.00}
          - {label: Non-coincident demand, per: kw, price: 2.03, demand: Own peak of at least 5000 kW}
          - {label: Coincident demand, per: kw, price: 19.34, demand: Coincident demand}
          - {label: Energy, per: kwh, price: 0.04250}
          - {label: Minimum charge, per: month, price: 1.50, times: transformer_kva, stage: minimum}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - {effective: 2023-01-01, source: Sheet 18, prices: {Coincident demand: 18.57, Energy: 0.04082}}

  - code: 5000PM
    name: Large Commercial, 5,000 kW and Above, Primary Meter
    summary: >-
      A charge on the site's own peak, billed as at least 5,000 kW, and a larger one on its load at the
      system's monthly peak.
    suits: The largest plants that own their transformers.
    source: Sheet 19
    classes: [commercial]
    conditions: [Over 5000 kW, Primary metering, Single service]
    versions:
      - effective: 2020-09-01
        source: Sheet 19 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 2400.00}
          - {label: Non-coincident demand, per: kw, price: 1.87, demand: Own peak of at least 5000 kW}
          - {label: Coincident demand, per: kw, price: 19.34, demand: Coincident demand}
          - {label: Energy, per: kwh, price: 0.04250}
          - {label: Minimum charge, per: month, price: 1.50, times: transformer_kva, stage: minimum}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - {effective: 2023-01-01, source: Sheet 19, prices: {Coincident demand: 18.57, Energy: 0.04082}}

  - code: 5000PMD
    name: Large Commercial, 5,000 kW and Above, Dual Service, Primary Meter
    summary: >-
      A charge on the site's own peak, billed as at least 5,000 kW, and a larger one on its load at the
      system's monthly peak.
    suits: The largest plants that own their transformers and need a second feeder.
    source: Sheet 20
    classes: [commercial]
    conditions: [Over 5000 kW, Primary metering, Dual service]
    versions:
      - effective: 2020-09-01
        source: Sheet 20 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 2400.00}
          - {label: Non-coincident demand, per: kw, price: 1.92, demand: Own peak of at least 5000 kW}
          - {label: Coincident demand, per: kw, price: 19.34, demand: Coincident demand}
          - {label: Energy, per: kwh, price: 0.04250}
          - {label: Minimum charge, per: month, price: 1.50, times: transformer_kva, stage: minimum}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - {effective: 2023-01-01, source: Sheet 20, prices: {Coincident demand: 18.57, Energy: 0.04082}}

  - code: 5000PMT
    name: Large Commercial, 5,000 kW and Above, Transmission Service
    summary: >-
      A charge on the site's own peak, billed as at least 5,000 kW, and a larger one on its load at the
      system's monthly peak.
    suits: The largest plants that take power straight from a transmission line.
    source: Sheet 21
    classes: [commercial]
    conditions: [Over 5000 kW, Transmission service]
    versions:
      - effective: 2020-09-01
        source: Sheet 21 before 2023
        charges:
          - {label: Facilities charge, per: month, price: 2000.00}
          - {label: Non-coincident demand, per: kw, price: 1.87, demand: Own peak of at least 5000 kW}
          - {label: Coincident demand, per: kw, price: 19.34, demand: Coincident demand}
          - {label: Energy, per: kwh, price: 0.04250}
          - {label: Minimum charge, per: month, price: 1.50, times: transformer_kva, stage: minimum}
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
      - {effective: 2023-01-01, source: Sheet 21, prices: {Coincident demand: 18.57, Energy: 0.04082}}

  - code: MRC
    name: Market Rate Contract
    summary: Prices agreed by contract, on one of the wholesale supplier's own rates.
    suits: New or added loads that qualify for a Tri-State rate. They get no other rebate or discount.
    source: Sheet 27
    classes: [commercial]
    conditions: [Market contract]
    versions:
      - effective: 2020-09-01
        source: Sheet 27
        charges:
          - {label: Contract monthly charge, per: month, value: market_monthly_charge}
          - {label: Contract demand, per: kw, value: market_demand_price, demand: Billing demand}
          - {label: Contract energy, per: kwh, value: market_energy_price}

  # Lighting. The 2023 filing left these prices as they were.
  - code: SL
    name: Security Lighting
    summary: A monthly price for each dusk-to-dawn lamp and each pole.
    suits: Subdivisions whose owners' association or local government contracts for the lights.
    source: Sheet 22
    classes: [lighting]
    standard: true
    versions:
      - effective: 2020-09-01
        source: Sheet 22
        charges:
          - {label: 175 W mercury or 100 W sodium lamp, per: month, price: 11.38, times: lamps_175}
          - {label: 250 W mercury or 150 W sodium lamp, per: month, price: 15.58, times: lamps_250}
          - {label: 400 W mercury or 250 W sodium lamp, per: month, price: 23.32, times: lamps_400}
          - {label: 700 W mercury or 400 W sodium lamp, per: month, price: 35.48, times: lamps_700}
          - {label: 1000 W mercury lamp, per: month, price: 51.67, times: lamps_1000}
          - {label: 70 W LED lamp, per: month, price: 6.65, times: led_70}
          - {label: 150 W LED lamp, per: month, price: 9.06, times: led_150}
          - {label: 250 W LED lamp, per: month, price: 12.07, times: led_250}
          - {label: Wood pole, per: month, price: 1.02, times: wood_poles}
          - {label: Decorative or commercial pole, per: month, price: 1.27, times: decorative_poles}

  - code: SHL
    name: Street and Highway Lighting
    summary: >-
      A monthly price for each dusk-to-dawn lamp and each pole, lower than security lighting for the larger
      lamps.
    suits: Towns, counties and other public authorities.
    source: Sheet 23
    classes: [lighting]
    conditions: [Public authority]
    versions:
      - effective: 2020-09-01
        source: Sheet 23
        charges:
          - {label: 175 W mercury or 100 W sodium lamp, per: month, price: 11.38, times: lamps_175}
          - {label: 250 W mercury or 150 W sodium lamp, per: month, price: 14.17, times: lamps_250}
          - {label: 400 W mercury or 250 W sodium lamp, per: month, price: 20.67, times: lamps_400}
          - {label: 700 W mercury or 400 W sodium lamp, per: month, price: 33.56, times: lamps_700}
          - {label: 1000 W mercury lamp, per: month, price: 44.71, times: lamps_1000}
          - {label: 70 W LED lamp, per: month, price: 6.65, times: led_70}
          - {label: 150 W LED lamp, per: month, price: 9.06, times: led_150}
          - {label: 250 W LED lamp, per: month, price: 12.07, times: led_250}
          - {label: Wood pole, per: month, price: 1.02, times: wood_poles}
          - {label: Decorative or commercial pole, per: month, price: 1.27, times: decorative_poles}
          - {label: Town-owned street lights, per: month, value: town_lights_charge}

  - code: SYL
    name: Yard Lighting
    summary: A monthly price for each of the member's own yard lights, of up to 175 W.
    suits: Those who have had it since before May 1975.
    source: Sheet 24
    classes: [lighting]
    closed: true
    versions:
      - effective: 2020-09-01
        source: Sheet 24
        charges:
          - {label: Yard light, per: month, value: yard_light_price, times: yard_lights}

riders:
  - code: PCA-ENERGY
    name: Power Cost Adjustment for Energy
    summary: A yearly correction for the cost of wholesale power, on every kWh and on top of any minimum.
    source: Sheet 29
    rates: [A, APPM, ATOU, ASTOU, ADM, AI, IP, B, BPPM, BTOU, BSTOU, BDM, BI, LP, LPTOU, LPP, LPPTOU, 1500PM,
            1500PMD, 5000, 5000D, 5000PM, 5000PMD, SL, SHL, SYL]
    versions:
      - effective: 2020-09-01
        source: Sheet 29
        charges:
          - {label: Power cost adjustment (energy), per: kwh, value: pca_energy, stage: adjustment}

  - code: PCA-DEMAND
    name: Power Cost Adjustment for Demand
    summary: A yearly correction for the cost of wholesale power, on every kW and on top of any minimum.
    source: Sheet 29
    rates: [A, APPM, IP, B, BPPM, LP, LPTOU, LPP, LPPTOU, 1500PM, 1500PMD, 5000, 5000D, 5000PM, 5000PMD]
    versions:
      - effective: 2020-09-01
        source: Sheet 29 before 2023
        charges:
          - {label: Power cost adjustment (demand), per: kw, value: pca_demand, demand: Demand adjusted for power factor, stage: adjustment, rates: [IP, LP, LPTOU, LPP, LPPTOU]}
          - {label: Power cost adjustment (demand), per: kw, value: pca_demand, demand: Own peak of at least 1500 kW, stage: adjustment, rates: [1500PM, 1500PMD]}
          - {label: Power cost adjustment (demand), per: kw, value: pca_demand, demand: Own peak of at least 5000 kW, stage: adjustment, rates: [5000, 5000D, 5000PM, 5000PMD]}
      - effective: 2023-01-01
        source: Sheet 29
        charges:
          - {label: Power cost adjustment (demand), per: kw, value: pca_demand, demand: Billing demand, stage: adjustment, rates: [A], unless: No demand meter}
          - {label: Power cost adjustment (demand), per: month, value: pca_demand, times: unmetered_demand_kw, stage: adjustment, rates: [A], when: No demand meter}
          - {label: Power cost adjustment (demand), per: kw, value: pca_demand, demand: Billing demand, stage: adjustment, rates: [APPM, B, BPPM]}
          - {label: Power cost adjustment (demand), per: kw, value: pca_demand, demand: Demand adjusted for power factor, stage: adjustment, rates: [IP, LP, LPTOU, LPP, LPPTOU]}
          - {label: Power cost adjustment (demand), per: kw, value: pca_demand, demand: Own peak of at least 1500 kW, stage: adjustment, rates: [1500PM, 1500PMD]}
          - {label: Power cost adjustment (demand), per: kw, value: pca_demand, demand: Own peak of at least 5000 kW, stage: adjustment, rates: [5000, 5000D, 5000PM, 5000PMD]}

  - code: SS
    name: Standby Service
    summary: >-
      For members who make their own power outside net metering: the demand charge is never less than a price
      on the capacity held in reserve.
    source: Sheet 28
    conditions: [Standby contract]
    rates: [A, APPM, ATOU, ASTOU, ADM, AI, IP, B, BPPM, BTOU, BSTOU, BDM, BI, LP, LPTOU, LPP, LPPTOU, 1500PM,
            1500PMD, 5000, 5000D, 5000PM, 5000PMD, 5000PMT]
    versions:
      - effective: 2020-09-01
        source: Sheet 28
        charges:
          - {label: Standby reservation, per: kw, price: 2.11, demand: Reserved capacity, stage: demand-minimum, rates: [A, APPM, ATOU, ASTOU, ADM, AI]}
          - {label: Standby reservation, per: kw, price: 3.24, demand: Reserved capacity, stage: demand-minimum, rates: [B, BPPM, BTOU, BSTOU, BDM, BI]}
          - {label: Standby reservation, per: kw, price: 9.20, demand: Reserved capacity, stage: demand-minimum, rates: [IP]}
          - {label: Standby reservation, per: kw, price: 9.20, demand: Reserved capacity, stage: demand-minimum, rates: [LP, LPTOU, LPP, LPPTOU], unless: Reserve of 1500 kW or more}
          - {label: Standby reservation, per: kw, price: 6.86, demand: Reserved capacity, stage: demand-minimum, rates: [LP, LPTOU, LPP, LPPTOU], when: Reserve of 1500 kW or more, unless: Reserve of 5000 kW or more}
          - {label: Standby reservation, per: kw, price: 1.46, demand: Reserved capacity, stage: demand-minimum, rates: [LP, LPTOU, LPP, LPPTOU], when: Reserve of 5000 kW or more}
          - {label: Standby reservation, per: kw, price: 6.86, demand: Reserved capacity, stage: demand-minimum, rates: [1500PM, 1500PMD]}
          - {label: Standby reservation, per: kw, price: 1.46, demand: Reserved capacity, stage: demand-minimum, rates: [5000, 5000D, 5000PM, 5000PMD, 5000PMT]}

  - code: FINANCING
    name: On-Bill Financing
    summary: Monthly repayment of an efficiency project. It stays with the premises when they change hands.
    source: Sheet 29a
    rates: [A, APPM, ATOU, ASTOU, ADM, AI, B, BPPM, BTOU, BSTOU, BDM, BI]
    versions:
      - effective: 2020-09-01
        source: Sheet 29a
        charges:
          - {label: On-bill financing, per: month, value: on_bill_financing, stage: service}

  - code: FRANCHISE
    name: Franchise and permit fees
    summary: A town's fee, passed on to the members who live there.
    source: Sheet 29
    versions:
      - effective: 2020-09-01
        source: Sheet 29
        charges:
          - {label: Franchise fee, per: dollar, value: franchise_fee, stage: franchise}

  - code: SALES-TAX
    name: Sales tax
    summary: Tax on the bill, at the rate for the service address.
    source: Sheet 29
    versions:
      - effective: 2020-09-01
        source: Sheet 29
        charges:
          - {label: Sales tax, per: dollar, value: sales_tax, stage: tax}

programs:
  - code: net-metering
    name: Net Metering (Schedule NP)
    kind: net-metering
    summary: >-
      Power that your panels send out offsets what you use later, and what is left at the end of March is
      bought at the co-op's avoided cost.
    suits: Owners of solar panels or other renewable generators. It does not go with a time-of-use rate.
    source: Sheet 25
    rates: [A, APPM, AI, IP, B, BPPM, BI, LP, LPP, 1500PM, 1500PMD, 5000, 5000D, 5000PM, 5000PMD, 5000PMT]
    excludes: [qualifying-facility]
    minimum_stay_months: 12
    max_kw: 25
    max_percent_of_use: 120
    settlement_month: 3
    versions:
      - effective: 2020-09-01
        source: Sheet 25a
        charges:
          - {label: Yearly payout of banked energy, per: kwh-banked, value: avoided_cost, credit: true, stage: credit}

  - code: qualifying-facility
    name: Qualifying Facility (Schedule DG)
    kind: net-billing
    summary: >-
      The co-op buys each kWh that a generator of over 25 kW sends out, at its avoided cost, and nothing is
      banked.
    suits: >-
      Generators too large for net metering. They need a service agreement, and standby service for their own
      load.
    source: Sheet 26
    classes: [residential, commercial, irrigation]
    minimum_stay_months: 12
    min_kw: 25
    max_kw: 80000
    versions:
      - effective: 2020-09-01
        source: Sheet 26
        charges:
          - {label: Generator service charge, per: month, price: 29.00, stage: service, unless: Three-phase}
          - {label: Generator service charge (three-phase), per: month, price: 250.00, stage: service, when: Three-phase}
          - {label: Energy sold, per: kwh-received, value: avoided_cost, credit: true, stage: credit}

  - code: green-power
    name: Renewable Resource Rider
    kind: green-power
    summary: Pay a little extra each month for blocks of 100 kWh of renewable energy.
    suits: Anyone who wants renewable power without panels.
    source: Sheet 29
    block_kwh: 100
    versions:
      - effective: 2020-09-01
        source: Sheet 29
        charges:
          - {label: Renewable energy blocks, per: green-block, value: green_block_price, stage: green}

  - code: prepaid
    name: Prepaid Metering
    kind: prepaid
    summary: Pay before you use, at the same prices as the standard rate.
    suits: Members who would rather make small payments as they go. It is not for resale or temporary service.
    source: Sheets 3 and 7
    conditions: [No life support]
    rates: [APPM, BPPM]
    assumed: >-
      The book gives the prices, but no opening balance, smallest payment, warning period or terms for
      repaying a debt.

# The book gives no figure for any of these. Deposits and connection fees are in the Rules and Regulations.
fees:
  - {label: Two-way meter and other work for net metering, source: Sheet 25,
     note: "At cost, paid in advance. A meter is charged for only if yours cannot measure both ways."}
  - {label: Interconnection of a qualifying facility, source: Sheet 26, note: "At cost, before service starts."}
  - {label: Protective equipment for standby service, source: Sheet 28a, note: "At cost, if the co-op requires it."}
  - {label: Installing a security or street light, source: Sheets 22 and 23, note: At cost.}
  - {label: Repairing a damaged or vandalized light, source: Sheets 22 and 23, note: At cost.}

doubts:
  - text: >-
      The struck prices come from filings of 2016 to 2020, and several sheets have lost their dates. All are
      entered from September 1, 2020, the date of the last of those filings.
  - about: A
    text: >-
      Small schools and churches of up to 25 kW may also take the home rates. To compare them, describe the
      account as a home.
  - about: B
    text: >-
      The book opens the small commercial rates to homes too. They are listed only for businesses and
      irrigation, so a home that is three-phase or over 25 kW should be described as a business.
  - about: APPM
    text: >-
      The old and new energy prices run together on the sheet. They are read as those of Schedule A: $0.09396,
      then $0.09108.
  - about: ASTOU
    text: >-
      On-peak is printed as ending at "0:00 p.m.", and is read as 9 pm, when off-peak begins. The sheet names
      no days, so the hours hold every day.
  - about: ADM
    text: >-
      One set of readings cannot show what each meter used. On this rate and BDM, the second meter takes the
      same share of every hour.
  - about: BTOU
    text: >-
      The old and new off-peak prices run together on the sheet. They are read as those of ATOU: $0.06260,
      then $0.05972.
  - about: IP
    text: >-
      The sheet does not say how demand is measured, and its power factor clause speaks of horsepower. Demand
      is taken as the highest 15 minutes, and adjusted as on the large rates.
  - about: LPPTOU
    text: >-
      The sheet is badly scanned. Its prices are read as those of LPP, with the credit and charge of LPTOU.
  - about: 5000
    text: >-
      A load of exactly 5,000 kW falls between the sheets' limits. It is given the 5,000 kW rates, as their
      titles suggest.
  - about: 5000PMT
    text: >-
      Schedule R does not list this rate under either power cost adjustment, though it lists the other 5,000
      kW rates. Neither is charged.
  - about: SYL
    text: The price of a fixture cannot be read on the sheet. It counts as zero until staff enter it.
  - about: PCA-ENERGY
    text: >-
      The list of rates is partly illegible. BPPM, BTOU, BSTOU, 1500PM, 1500PMD and 5000 are taken to be on
      it.
  - about: PCA-DEMAND
    text: >-
      On a rate with two demands, the book does not say which is adjusted. The non-coincident billing demand
      is used.
  - about: SS
    text: >-
      A large member's price goes by the higher of its reserve and its peak, and exactly 1,500 kW takes the
      middle price. On the coincident-peak rates, the distribution demand charge is read as the non-coincident
      one. A higher recorded demand stays the reserve for up to three years, since the contract's term is not
      known.
  - about: FINANCING
    text: Part of the list of rates is lost. It is taken to hold the home and small commercial rates.
  - about: net-metering
    text: >-
      The payout is due within 60 days after March 31, and is shown on the March bill. The book rules out
      time-of-use rates, but says nothing of the prepaid ones, so those are allowed.

climate:
  station: Fort Collins
  source: Monthly means of NREL's TMY3 year for station 724769
  latitude: 40.45
  longitude: -105.017
  elevation_m: 1529
  months:
    - {month: 1, ghi_kwh_m2_day: 2.66, dni_kwh_m2_day: 5.70, morning_share: 0.50, albedo: 0.38,
       temperature_c: -4.5, daily_range_c: 11.0, day_to_day_c: 8.6, wind_m_s: 3.5}
    - {month: 2, ghi_kwh_m2_day: 3.05, dni_kwh_m2_day: 4.94, morning_share: 0.48, albedo: 0.22,
       temperature_c: -0.4, daily_range_c: 14.4, day_to_day_c: 9.0, wind_m_s: 3.0}
    - {month: 3, ghi_kwh_m2_day: 4.98, dni_kwh_m2_day: 6.48, morning_share: 0.53, albedo: 0.20,
       temperature_c: 3.6, daily_range_c: 16.4, day_to_day_c: 5.3, wind_m_s: 3.1}
    - {month: 4, ghi_kwh_m2_day: 4.81, dni_kwh_m2_day: 4.60, morning_share: 0.55, albedo: 0.19,
       temperature_c: 6.6, daily_range_c: 12.1, day_to_day_c: 4.7, wind_m_s: 4.5}
    - {month: 5, ghi_kwh_m2_day: 6.18, dni_kwh_m2_day: 5.63, morning_share: 0.56, albedo: 0.18,
       temperature_c: 14.0, daily_range_c: 13.6, day_to_day_c: 5.1, wind_m_s: 3.2}
    - {month: 6, ghi_kwh_m2_day: 6.96, dni_kwh_m2_day: 7.27, morning_share: 0.49, albedo: 0.18,
       temperature_c: 16.5, daily_range_c: 14.3, day_to_day_c: 4.1, wind_m_s: 3.6}
    - {month: 7, ghi_kwh_m2_day: 7.44, dni_kwh_m2_day: 8.69, morning_share: 0.52, albedo: 0.19,
       temperature_c: 22.6, daily_range_c: 16.6, day_to_day_c: 3.1, wind_m_s: 3.7}
    - {month: 8, ghi_kwh_m2_day: 6.12, dni_kwh_m2_day: 6.31, morning_share: 0.57, albedo: 0.19,
       temperature_c: 20.7, daily_range_c: 15.9, day_to_day_c: 2.2, wind_m_s: 3.3}
    - {month: 9, ghi_kwh_m2_day: 5.37, dni_kwh_m2_day: 6.85, morning_share: 0.52, albedo: 0.20,
       temperature_c: 15.1, daily_range_c: 15.9, day_to_day_c: 3.7, wind_m_s: 2.8}
    - {month: 10, ghi_kwh_m2_day: 3.49, dni_kwh_m2_day: 4.79, morning_share: 0.50, albedo: 0.20,
       temperature_c: 6.3, daily_range_c: 12.7, day_to_day_c: 5.9, wind_m_s: 2.9}
    - {month: 11, ghi_kwh_m2_day: 2.32, dni_kwh_m2_day: 3.61, morning_share: 0.43, albedo: 0.20,
       temperature_c: 1.1, daily_range_c: 11.5, day_to_day_c: 5.3, wind_m_s: 2.9}
    - {month: 12, ghi_kwh_m2_day: 2.01, dni_kwh_m2_day: 4.10, morning_share: 0.50, albedo: 0.22,
       temperature_c: -2.5, daily_range_c: 11.0, day_to_day_c: 8.5, wind_m_s: 2.8}
