# Northwestern Rural Electric Co-operative. The printed book has no page numbers, so sources name its headings.
# Each rate's printed minimum is no more than its cost of service, so it never adds a line.
format: 1
slug: nwrec
name: Northwestern Rural Electric Co-operative
timezone: America/New_York
title: Northwestern Electric Rates
published: 2023-04-01
about: >-
  These prices began with the bills of April 2023. The book has no terms for net metering, green power or
  prepaid service.
how_to_switch: >-
  Call Northwestern on 1-800-352-0014. For a heating rate, the co-op first inspects your equipment and fits a
  switch that lets it pause the heating at times of peak use. Any wiring for that switch is at your cost, and
  each request is decided on its own.
download_help: >-
  Sign in to your online account and look under usage for a Green Button or CSV download. Choose a full year and
  the shortest interval offered. If you find none, ask the co-op for your meter's readings, or type in the kWh
  from your bills.

seasons:
  - {name: October to May, months: [10, 11, 12, 1, 2, 3, 4, 5], by_billing_month: true}
  - {name: June to September, months: [6, 7, 8, 9], by_billing_month: true}
  - {name: January to March, months: [1, 2, 3], by_billing_month: true}
  - {name: Shoulder months, months: [11, 12, 4, 5], by_billing_month: true}
  - {name: June to October, months: [6, 7, 8, 9, 10], by_billing_month: true}

facts:
  - name: electric_heat
    question: Is electricity your home's main source of heat?
    kind: yes-no
    default: false
    help: The heating rates are cheaper because the co-op may pause your heating at times of peak use.
  - name: electric_water_heater
    question: Do you have an electric water heater with a tank?
    kind: yes-no
    default: false
    help: The co-op must approve it. Tankless heaters are not allowed on the home rates.
  - name: heat_pump
    question: Do you have an air-source heat pump?
    kind: yes-no
    default: false
    help: One that the co-op may cycle earns the summer discount on ComfortPlus.
  - name: heating_size
    question: How large is the electric heating that the co-op could pause?
    kind: choice
    choices: [Under 20 kW, 20 to 40 kW, Over 40 kW]
    default: Under 20 kW
    help: Add up the kW on the heaters' nameplates.
  - name: full_time_home
    question: Is this a single home that you live in all year?
    kind: yes-no
    default: true
  - name: heating_meter
    question: Is this usage from a second meter that serves only your heating?
    kind: yes-no
    default: false
  - name: interruptible_share
    question: What share of your electricity goes to heating, cooling and hot water that the co-op could pause?
    kind: number
    at_most: 1
    help: A fraction, so 0.6 is 60%. With two meters, divide the interruptible meter's kWh by the kWh of both.
  - name: phases
    question: Is the service single-phase (1) or three-phase (3)?
    kind: choice
    choices: ["1", "3"]
    default: "1"
    help: Nearly every home is single-phase.
  - name: transformer_kva
    question: How large is the transformer that serves you?
    kind: number
    unit: kVA
    help: The co-op can tell you. Until you answer, your highest 15 minutes of use stands in for it.
  - name: primary_metering
    question: Is the service metered at primary voltage, ahead of the transformer?
    kind: yes-no
    default: false
  - name: facilities_cost
    question: How much has the co-op invested in excess or local facilities that serve only you?
    kind: number
    unit: $
    help: Your contract gives the figure. Most accounts have none.
  - name: lamps_on_meter
    question: Does the lamps' electricity pass through your meter?
    kind: yes-no
    default: false
  - {name: lamps_led_50, question: "How many LED lamps of 48 to 50 watts?", kind: number, unit: lamp}
  - {name: lamps_led_73, question: "How many 73-watt LED lamps?", kind: number, unit: lamp}
  - {name: lamps_sodium_100, question: "How many 100-watt sodium lamps?", kind: number, unit: lamp}
  - {name: lamps_sodium_250, question: "How many 250-watt sodium lamps?", kind: number, unit: lamp}
  - {name: lamps_mercury_175, question: "How many 175-watt mercury vapor lamps?", kind: number, unit: lamp}
  - {name: lamps_mercury_400, question: "How many 400-watt mercury vapor lamps?", kind: number, unit: lamp}

values:
  - name: gca
    label: Generation cost adjustment
    unit: $ per kWh
    help: Zero unless the co-op's wholesale costs stray from its estimate. Negative for a refund.
    optional: true
  - name: avoided_cost
    label: Price paid for surplus solar energy
    unit: $ per kWh
    review: yearly
  - name: sales_tax
    label: Sales tax
    unit: fraction
    help: 0.06 is 6%. Enter 0 where none is due.
  - name: peak_metering_charge
    label: Monthly charge for coincident-peak metering
    unit: $ per month
    help: The co-op works it out from the extra cost of your meter.
    from_account: true
  - name: power_factor_penalty
    label: Power factor penalty
    unit: $ per month
    help: Set case by case where the power factor is under 95%.
    from_account: true
    optional: true

conditions:
  - name: Single-phase
    says: Only for single-phase service. Three-phase service goes on Large Power (COMM2).
    fact: phases
    one_of: ["1"]
  - {name: Three-phase, says: Only for three-phase service., fact: phases, one_of: ["3"]}
  - name: Up to 50 kVA
    says: Only where the transformer is 50 kVA or smaller. Larger services go on Large Power (COMM2).
    fact: transformer_kva
    measure: peak-kw
    at_most: 50
  - name: Up to 1,000 kVA
    says: Only where the transformer is 1,000 kVA or smaller.
    fact: transformer_kva
    measure: peak-kw
    at_most: 1000
  - name: Over 1,000 kVA
    says: Only where the transformer is larger than 1,000 kVA.
    fact: transformer_kva
    measure: peak-kw
    above: 1000
  - {name: Electric heat, says: Only for homes heated mainly by electricity., fact: electric_heat}
  - name: Electric water heater
    says: Only for homes with an electric tank water heater that the co-op has approved.
    fact: electric_water_heater
  - {name: Heat pump, says: Only with an air-source heat pump that the co-op may cycle., fact: heat_pump}
  - {name: Full-time home, says: Only for a single home that is lived in all year., fact: full_time_home}
  - name: Heating under 20 kW
    says: Only where the heating that the co-op can pause is under 20 kW.
    fact: heating_size
    one_of: [Under 20 kW]
  - name: Heating of 20 to 40 kW
    says: Only where the heating that the co-op can pause is 20 to 40 kW.
    fact: heating_size
    one_of: [20 to 40 kW]
  - name: Heating meter
    says: Only for a second meter that serves heating alone, never for a whole house.
    fact: heating_meter
  - {name: Primary metering, says: Only for service metered at primary voltage., fact: primary_metering}
  - name: Dedicated facilities
    says: Only where the co-op has built facilities for this account alone.
    fact: facilities_cost
    above: 0
  - {name: Lamps on the meter, says: Only for lamps wired through your meter., fact: lamps_on_meter}

demands:
  - {name: Highest 15 minutes, minutes: 15}
  - name: Distribution demand  # at least half the highest of the preceding eleven months
    minutes: 15
    ratchet_percent: 50
    ratchet_periods: 11
    ratchet_counts_own_period: false
  - {name: Hour of the system peak, minutes: 60, coincident: true}

rates:
  - code: RESD1
    name: Standard Residential
    summary: One price for every kWh, at any hour and in any season.
    suits: Most homes and farms.
    classes: [residential]
    standard: true
    conditions: [Single-phase, Up to 50 kVA]
    versions:
      - effective: 2023-04-01
        source: Standard Service, Residential
        charges:
          - {label: Cost of service, per: month, price: 45.00}
          - {label: Generation, per: kwh, price: 0.04937}
          - {label: Transmission, per: kwh, price: 0.01105}
          - {label: Distribution, per: kwh, price: 0.04062}

  - code: INT1
    name: Interruptible (Dual Meter)
    aliases: [{code: INT2}]
    summary: A second meter bills heating, cooling and hot water at a lower price, and the co-op may pause them.
    suits: All-electric homes that can wire those loads to a meter of their own.
    classes: [residential]
    conditions: [Single-phase, Up to 50 kVA, Electric heat, Electric water heater, Full-time home]
    versions:
      - effective: 2023-04-01
        source: Interruptible (Dual Meter)
        charges:
          - {label: Cost of service, per: month, price: 50.00}
          - {label: Generation, per: kwh, price: 0.04937, times_rest_of: interruptible_share}
          - {label: Transmission, per: kwh, price: 0.01105, times_rest_of: interruptible_share}
          - {label: Distribution, per: kwh, price: 0.04062, times_rest_of: interruptible_share}
          # Printed as 0.28940 and 0.34400: see the doubts.
          - {label: Interruptible generation, per: kwh, price: 0.02894, times: interruptible_share}
          - {label: Interruptible transmission, per: kwh, price: 0.00170, times: interruptible_share}
          - {label: Interruptible distribution, per: kwh, price: 0.03440, times: interruptible_share}

  - code: RESCP
    name: ComfortPlus
    summary: Cheaper kWh after the first 1,000 from October to May, and in summer too with a heat pump.
    suits: All-electric homes, above all with a heat pump, that let the co-op pause heating and hot water.
    classes: [residential]
    conditions: [Single-phase, Up to 50 kVA, Electric heat, Electric water heater, Full-time home]
    versions:
      - effective: 2023-04-01
        source: ComfortPlus Rider
        charges:
          - {label: Cost of service, per: month, price: 45.00}
          - {label: "First 1,000 kWh", per: kwh, price: 0.10104, season: October to May, up_to: 1000}
          - {label: "Next 3,000 kWh", per: kwh, price: 0.07104, season: October to May, above: 1000, up_to: 4000}
          - {label: "Over 4,000 kWh", per: kwh, price: 0.10104, season: October to May, above: 4000}
          - {label: "First 1,000 kWh, summer", per: kwh, price: 0.10104, season: June to September, up_to: 1000,
             when: Heat pump}
          - {label: "Next 400 kWh, summer", per: kwh, price: 0.07104, season: June to September, above: 1000,
             up_to: 1400, when: Heat pump}
          - {label: "Over 1,400 kWh, summer", per: kwh, price: 0.10104, season: June to September, above: 1400,
             when: Heat pump}
          # Without a heat pump, summer is billed as RESD1.
          - {label: Generation, per: kwh, price: 0.04937, season: June to September, unless: Heat pump}
          - {label: Transmission, per: kwh, price: 0.01105, season: June to September, unless: Heat pump}
          - {label: Distribution, per: kwh, price: 0.04062, season: June to September, unless: Heat pump}

  - code: RSHS1
    name: Heat Shift, Level 1
    summary: Cheaper kWh after the first 1,000 from November to May, for heating under 20 kW.
    suits: Electrically heated homes that let the co-op pause heating and hot water.
    classes: [residential]
    conditions:
      [Single-phase, Up to 50 kVA, Electric heat, Electric water heater, Full-time home, Heating under 20 kW]
    versions:
      - effective: 2023-04-01
        source: Heat Shift Rider, Level 1
        charges:
          - {label: Cost of service, per: month, price: 45.00}
          - {label: "First 1,000 kWh", per: kwh, price: 0.10104, season: Shoulder months, up_to: 1000}
          - {label: "Next 2,000 kWh", per: kwh, price: 0.06604, season: Shoulder months, above: 1000, up_to: 3000}
          - {label: "Over 3,000 kWh", per: kwh, price: 0.10104, season: Shoulder months, above: 3000}
          - {label: "First 1,000 kWh, winter", per: kwh, price: 0.10104, season: January to March, up_to: 1000}
          - {label: "Next 3,500 kWh, winter", per: kwh, price: 0.06604, season: January to March, above: 1000,
             up_to: 4500}
          - {label: "Over 4,500 kWh, winter", per: kwh, price: 0.10104, season: January to March, above: 4500}
          - {label: Generation, per: kwh, price: 0.04937, season: June to October}
          - {label: Transmission, per: kwh, price: 0.01105, season: June to October}
          - {label: Distribution, per: kwh, price: 0.04062, season: June to October}

  - code: RSHS2
    name: Heat Shift, Level 2
    summary: Cheaper kWh after the first 1,000 from November to May, for heating of 20 to 40 kW.
    suits: Large electrically heated homes that let the co-op pause heating and hot water.
    classes: [residential]
    conditions:
      [Single-phase, Up to 50 kVA, Electric heat, Electric water heater, Full-time home, Heating of 20 to 40 kW]
    versions:
      - effective: 2023-04-01
        source: Heat Shift Rider, Level 2
        charges:
          - {label: Cost of service, per: month, price: 45.00}
          - {label: "First 1,000 kWh", per: kwh, price: 0.10104, season: Shoulder months, up_to: 1000}
          - {label: "Next 3,500 kWh", per: kwh, price: 0.06604, season: Shoulder months, above: 1000, up_to: 4500}
          - {label: "Over 4,500 kWh", per: kwh, price: 0.10104, season: Shoulder months, above: 4500}
          - {label: "First 1,000 kWh, winter", per: kwh, price: 0.10104, season: January to March, up_to: 1000}
          - {label: "Next 5,250 kWh, winter", per: kwh, price: 0.06604, season: January to March, above: 1000,
             up_to: 6250}
          - {label: "Over 6,250 kWh, winter", per: kwh, price: 0.10104, season: January to March, above: 6250}
          - {label: Generation, per: kwh, price: 0.04937, season: June to October}
          - {label: Transmission, per: kwh, price: 0.01105, season: June to October}
          - {label: Distribution, per: kwh, price: 0.04062, season: June to October}

  - code: INT3
    name: Interruptible (Single Meter)
    summary: A low price on a separate meter for heating, which the co-op may pause.
    suits: Storage heaters on a meter of their own, beside a home on the standard rate.
    classes: [residential]
    conditions: [Single-phase, Heating meter]
    versions:
      - effective: 2023-04-01
        source: Interruptible (Single Meter)
        charges:
          - {label: Cost of service, per: month, price: 11.00}
          - {label: Generation, per: kwh, price: 0.02894}
          - {label: Transmission, per: kwh, price: 0.00170}
          - {label: Distribution, per: kwh, price: 0.03440}

  - code: SPHB7
    name: Electric Space Heating
    summary: The standard price for the first 2,000 kWh of a month, and a lower one for the rest.
    suits: Electrically heated homes with very high use that let the co-op pause the heating.
    classes: [residential]
    conditions: [Single-phase, Up to 50 kVA, Electric heat]
    versions:
      - effective: 2023-04-01
        source: Electric Space Heating Rider
        charges:
          - {label: Cost of service, per: month, price: 45.00}
          - {label: Generation, per: kwh, price: 0.04937, up_to: 2000}
          - {label: Transmission, per: kwh, price: 0.01105, up_to: 2000}
          - {label: Distribution, per: kwh, price: 0.04062, up_to: 2000}
          - {label: "Generation over 2,000 kWh", per: kwh, price: 0.02894, above: 2000}
          - {label: "Transmission over 2,000 kWh", per: kwh, price: 0.00170, above: 2000}
          - {label: "Distribution over 2,000 kWh", per: kwh, price: 0.03440, above: 2000}

  - code: COM11
    name: Small Commercial
    aliases: [{code: PAY14}]
    summary: One price for every kWh, with no demand charge.
    suits: Small single-phase businesses.
    classes: [commercial]
    standard: true
    conditions: [Single-phase, Up to 50 kVA]
    versions:
      - effective: 2023-04-01
        source: Small Commercial
        charges:
          - {label: Cost of service, per: month, price: 50.00}
          - {label: Generation, per: kwh, price: 0.04966}
          - {label: Transmission, per: kwh, price: 0.01190}
          - {label: Distribution, per: kwh, price: 0.04242}

  - code: COMM2
    name: Large Power
    aliases: [{code: COM12}, {code: PAY15}, {code: COM50}, {code: COM52}]
    summary: Cheap kWh, with charges on the busiest 15 minutes of the month.
    suits: Three-phase and larger services, and small businesses with steady use.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: ["Up to 1,000 kVA"]
    versions:
      - effective: 2023-04-01
        source: Large Power
        charges:
          - {label: Cost of service, per: month, price: 125.00}
          - {label: Generation, per: kwh, price: 0.03840}
          - {label: Transmission, per: kwh, price: 0.00065}
          - {label: Distribution, per: kwh, price: 0.00556}
          - {label: Generation demand, per: kw, price: 8.00, demand: Highest 15 minutes}
          - {label: Transmission demand, per: kw, price: 7.00, demand: Highest 15 minutes}
          - {label: Distribution demand, per: kw, price: 6.00, demand: Distribution demand}

  - code: COMM2-CP
    name: Large Power, Coincident Peak Option
    summary: Large Power, with generation and transmission billed on your use in the supplier's peak hour.
    suits: Businesses that can cut back in the supplier's busiest hour of each month.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: ["Up to 1,000 kVA"]
    versions:
      - effective: 2023-04-01
        source: Large Power, Optional CP Generation Pricing
        charges:
          - {label: Cost of service, per: month, price: 125.00}
          - {label: Generation, per: kwh, price: 0.02776}
          - {label: Distribution, per: kwh, price: 0.00556}
          - {label: Generation demand at the system peak, per: kw, price: 13.55, demand: Hour of the system peak}
          - {label: Transmission demand at the system peak, per: kw, price: 10.00, demand: Hour of the system peak}
          - {label: Distribution demand, per: kw, price: 6.00, demand: Distribution demand}
          - {label: Special metering, per: month, value: peak_metering_charge}

  - code: TOU27
    name: Time of Use, Three-Phase
    summary: Most of the demand charge falls on your use in the supplier's peak hour, which the co-op signals.
    suits: Three-phase businesses that can shut down when signalled.
    classes: [commercial]
    conditions: [Three-phase]
    versions:
      - effective: 2023-04-01
        source: Time of Use, Three-Phase
        charges:
          - {label: Cost of service, per: month, price: 130.00}
          - {label: Generation, per: kwh, price: 0.02776}
          - {label: Distribution, per: kwh, price: 0.02166}
          - {label: Generation demand at the system peak, per: kw, price: 13.55, demand: Hour of the system peak}
          - {label: Transmission demand at the system peak, per: kw, price: 10.00, demand: Hour of the system peak}
          - {label: Distribution demand, per: kw, price: 10.00, demand: Highest 15 minutes}

  - code: KVACP
    name: Three-Phase Over 1,000 kVA
    summary: The cheapest kWh, with charges on your own peak and on your use in the supplier's peak hour.
    suits: The largest plants.
    classes: [commercial]
    conditions: [Three-phase, "Over 1,000 kVA"]
    versions:
      - effective: 2023-04-01
        source: Three-Phase Over 1,000 kVA
        charges:
          - {label: Cost of service, per: month, price: 130.00}
          - {label: Generation, per: kwh, price: 0.02776}
          - {label: Distribution, per: kwh, price: 0.00556}
          - {label: Generation demand at the system peak, per: kw, price: 13.55, demand: Hour of the system peak}
          - {label: Transmission demand at the system peak, per: kw, price: 10.00, demand: Hour of the system peak}
          - {label: Distribution demand, per: kw, price: 7.00, demand: Highest 15 minutes}

  - code: LIGHT
    name: Private Outdoor Lighting
    summary: A monthly price for each lamp, lower where its electricity passes through your meter.
    suits: Dusk-to-dawn lamps on the co-op's poles. New ones are LED.
    classes: [lighting]
    standard: true
    minimum_stay_months: 12
    versions:
      - effective: 2023-04-01
        source: Private Outdoor Lighting Service
        charges:
          - {label: 48–50 W LED lamp, per: month, price: 11.31, times: lamps_led_50, unless: Lamps on the meter}
          - {label: 73 W LED lamp, per: month, price: 18.34, times: lamps_led_73, unless: Lamps on the meter}
          - {label: 100 W sodium lamp, per: month, price: 11.31, times: lamps_sodium_100, unless: Lamps on the meter}
          - {label: 250 W sodium lamp, per: month, price: 18.34, times: lamps_sodium_250, unless: Lamps on the meter}
          - {label: 175 W mercury lamp, per: month, price: 12.48, times: lamps_mercury_175, unless: Lamps on the meter}
          - {label: 400 W mercury lamp, per: month, price: 21.22, times: lamps_mercury_400, unless: Lamps on the meter}
          - {label: Metered 48–50 W LED lamp, per: month, price: 8.48, times: lamps_led_50, when: Lamps on the meter}
          - {label: Metered 73 W LED lamp, per: month, price: 13.80, times: lamps_led_73, when: Lamps on the meter}
          - {label: Metered 100 W sodium lamp, per: month, price: 8.48, times: lamps_sodium_100, when: Lamps on the meter}
          - {label: Metered 250 W sodium lamp, per: month, price: 13.80, times: lamps_sodium_250, when: Lamps on the meter}
          - {label: Metered 175 W mercury lamp, per: month, price: 8.58, times: lamps_mercury_175, when: Lamps on the meter}
          - {label: Metered 400 W mercury lamp, per: month, price: 16.24, times: lamps_mercury_400, when: Lamps on the meter}

riders:
  - code: GCA
    name: Generation Cost Adjustment
    summary: Passes on changes in the cost of wholesale power. It is zero unless the co-op sets it.
    rates: &metered [RESD1, INT1, RESCP, RSHS1, RSHS2, INT3, SPHB7, COM11, COMM2, COMM2-CP, TOU27, KVACP]
    versions:
      - effective: 2023-04-01
        source: Schedule GCA
        charges:
          - {label: Generation cost adjustment, per: kwh, value: gca, stage: adjustment}

  - code: PRIMARY
    name: Primary Metering Discount
    summary: Billed kWh and kW are 2% lower where the meter is at primary voltage.
    rates: [COMM2, COMM2-CP, TOU27, KVACP]
    conditions: [Primary metering]
    versions:
      - {effective: 2023-04-01, source: "Special Provisions, primary voltage", units_percent: -2}

  - code: FACILITIES
    name: Excess and Local Facilities
    summary: Each month, 1.32% of what the co-op invested in facilities that serve only you.
    rates: [COMM2, COMM2-CP, TOU27, KVACP]
    conditions: [Dedicated facilities]
    versions:
      - effective: 2023-04-01
        source: Monthly Rate, Excess or Local Facilities
        charges:
          - {label: Facilities charge, per: month, price: 0.0132, times: facilities_cost}

  - code: POWER-FACTOR
    name: Power Factor Penalty
    summary: An amount set case by case, where the power factor is under 95%.
    rates: [KVACP]
    versions:
      - effective: 2023-04-01
        source: Three-Phase Over 1,000 kVA, Special Provisions
        charges:
          - {label: Power factor penalty, per: month, value: power_factor_penalty, stage: service}

  - code: SALES-TAX
    name: Sales Tax
    summary: Any tax that is due on the bill. The book prints no rate.
    versions:
      - effective: 2023-04-01
        source: Not printed
        charges:
          - {label: Sales tax, per: dollar, value: sales_tax, stage: tax}

programs:
  - code: net-metering
    kind: net-metering
    name: Net Metering
    summary: Surplus kWh from your panels are banked against later bills, and what is left is paid out each March.
    rates: *metered
    settlement_month: 3
    assumed: >-
      Northwestern's book has no net metering. Monthly netting, a March payout and the absence of a size limit or
      fee are all assumed. Ask the co-op for its terms before you buy panels.
    versions:
      - effective: 2023-04-01
        source: Assumed terms
        charges:
          - {label: Yearly payout of banked energy, per: kwh-banked, value: avoided_cost, credit: true, stage: credit}

fees:
  - {label: Late payment, note: "1.5% of what is unpaid, and at least $1.00.", source: Terms of Payment}
  - label: Reconnection within a year of disconnecting
    note: The rate's minimum for each month in between, and a reconnection fee that the book does not print.
    source: Temporary Disconnection
  - label: Temporary service
    note: The cost of connecting and removing it, less the materials recovered. A deposit may be asked.
    source: Special Provisions
  - {label: Moving a lamp and its pole, amount: 160.00, source: Private Outdoor Lighting Service}
  - {label: Moving a lamp between existing poles, amount: 60.00, source: Private Outdoor Lighting Service}
  - {label: New poles or buried wire for a lamp, note: At your cost., source: Private Outdoor Lighting Service}

doubts:
  - about: INT1
    text: >-
      The interruptible prices are printed as $0.28940 and $0.34400, ten times those of the same service on INT3
      and SPHB7. They are read as $0.02894 and $0.03440.
  - about: INT1
    text: >-
      The Small Commercial sheet points businesses to this rate, but the rate's own sheet admits only full-time
      homes. It is offered to homes alone.
  - about: SPHB7
    text: The lower transmission price is printed as starting at 2,000 kW. It is read as 2,000 kWh, like the others.
  - about: COMM2-CP
    text: >-
      The option is called generation pricing, but it includes a transmission price. As on TOU27 and KVACP, its
      three prices are taken to replace all of Large Power's generation and transmission prices, the $0.00065 per
      kWh included.
  - about: KVACP
    text: >-
      Only "1.3" of the local facilities percentage can be read. It is taken as the 1.32% that the other large
      rates print.
  - about: net-metering
    text: The book has no net metering. Monthly netting with a payout in March is assumed.

climate:
  station: Erie International Airport, Pennsylvania
  source: Monthly means of NREL's typical meteorological year (TMY3) for station 725260
  latitude: 42.083
  longitude: -80.183
  elevation_m: 222
  months:
    - {month: 1, ghi_kwh_m2_day: 1.45, dni_kwh_m2_day: 0.83, morning_share: 0.50, albedo: 0.20,
       temperature_c: -3.1, daily_range_c: 5.4, day_to_day_c: 4.4, wind_m_s: 5.6}
    - {month: 2, ghi_kwh_m2_day: 2.23, dni_kwh_m2_day: 1.42, morning_share: 0.51, albedo: 0.20,
       temperature_c: -4.0, daily_range_c: 5.9, day_to_day_c: 4.3, wind_m_s: 5.6}
    - {month: 3, ghi_kwh_m2_day: 3.34, dni_kwh_m2_day: 2.73, morning_share: 0.48, albedo: 0.20,
       temperature_c: 1.2, daily_range_c: 8.9, day_to_day_c: 5.1, wind_m_s: 5.0}
    - {month: 4, ghi_kwh_m2_day: 4.59, dni_kwh_m2_day: 4.03, morning_share: 0.49, albedo: 0.20,
       temperature_c: 8.7, daily_range_c: 10.2, day_to_day_c: 6.6, wind_m_s: 5.2}
    - {month: 5, ghi_kwh_m2_day: 5.71, dni_kwh_m2_day: 4.78, morning_share: 0.47, albedo: 0.20,
       temperature_c: 15.5, daily_range_c: 8.8, day_to_day_c: 4.7, wind_m_s: 4.8}
    - {month: 6, ghi_kwh_m2_day: 6.42, dni_kwh_m2_day: 5.52, morning_share: 0.46, albedo: 0.20,
       temperature_c: 17.8, daily_range_c: 9.3, day_to_day_c: 3.6, wind_m_s: 4.4}
    - {month: 7, ghi_kwh_m2_day: 6.18, dni_kwh_m2_day: 5.23, morning_share: 0.50, albedo: 0.20,
       temperature_c: 22.3, daily_range_c: 9.2, day_to_day_c: 2.2, wind_m_s: 4.0}
    - {month: 8, ghi_kwh_m2_day: 5.14, dni_kwh_m2_day: 4.29, morning_share: 0.47, albedo: 0.20,
       temperature_c: 21.1, daily_range_c: 7.8, day_to_day_c: 3.2, wind_m_s: 4.5}
    - {month: 9, ghi_kwh_m2_day: 3.99, dni_kwh_m2_day: 3.70, morning_share: 0.51, albedo: 0.20,
       temperature_c: 17.2, daily_range_c: 8.5, day_to_day_c: 4.5, wind_m_s: 4.3}
    - {month: 10, ghi_kwh_m2_day: 2.69, dni_kwh_m2_day: 2.40, morning_share: 0.53, albedo: 0.20,
       temperature_c: 9.4, daily_range_c: 7.4, day_to_day_c: 3.4, wind_m_s: 5.1}
    - {month: 11, ghi_kwh_m2_day: 1.59, dni_kwh_m2_day: 1.49, morning_share: 0.50, albedo: 0.20,
       temperature_c: 7.1, daily_range_c: 6.8, day_to_day_c: 3.7, wind_m_s: 6.0}
    - {month: 12, ghi_kwh_m2_day: 1.24, dni_kwh_m2_day: 0.65, morning_share: 0.42, albedo: 0.20,
       temperature_c: -0.3, daily_range_c: 4.9, day_to_day_c: 3.0, wind_m_s: 5.3}
