# CORE Electric Cooperative. The printed book is a redline: struck text is the 2023 version, and the rest is 2024's.
# Old prices come from the summary table at its front, and new ones from each rate's sheet.
# Every rate's printed minimum is its basic service charge, so it never adds a line.
format: 1
slug: core
name: CORE Electric Cooperative
timezone: America/Denver
title: CORE Rates and Regulations
published: 2024-03-01
about: >-
  The prices from March 2024 are those of a draft put to CORE's board in November 2023. Check them against a
  recent bill.
how_to_switch: >-
  Ask CORE for the rate by its code, through www.core.coop or at any of its offices. You must then keep it for
  twelve months. On the Time-of-Use Rider (CT, IT and the business rates with an on-peak demand charge) you may
  back out before the fifth bill. If you leave time of use, CORE may keep you off it for a year.
download_help: >-
  Sign in to your account at www.core.coop and look under usage for a Green Button or CSV download. Choose a full
  year and the shortest interval offered, since CORE's rates depend on your busiest hour.

windows:
  - {name: On-peak, hours: [{start: "16:00", end: "20:00"}]}  # every day, holidays too
  - {name: Off-peak, outside: [On-peak]}

facts:
  - name: municipality
    question: Which town's limits are you inside?
    kind: choice
    help: These towns add a franchise fee to the bill. Elsewhere there is none.
    choices: &towns
      [Bennett, Castle Pines North, Castle Rock, Centennial, Deer Trail, Elizabeth, Foxfield, Kiowa, Larkspur,
       Palmer Lake, Parker, Woodland Park]
  - {name: paperless, question: "Do you get your bills by email only?", kind: yes-no, default: false}
  - name: medical_need
    question: Would losing power cause a medical emergency for anyone in your home?
    kind: yes-no
    default: false
    help: If so, prepaid billing is not open to you.
  - name: manual_read
    question: Did you keep an older meter that CORE read by hand?
    kind: yes-no
    default: false
    help: It changes only bills from before March 2024.
  - name: phases
    question: Is the service single-phase (1) or three-phase (3)?
    kind: choice
    choices: ["1", "3"]
  - name: transformer_kva
    question: How large is the transformer that serves you?
    kind: number
    unit: kVA
    help: CORE can tell you. Until you answer, your highest 15 minutes of use stands in for it.
  - name: service_voltage
    question: Where do you connect to CORE's system?
    kind: choice
    choices: [Secondary, Primary, Substation, Transmission]
    default: Secondary
    help: >-
      Nearly every account is secondary, after CORE's transformer. Primary is 12.5 kV, ahead of the transformer.
      Transmission is above 44 kV.
  - name: interruptible
    question: Is this a farm or water-storage load of 75 kVA or 75 hp or more that can stop on two hours' notice?
    kind: yes-no
    default: false
  - name: standby_kw
    question: How much standby capacity does your agreement with CORE reserve?
    kind: number
    unit: kW
    default: 0
    help: Only for accounts with a large generator or a second feed. Most have none.
  - name: standby_meters
    question: How many extra metering points does your standby agreement list?
    kind: number
    unit: meter
    default: 0
  - {name: assessed_kw, question: "What average load has CORE set for the unmetered device?", kind: number, unit: kW}
  - {name: assessed_kwh, question: "What monthly use has CORE set for the unmetered device?", kind: number, unit: kWh}
  - {name: lamps_mercury_175, question: "How many 175 W mercury vapor lamps, or LEDs like them?", kind: number, unit: lamp}
  - {name: lamps_halide_175, question: "How many 175 W metal halide lamps, or LEDs like them?", kind: number, unit: lamp}
  - {name: lamps_halide_250, question: "How many 250 W metal halide lamps, or LEDs like them?", kind: number, unit: lamp}
  - {name: lamps_sodium_100, question: "How many 100 W sodium lamps, or LEDs like them?", kind: number, unit: lamp}
  - {name: lamps_sodium_150, question: "How many 150 W sodium lamps, or LEDs like them?", kind: number, unit: lamp}
  - {name: lamps_sodium_200, question: "How many 200 W sodium lamps, or LEDs like them?", kind: number, unit: lamp}
  - {name: lamps_sodium_400, question: "How many 400 W sodium lamps, or LEDs like them?", kind: number, unit: lamp}

values:
  - name: wpca
    label: Wholesale power cost adjustment
    unit: $ per kWh
    help: CORE works it out each quarter from its fuel and purchased power costs. Negative for a refund.
    review: quarterly
  - name: avoided_cost
    label: Price paid for surplus solar energy
    unit: $ per kWh
    review: yearly
  - name: sales_tax
    label: Sales tax
    unit: fraction
    help: 0.04 is 4%. Enter 0 where none is due.
  - name: power_factor_surcharge
    label: Power factor surcharge
    unit: $ per month
    help: The book leaves out its formula. If your bills show one, enter a typical month's amount.
    from_account: true
    optional: true
  - name: transmission_standby_price
    label: Standby price at transmission voltage
    unit: $ per kW
    help: The book prints none. Take it from your standby agreement.
    from_account: true

conditions:
  - name: In a franchise town
    says: Only inside a town that has a franchise agreement with CORE.
    fact: municipality
    one_of: *towns
  - name: In a town with a stepped fee
    says: Only in the towns whose fee drops to 2% above $10,000.
    fact: municipality
    one_of: [Bennett, Castle Rock, Deer Trail, Elizabeth, Foxfield, Kiowa, Larkspur, Palmer Lake, Woodland Park]
  - name: In a town with a flat fee
    says: Only in Castle Pines North and Centennial.
    fact: municipality
    one_of: [Castle Pines North, Centennial]
  - {name: In Parker, says: Only in Parker., fact: municipality, one_of: [Parker]}
  - {name: Paperless, says: Only if you get your bills by email alone., fact: paperless}
  - name: No medical need
    says: Not for homes where losing power would cause a medical emergency.
    fact: medical_need
    opposite: true
  - {name: Non-standard meter, says: Only for an older meter that is read by hand., fact: manual_read}
  - {name: Single-phase, says: Only for single-phase service., fact: phases, one_of: ["1"]}
  - {name: Three-phase, says: Only for three-phase service., fact: phases, one_of: ["3"]}
  - {name: Up to 1 kVA, says: "Only for loads of 1,000 watts or less.", fact: assessed_kw, measure: peak-kw, at_most: 1}
  - {name: Up to 50 kVA, says: Only where the transformer is 50 kVA or smaller.,
     fact: transformer_kva, measure: peak-kw, at_most: 50}
  - {name: Over 50 kVA, says: Only where the transformer is larger than 50 kVA.,
     fact: transformer_kva, measure: peak-kw, above: 50}
  - {name: 50 kVA or more, says: Only where the transformer is 50 kVA or larger.,
     fact: transformer_kva, measure: peak-kw, at_least: 50}
  - {name: Up to 500 kVA, says: Only where the transformer is 500 kVA or smaller.,
     fact: transformer_kva, measure: peak-kw, at_most: 500}
  - {name: 500 kVA or more, says: Only where the transformer is 500 kVA or larger.,
     fact: transformer_kva, measure: peak-kw, at_least: 500}
  - {name: 500 kW or more, says: Only for loads that reach 500 kW., measure: peak-kw, at_least: 500}
  - {name: "2,000 kW or more", says: "Only for loads that reach 2,000 kW.", measure: peak-kw, at_least: 2000}
  - name: Primary voltage
    says: Only for service taken at primary voltage, ahead of the transformer.
    fact: service_voltage
    one_of: [Primary]
  - name: At a substation
    says: Only for service taken at a CORE substation.
    fact: service_voltage
    one_of: [Substation]
  - name: Transmission voltage
    says: Only for service taken above 44 kV.
    fact: service_voltage
    one_of: [Transmission]
  - name: Interruptible load
    says: Only for farm or water-storage loads of 75 kVA or 75 hp or more that can stop on two hours' notice.
    fact: interruptible
  - {name: Standby agreement, says: Only with a standby agreement., fact: standby_kw, above: 0}
  - {name: No standby agreement, says: Not for accounts on standby service., fact: standby_kw, at_most: 0}

demands:
  - {name: Highest hour, minutes: 60}  # homes
  - {name: Highest on-peak hour, minutes: 60, window: On-peak}
  - {name: Highest 15 minutes, minutes: 15}  # all others
  - {name: Highest on-peak 15 minutes, minutes: 15, window: On-peak}
  - name: Basic demand  # at least half the highest billed in the preceding twelve months
    minutes: 15
    ratchet_percent: 50
    ratchet_periods: 12
    ratchet_counts_own_period: false
    ratchet_basis: billed
  - {name: Hour of the system peak, minutes: 60, coincident: true}  # Public Service Company of Colorado's
  - name: Standby capacity  # what is reserved, until a higher demand replaces it
    minutes: 15
    floor_fact: standby_kw
    ratchet_percent: 100
    ratchet_periods: 36
  - {name: Backup capacity, minutes: 15, floor_fact: standby_kw, ratchet_percent: 100, ratchet_periods: 11}
  - {name: Assessed load, minutes: 15, floor_fact: assessed_kw}

rates:
  # Homes
  - code: A
    name: Residential Service
    summary: One price for every kWh, and a small charge on your busiest hour between 4 and 8 pm.
    suits: Most homes.
    classes: [residential]
    standard: true
    minimum_stay_months: 12
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (A)
        charges:
          - {label: Basic service charge, per: month, price: 13.50}
          - {label: On-peak demand charge, per: kw, price: 2.00, demand: Highest on-peak hour, unless: Non-standard meter}
          - {label: Energy, per: kwh, price: 0.11627}
      - effective: 2024-03-01
        source: Part III, Residential Service (A)
        charges:
          - {label: Basic service charge, per: month, price: 17.25}
          - {label: On-peak demand charge, per: kw, price: 3.00, demand: Highest on-peak hour}
          - {label: Energy, per: kwh, price: 0.10994}

  - code: AT
    name: Residential Time-of-Use Energy
    summary: Electricity costs much more from 4 to 8 pm every day, and less at all other hours.
    suits: Homes that can keep cooking, laundry, cooling and car charging out of 4 to 8 pm.
    classes: [residential]
    minimum_stay_months: 12
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (AT)
        charges:
          - {label: Basic service charge, per: month, price: 13.50}
          - {label: On-peak demand charge, per: kw, price: 2.00, demand: Highest on-peak hour}
          - {label: On-peak energy, per: kwh, price: 0.28075, window: On-peak}
          - {label: Off-peak energy, per: kwh, price: 0.08396, window: Off-peak}
      - effective: 2024-03-01
        source: Part III, Time-of-Use Energy (AT)
        prices:
          Basic service charge: 17.25
          On-peak demand charge: 2.63
          On-peak energy: 0.27665
          Off-peak energy: 0.07758

  - code: C
    name: Residential Demand Metered
    summary: Cheaper kWh, and a large charge on your busiest hour of the month.
    suits: Homes with high, steady use that seldom run big appliances together.
    classes: [residential]
    minimum_stay_months: 12
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (C)
        charges:
          - {label: Basic service charge, per: month, price: 13.50}
          - {label: Demand charge, per: kw, price: 14.00, demand: Highest hour}
          - {label: Energy, per: kwh, price: 0.07291}
      - effective: 2024-03-01
        source: Part III, Demand Metered (C)
        prices: {Basic service charge: 17.25, Demand charge: 12.80, Energy: 0.07950}

  - code: CT
    name: Residential Demand Metered, Time of Use
    summary: Cheaper kWh, a charge on your busiest hour, and another on your busiest between 4 and 8 pm.
    suits: Homes with high use whose busiest hours fall outside 4 to 8 pm.
    classes: [residential]
    minimum_stay_months: 12
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (CT)
        charges:
          - {label: Basic service charge, per: month, price: 13.50}
          - {label: Basic demand charge, per: kw, price: 4.75, demand: Highest hour}
          - {label: On-peak demand charge, per: kw, price: 9.56, demand: Highest on-peak hour}
          - {label: Energy, per: kwh, price: 0.07291}
      - effective: 2024-03-01
        source: Part III, Time-of-Use Rider (C)
        prices: {Basic service charge: 17.25, Basic demand charge: 4.91, On-peak demand charge: 7.89, Energy: 0.07950}

  # Homes in towns had prices of their own until March 2024.
  - code: CS
    name: Residential City Service
    summary: The town version of Residential Service, until March 2024.
    suits: Homes in towns that have a franchise agreement with CORE.
    classes: [residential]
    ends: 2024-03-01
    merged_into: A
    minimum_stay_months: 12
    conditions: [In a franchise town]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (CS)
        charges:
          - {label: Basic service charge, per: month, price: 13.50}
          - {label: On-peak demand charge, per: kw, price: 2.00, demand: Highest on-peak hour, unless: Non-standard meter}
          - {label: Energy, per: kwh, price: 0.11254}

  - code: CST
    name: Residential City Time-of-Use Energy
    summary: The town version of Time-of-Use Energy, until March 2024.
    suits: Homes in towns that have a franchise agreement with CORE.
    classes: [residential]
    ends: 2024-03-01
    merged_into: AT
    minimum_stay_months: 12
    conditions: [In a franchise town]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (CST)
        charges:
          - {label: Basic service charge, per: month, price: 13.50}
          - {label: On-peak demand charge, per: kw, price: 2.00, demand: Highest on-peak hour}
          - {label: On-peak energy, per: kwh, price: 0.23308, window: On-peak}
          - {label: Off-peak energy, per: kwh, price: 0.07758, window: Off-peak}

  - code: CSD
    name: Residential City Demand Metered
    summary: The town version of Demand Metered, until March 2024.
    suits: Homes in towns that have a franchise agreement with CORE.
    classes: [residential]
    ends: 2024-03-01
    merged_into: C
    minimum_stay_months: 12
    conditions: [In a franchise town]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (CSD)
        charges:
          - {label: Basic service charge, per: month, price: 13.50}
          - {label: Demand charge, per: kw, price: 12.00, demand: Highest hour}
          - {label: Energy, per: kwh, price: 0.06911}

  - code: CSDT
    name: Residential City Demand Metered, Time of Use
    summary: The town version of Demand Metered with time of use, until March 2024.
    suits: Homes in towns that have a franchise agreement with CORE.
    classes: [residential]
    ends: 2024-03-01
    merged_into: CT
    minimum_stay_months: 12
    conditions: [In a franchise town]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (CSDT)
        charges:
          - {label: Basic service charge, per: month, price: 13.50}
          - {label: Basic demand charge, per: kw, price: 4.09, demand: Highest hour}
          - {label: On-peak demand charge, per: kw, price: 7.91, demand: Highest on-peak hour}
          - {label: Energy, per: kwh, price: 0.06911}

  # Irrigation
  - code: I
    name: Irrigation Service
    summary: One price for every kWh, and a charge on your busiest 15 minutes of the month.
    suits: Farm irrigation that must be able to run at any hour.
    classes: [irrigation]
    standard: true
    minimum_stay_months: 12
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (I)
        charges:
          - {label: Basic service charge, per: month, price: 21.00}
          - {label: Demand charge, per: kw, price: 2.85, demand: Highest 15 minutes}
          - {label: Energy, per: kwh, price: 0.11205}
      - effective: 2024-03-01
        source: Part III, Irrigation Service (I)
        prices: {Basic service charge: 30.00, Demand charge: 7.50, Energy: 0.09455}

  - code: IT
    name: Irrigation, Time of Use
    summary: Very costly kWh from 4 to 8 pm every day, and very cheap ones at all other hours.
    suits: Pumps that can stand idle from 4 to 8 pm.
    classes: [irrigation]
    minimum_stay_months: 12
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (IT)
        charges:
          - {label: Basic service charge, per: month, price: 21.00}
          - {label: On-peak energy, per: kwh, price: 0.41912, window: On-peak}
          - {label: Off-peak energy, per: kwh, price: 0.04948, window: Off-peak}
      - effective: 2024-03-01
        source: Part III, Time-of-Use Rider (I)
        # The demand charge is new.
        charges:
          - {label: Basic service charge, per: month, price: 30.00}
          - {label: Demand charge, per: kw, price: 1.50, demand: Highest 15 minutes}
          - {label: On-peak energy, per: kwh, price: 0.36998, window: On-peak}
          - {label: Off-peak energy, per: kwh, price: 0.04948, window: Off-peak}

  - code: IS
    name: Interruptible Service
    summary: A low demand charge, in return for shutting down on two hours' notice.
    suits: Large farm and water-storage pumps that can stop, or switch to other power.
    classes: [irrigation, commercial]
    minimum_stay_months: 12
    conditions: [Interruptible load]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (IS)
        charges:
          - {label: Basic service charge, per: month, price: 23.00}
          - {label: Demand charge, per: kw, price: 2.85, demand: Highest 15 minutes}
          - {label: Energy, per: kwh, price: 0.10069}
      - effective: 2024-03-01
        source: Part III, Interruptible Service (IS)
        prices: {Basic service charge: 35.00, Demand charge: 5.00, Energy: 0.09652}

  # Small businesses
  - code: SG1
    name: Small General Service, Single-Phase
    summary: One price for every kWh, and a charge on your busiest 15 minutes of the month.
    suits: Small single-phase businesses.
    classes: [commercial]
    standard: true
    minimum_stay_months: 12
    conditions: [Single-phase, Up to 50 kVA]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (SG1)
        charges:
          - {label: Basic service charge, per: month, price: 21.00}
          - {label: Demand charge, per: kw, price: 9.26, demand: Highest 15 minutes}
          - {label: Energy, per: kwh, price: 0.06964}
      - effective: 2024-03-01
        source: Part III, Small General Service (SG1)
        prices: {Basic service charge: 24.00, Demand charge: 9.54, Energy: 0.07325}

  - code: SG1T
    name: Small General Service, Single-Phase, Time of Use
    summary: Small General Service, with part of the demand charge moved to 4 to 8 pm.
    suits: Small single-phase businesses whose busiest times fall outside 4 to 8 pm.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: [Single-phase, Up to 50 kVA]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (SG1T)
        charges:
          - {label: Basic service charge, per: month, price: 21.00}
          - {label: Basic demand charge, per: kw, price: 4.38, demand: Highest 15 minutes}
          - {label: On-peak demand charge, per: kw, price: 4.88, demand: Highest on-peak 15 minutes}
          - {label: Energy, per: kwh, price: 0.06964}
      - effective: 2024-03-01
        source: Part III, Time-of-Use Rider (SG1)
        prices: {Basic service charge: 24.00, Basic demand charge: 4.51, On-peak demand charge: 5.03, Energy: 0.07325}

  - code: SG3
    name: Small General Service, Three-Phase
    summary: One price for every kWh, and a charge on your busiest 15 minutes of the month.
    suits: Small three-phase businesses.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: [Three-phase, Up to 50 kVA]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (SG3)
        charges:
          - {label: Basic service charge, per: month, price: 30.00}
          - {label: Demand charge, per: kw, price: 12.72, demand: Highest 15 minutes}
          - {label: Energy, per: kwh, price: 0.06937}
      - effective: 2024-03-01
        source: Part III, Small General Service (SG3)
        prices: {Basic service charge: 33.00, Demand charge: 12.94, Energy: 0.06981}

  - code: SG3T
    name: Small General Service, Three-Phase, Time of Use
    summary: Small General Service, with part of the demand charge moved to 4 to 8 pm.
    suits: Small three-phase businesses whose busiest times fall outside 4 to 8 pm.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: [Three-phase, Up to 50 kVA]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (SG3T)
        charges:
          - {label: Basic service charge, per: month, price: 30.00}
          - {label: Basic demand charge, per: kw, price: 5.96, demand: Highest 15 minutes}
          - {label: On-peak demand charge, per: kw, price: 6.76, demand: Highest on-peak 15 minutes}
          - {label: Energy, per: kwh, price: 0.06937}
      - effective: 2024-03-01
        source: Part III, Time-of-Use Rider (SG3)
        prices: {Basic service charge: 33.00, Basic demand charge: 6.06, On-peak demand charge: 6.88, Energy: 0.06981}

  - code: ET
    name: Commercial Time-of-Use Energy
    summary: Costly kWh from 4 to 8 pm every day, cheap ones at other hours, and a low demand charge.
    suits: Businesses that have been on it since January 2019.
    classes: [commercial]
    closed: true
    minimum_stay_months: 12
    conditions: [Up to 50 kVA]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (ET)
        charges:
          - {label: Basic service charge, per: month, price: 30.00}
          - {label: Demand charge, per: kw, price: 2.00, demand: Highest 15 minutes}
          - {label: On-peak energy, per: kwh, price: 0.25785, window: On-peak}
          - {label: Off-peak energy, per: kwh, price: 0.07677, window: Off-peak}
      - effective: 2024-03-01
        source: Part III, Commercial Time of Use Energy (ET)
        prices: {Basic service charge: 33.00, Demand charge: 3.50, On-peak energy: 0.20648, Off-peak energy: 0.06981}

  - code: E1
    name: Commercial Service, Single-Phase
    summary: Costlier kWh and a lower demand charge than Small General Service, until March 2024.
    suits: Businesses that have been on it since January 2019.
    classes: [commercial]
    closed: true
    ends: 2024-03-01
    merged_into: SG1
    minimum_stay_months: 12
    conditions: [Single-phase, Up to 50 kVA]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (E1)
        charges:
          - {label: Basic service charge, per: month, price: 21.00}
          - {label: Demand charge, per: kw, price: 4.63, demand: Highest 15 minutes}
          - {label: Energy, per: kwh, price: 0.10595}

  - code: E3
    name: Commercial Service, Three-Phase
    summary: Costlier kWh and a lower demand charge than Small General Service, until March 2024.
    suits: Businesses that have been on it since January 2019.
    classes: [commercial]
    closed: true
    ends: 2024-03-01
    merged_into: SG3
    minimum_stay_months: 12
    conditions: [Three-phase, Up to 50 kVA]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (E3)
        charges:
          - {label: Basic service charge, per: month, price: 30.00}
          - {label: Demand charge, per: kw, price: 6.36, demand: Highest 15 minutes}
          - {label: Energy, per: kwh, price: 0.09359}

  # Large businesses
  - code: LPS
    name: Large Power Service
    summary: One price for every kWh, and a charge on your busiest 15 minutes of the month.
    suits: Businesses with transformers over 50 and up to 500 kVA.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: [Over 50 kVA, Up to 500 kVA]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (LPS)
        charges:
          - {label: Basic service charge, per: month, price: 86.60}
          - {label: Demand charge, per: kw, price: 14.35, demand: Highest 15 minutes}
          - {label: Energy, per: kwh, price: 0.06545}
      - effective: 2024-03-01
        source: Part III, Large Power Service (LPS)
        prices: {Basic service charge: 100.00, Demand charge: 14.65, Energy: 0.06658}

  - code: LPST
    name: Large Power Service, Time of Use
    summary: Large Power Service, with part of the demand charge moved to 4 to 8 pm.
    suits: Large businesses whose busiest times fall outside 4 to 8 pm.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: [Over 50 kVA, Up to 500 kVA]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (LPST)
        charges:
          - {label: Basic service charge, per: month, price: 86.60}
          - {label: Basic demand charge, per: kw, price: 6.54, demand: Highest 15 minutes}
          - {label: On-peak demand charge, per: kw, price: 7.81, demand: Highest on-peak 15 minutes}
          - {label: Energy, per: kwh, price: 0.06545}
      - effective: 2024-03-01
        source: Part III, Time-of-Use Rider (LPS)
        prices:
          {Basic service charge: 100.00, Basic demand charge: 6.68, On-peak demand charge: 7.97, Energy: 0.06658}

  - code: FPT
    name: Large Power Time-of-Use Energy
    summary: Costly kWh from 4 to 8 pm every day, cheap ones at other hours, and a low demand charge.
    suits: Businesses that have been on it since January 2019.
    classes: [commercial]
    closed: true
    minimum_stay_months: 12
    conditions: [Three-phase, Over 50 kVA, Up to 500 kVA]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (FPT)
        charges:
          - {label: Basic service charge, per: month, price: 120.00}
          - {label: Demand charge, per: kw, price: 2.00, demand: Highest 15 minutes}
          - {label: On-peak energy, per: kwh, price: 0.20508, window: On-peak}
          - {label: Off-peak energy, per: kwh, price: 0.09491, window: Off-peak}
      - effective: 2024-03-01
        source: Part III, Large Power Time of Use Energy (FPT)
        # The summary's off-peak price is 0.06476: see the doubts.
        prices: {Basic service charge: 120.00, Demand charge: 4.88, On-peak energy: 0.28437, Off-peak energy: 0.06658}

  - code: FP
    name: Large Power Energy
    summary: Costlier kWh and a lower demand charge than Large Power Service, until March 2024.
    suits: Businesses that have been on it since January 2019.
    classes: [commercial]
    closed: true
    ends: 2024-03-01
    merged_into: LPS
    minimum_stay_months: 12
    conditions: [Three-phase, Over 50 kVA, Up to 500 kVA]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (FP)
        charges:
          - {label: Basic service charge, per: month, price: 120.00}
          - {label: Demand charge, per: kw, price: 7.18, demand: Highest 15 minutes}
          - {label: Energy, per: kwh, price: 0.09479}

  # Industry. The primary rates are the Primary Voltage Service Rider as the summary works it out.
  - code: S
    name: Industrial Service
    summary: Cheap kWh, and a large charge on your busiest 15 minutes of the month.
    suits: Plants with transformers of 500 kVA or more.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: [Three-phase, 500 kVA or more]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (S)
        charges:
          - {label: Basic service charge, per: month, price: 120.00}
          - {label: Demand charge, per: kw, price: 18.73, demand: Highest 15 minutes}
          - {label: Energy, per: kwh, price: 0.05792}
      - effective: 2024-03-01
        source: Part III, Industrial Service (S)
        prices: {Basic service charge: 135.00, Demand charge: 20.60, Energy: 0.05648}

  - code: ST
    name: Industrial Service, Time of Use
    summary: Industrial Service, with part of the demand charge moved to 4 to 8 pm.
    suits: Plants whose busiest times fall outside 4 to 8 pm.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: [Three-phase, 500 kVA or more]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (ST)
        charges:
          - {label: Basic service charge, per: month, price: 120.00}
          - {label: Basic demand charge, per: kw, price: 8.07, demand: Highest 15 minutes}
          - {label: On-peak demand charge, per: kw, price: 10.66, demand: Highest on-peak 15 minutes}
          - {label: Energy, per: kwh, price: 0.05792}
      - effective: 2024-03-01
        source: Part III, Time-of-Use Rider (S)
        prices:
          {Basic service charge: 135.00, Basic demand charge: 8.47, On-peak demand charge: 12.13, Energy: 0.05648}

  - code: SP
    name: Industrial Service, Primary
    summary: Industrial Service, with 11% off demand and 1.25% off energy.
    suits: Plants that take power at primary voltage.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: [Three-phase, 500 kVA or more, Primary voltage, 500 kW or more]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (SP)
        charges:
          - {label: Basic service charge, per: month, price: 120.00}
          - {label: Demand charge, per: kw, price: 16.67, demand: Highest 15 minutes}
          - {label: Energy, per: kwh, price: 0.05720}
      - effective: 2024-03-01
        source: Part III, Primary Voltage Service Rider (SP), as priced in the summary
        prices: {Basic service charge: 135.00, Demand charge: 18.33, Energy: 0.05577}

  - code: SPT
    name: Industrial Service, Primary, Time of Use
    summary: Industrial time of use, with 11% off demand and 1.25% off energy.
    suits: Plants on primary voltage whose busiest times fall outside 4 to 8 pm.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: [Three-phase, 500 kVA or more, Primary voltage, 500 kW or more]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (SPT)
        charges:
          - {label: Basic service charge, per: month, price: 120.00}
          - {label: Basic demand charge, per: kw, price: 7.18, demand: Highest 15 minutes}
          - {label: On-peak demand charge, per: kw, price: 9.49, demand: Highest on-peak 15 minutes}
          - {label: Energy, per: kwh, price: 0.05720}
      - effective: 2024-03-01
        source: Part III, Primary Voltage Service Rider (SPT), as priced in the summary
        prices:
          {Basic service charge: 135.00, Basic demand charge: 7.54, On-peak demand charge: 10.80, Energy: 0.05577}

  - code: HLF
    name: High Load Factor Service
    summary: Very cheap kWh, and a very large charge on your busiest 15 minutes of the month.
    suits: Businesses that run near their peak day and night.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: [Three-phase, 50 kVA or more]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (HLF)
        charges:
          - {label: Basic service charge, per: month, price: 265.00}
          - {label: Demand charge, per: kw, price: 24.96, demand: Highest 15 minutes}
          - {label: Energy, per: kwh, price: 0.04793}
      - effective: 2024-03-01
        source: Part III, High Load Factor Service (HLF)
        prices: {Basic service charge: 311.00, Demand charge: 25.51, Energy: 0.04949}

  - code: HLFT
    name: High Load Factor Service, Time of Use
    summary: High Load Factor Service, with part of the demand charge moved to 4 to 8 pm.
    suits: Steady loads that can ease off from 4 to 8 pm.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: [Three-phase, 50 kVA or more]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (HLFT)
        charges:
          - {label: Basic service charge, per: month, price: 265.00}
          - {label: Basic demand charge, per: kw, price: 10.40, demand: Highest 15 minutes}
          - {label: On-peak demand charge, per: kw, price: 14.56, demand: Highest on-peak 15 minutes}
          - {label: Energy, per: kwh, price: 0.04793}
      - effective: 2024-03-01
        source: Part III, Time-of-Use Rider (HLF)
        prices:
          {Basic service charge: 311.00, Basic demand charge: 10.82, On-peak demand charge: 14.69, Energy: 0.04949}

  - code: HLFP
    name: High Load Factor Service, Primary
    summary: High Load Factor Service, with 11% off demand and 1.25% off energy.
    suits: Steady loads that take power at primary voltage.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: [Three-phase, 50 kVA or more, Primary voltage, 500 kW or more]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (HLFP)
        charges:
          - {label: Basic service charge, per: month, price: 265.00}
          - {label: Demand charge, per: kw, price: 22.21, demand: Highest 15 minutes}
          - {label: Energy, per: kwh, price: 0.04733}
      - effective: 2024-03-01
        source: Part III, Primary Voltage Service Rider (HLFP), as priced in the summary
        prices: {Basic service charge: 311.00, Demand charge: 22.70, Energy: 0.04887}

  - code: HLFPT
    name: High Load Factor Service, Primary, Time of Use
    summary: High Load Factor time of use, with 11% off demand and 1.25% off energy.
    suits: Steady loads on primary voltage that can ease off from 4 to 8 pm.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: [Three-phase, 50 kVA or more, Primary voltage, 500 kW or more]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (HLFPT)
        charges:
          - {label: Basic service charge, per: month, price: 265.00}
          - {label: Basic demand charge, per: kw, price: 9.26, demand: Highest 15 minutes}
          - {label: On-peak demand charge, per: kw, price: 12.96, demand: Highest on-peak 15 minutes}
          - {label: Energy, per: kwh, price: 0.04733}
      - effective: 2024-03-01
        source: Part III, Primary Voltage Service Rider (HLFPT), as priced in the summary
        prices:
          {Basic service charge: 311.00, Basic demand charge: 9.63, On-peak demand charge: 13.07, Energy: 0.04887}

  - code: CPD
    name: Coincident Peak Distribution Service
    summary: The cheapest kWh, with charges on your own peak and on your use in the region's peak hour.
    suits: Loads of 2,000 kW or more on CORE's primary lines.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: [Three-phase, Primary voltage, "2,000 kW or more"]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (CPD)
        charges:
          - {label: Basic service charge, per: month, price: 775.00}
          - {label: Basic demand charge, per: kw, price: 8.71, demand: Basic demand}
          - {label: Coincident peak demand charge, per: kw, price: 17.22, demand: Hour of the system peak}
          - {label: Energy, per: kwh, price: 0.04383}
      - effective: 2024-03-01
        source: Part III, Coincident Peak Distribution Service (CPD)
        prices:
          Basic service charge: 775.00
          Basic demand charge: 8.95
          Coincident peak demand charge: 18.35
          Energy: 0.04187

  - code: CPS
    name: Coincident Peak Substation Service
    summary: The cheapest kWh, with charges on your own peak and on your use in the region's peak hour.
    suits: Loads of 2,000 kW or more that connect at a CORE substation.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: [Three-phase, At a substation, "2,000 kW or more"]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (CPS)
        charges:
          - {label: Basic service charge, per: month, price: 775.00}
          - {label: Basic demand charge, per: kw, price: 7.32, demand: Basic demand}
          - {label: Coincident peak demand charge, per: kw, price: 16.97, demand: Hour of the system peak}
          - {label: Energy, per: kwh, price: 0.04319}
      - effective: 2024-03-01
        source: Part III, Coincident Peak Substation Service (CPS)
        prices:
          Basic service charge: 775.00
          Basic demand charge: 7.52
          Coincident peak demand charge: 18.08
          Energy: 0.04127

  - code: CPT
    name: Coincident Peak Transmission Service
    summary: The cheapest kWh, with charges on your own peak and on your use in the region's peak hour.
    suits: Loads that connect to CORE's transmission lines.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: [Three-phase, Transmission voltage]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (CPT)
        charges:
          - {label: Basic service charge, per: month, price: 1650.00}
          - {label: Basic demand charge, per: kw, price: 2.60, demand: Basic demand}
          - {label: Coincident peak demand charge, per: kw, price: 16.71, demand: Hour of the system peak}
          - {label: Energy, per: kwh, price: 0.04256}
      - effective: 2024-03-01
        source: Part III, Coincident Peak Transmission Service (CPT)
        # The sheet reads 7.80 for 17.80: see the doubts.
        prices:
          Basic service charge: 1650.00
          Basic demand charge: 2.67
          Coincident peak demand charge: 17.80
          Energy: 0.04066

  # Without a meter
  - code: F
    name: Non-Metered Service
    summary: A flat monthly bill, from the load and use that CORE sets for the device.
    suits: Devices of up to 1,000 watts where a meter is impractical. Not street lights or traffic signals.
    classes: [unmetered]
    standard: true
    conditions: [Up to 1 kVA]
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (F)
        charges:
          - {label: Basic facilities charge, per: month, price: 5.00}
          - {label: Demand charge, per: kw, price: 1.18, demand: Assessed load}
          - {label: Energy, per: kwh, price: 0.09484, floor_fact: assessed_kwh}
      - effective: 2024-03-01
        source: Part III, Non-Metered Service (F)
        prices: {Basic facilities charge: 5.00, Demand charge: 1.22, Energy: 0.09769}

  - code: L
    name: Lighting
    summary: A monthly price for each outdoor or street lamp that CORE owns and maintains.
    suits: Entrance, subdivision and highway lights.
    classes: [lighting]
    standard: true
    versions:
      - effective: 2023-02-01
        source: Summary of rates, current prices (L)
        charges:
          - {label: 175 W mercury vapor or LED lamp, per: month, price: 19.61, times: lamps_mercury_175}
          - {label: 175 W metal halide or LED lamp, per: month, price: 19.61, times: lamps_halide_175}
          - {label: 250 W metal halide or LED lamp, per: month, price: 34.72, times: lamps_halide_250}
          - {label: 100 W sodium or LED lamp, per: month, price: 28.09, times: lamps_sodium_100}
          - {label: 150 W sodium or LED lamp, per: month, price: 34.19, times: lamps_sodium_150}
          - {label: 200 W sodium or LED lamp, per: month, price: 44.52, times: lamps_sodium_200}
          - {label: 400 W sodium or LED lamp, per: month, price: 51.94, times: lamps_sodium_400}
      - effective: 2024-03-01
        source: Part III, Lighting Schedule (L)
        prices:
          175 W mercury vapor or LED lamp: 20.20
          175 W metal halide or LED lamp: 20.20
          250 W metal halide or LED lamp: 35.76
          100 W sodium or LED lamp: 28.93
          150 W sodium or LED lamp: 35.22
          200 W sodium or LED lamp: 45.86
          400 W sodium or LED lamp: 53.50

riders:
  - code: WPCA
    name: Wholesale Power Cost Adjustment
    summary: Passes on changes in CORE's fuel and purchased power costs, on every metered kWh.
    rates: &metered
      [A, AT, C, CT, CS, CST, CSD, CSDT, I, IT, IS, SG1, SG1T, SG3, SG3T, ET, E1, E3, LPS, LPST, FPT, FP,
       S, ST, SP, SPT, HLF, HLFT, HLFP, HLFPT, CPD, CPS, CPT]
    versions:
      - effective: 2023-02-01
        source: Part III, Wholesale Power Cost Adjustment Rider
        charges:
          - {label: Wholesale power cost adjustment, per: kwh, value: wpca, stage: adjustment}

  - code: MRR
    name: Non-Standard Meter Reading
    summary: Until March 2024, a fee for reading an older meter by hand, with demand taken at any hour.
    rates: [A, CS, C, CSD]
    conditions: [Non-standard meter]
    ends: 2024-03-01
    versions:
      - effective: 2023-02-01
        source: Part III, Non-Standard Meter Reading Rider
        charges:
          # In place of the on-peak demand charge, which such a meter cannot record.
          - {label: Demand charge, per: kw, price: 2.00, demand: Highest hour, rates: [A, CS]}
          - {label: Meter reading charge, per: month, price: 20.00, stage: service}

  - code: SSR
    name: Standby Service
    summary: Reserves capacity for when your own generator, or your main feed, is out.
    rates: [LPS, LPST, S, ST, SP, SPT, HLF, HLFT, HLFP, HLFPT, CPD, CPS, CPT]
    conditions: [Standby agreement]
    versions:
      - effective: 2023-02-01
        source: Part III, Coincident Peak Distribution Service, Redundant Source
        charges:
          - {label: Backup capacity, per: kw, price: 2.45, demand: Backup capacity, rates: [CPD]}
          - {label: Extra metering point, per: month, price: 775.00, times: standby_meters, rates: [CPD]}
      - effective: 2024-03-01
        source: Part III, Standby Service Rider
        charges:
          - {label: Standby capacity, per: kw, price: 5.12, demand: Standby capacity,
             rates: [LPS, LPST, S, ST, HLF, HLFT]}
          - {label: Standby capacity, per: kw, price: 2.73, demand: Standby capacity,
             rates: [SP, SPT, HLFP, HLFPT, CPD]}
          - {label: Standby capacity, per: kw, price: 2.20, demand: Standby capacity, rates: [CPS]}
          - {label: Standby capacity, per: kw, value: transmission_standby_price, demand: Standby capacity,
             rates: [CPT]}
          # Each extra metering point pays the rate's own basic service charge.
          - {label: Extra metering point, per: month, price: 100.00, times: standby_meters, rates: [LPS, LPST]}
          - {label: Extra metering point, per: month, price: 135.00, times: standby_meters, rates: [S, ST, SP, SPT]}
          - {label: Extra metering point, per: month, price: 311.00, times: standby_meters,
             rates: [HLF, HLFT, HLFP, HLFPT]}
          - {label: Extra metering point, per: month, price: 775.00, times: standby_meters, rates: [CPD, CPS]}
          - {label: Extra metering point, per: month, price: 1650.00, times: standby_meters, rates: [CPT]}

  - code: POWER-FACTOR
    name: Power Factor Surcharge
    summary: A charge for a poor power factor. Its formula is not in this book, so the account gives the amount.
    rates:
      [I, IT, IS, SG1, SG1T, SG3, SG3T, ET, E1, E3, LPS, LPST, FPT, FP, S, ST, SP, SPT, HLF, HLFT, HLFP, HLFPT,
       CPD, CPS, CPT]
    versions:
      - effective: 2023-02-01
        source: Part IV, 8.8 (not printed)
        charges:
          - {label: Power factor surcharge, per: month, value: power_factor_surcharge, stage: service}

  - code: FRANCHISE
    name: Franchise Fee Surcharge
    summary: What your town charges CORE for the use of its streets, passed on as a share of the bill.
    conditions: [In a franchise town]
    versions:
      - effective: 2023-02-01
        source: Part III, Franchise Fee Surcharge
        charges:
          - {label: Franchise fee, per: dollar, price: 0.03, up_to: 10000, stage: franchise,
             when: In a town with a stepped fee}
          - {label: "Franchise fee above $10,000", per: dollar, price: 0.02, above: 10000, stage: franchise,
             when: In a town with a stepped fee}
          - {label: Franchise fee, per: dollar, price: 0.03, stage: franchise, when: In a town with a flat fee}
          - {label: Parker excise tax, per: dollar, price: 0.04, stage: franchise, when: In Parker}

  - code: SALES-TAX
    name: Sales Tax
    summary: Any tax that is due on the bill. The book prints no rate.
    versions:
      - effective: 2023-02-01
        source: Not printed
        charges:
          - {label: Sales tax, per: dollar, value: sales_tax, stage: tax}

  - code: PAPERLESS
    name: Electronic-Only Statement Credit
    summary: 55 cents off each bill that comes by email alone.
    conditions: [Paperless]
    versions:
      - {effective: 2023-02-01, source: Not yet offered}
      - effective: 2024-03-01
        source: Part III, Fees and Charges; Part IV, 3.6
        charges:
          - {label: Paperless billing credit, per: month, price: -0.55, stage: credit}

programs:
  - code: net-metering
    kind: net-metering
    name: Net Metering
    summary: Surplus kWh from your panels are banked against later bills, and what is left is paid out each March.
    source: Part III, Fees and Charges
    rates: *metered
    settlement_month: 3
    interconnection_fee: 350.00  # Level 1
    assumed: >-
      CORE's book names net metering but does not give its terms. Monthly netting, a March payout and the absence
      of a size limit are assumed. Ask CORE for its terms before you buy panels.
    versions:
      - effective: 2023-02-01
        source: Assumed terms
        charges:
          - {label: Yearly payout of banked energy, per: kwh-banked, value: avoided_cost, credit: true, stage: credit}

  - code: green-power
    kind: green-power
    name: Renewable Energy Service
    summary: Match all your use with renewable energy, or buy it in blocks of 100 kWh.
    suits: Members who want renewable energy without panels. If you leave, you may have to wait a year to rejoin.
    source: Part III, Renewable Energy Service Rider
    rates: *metered
    conditions: [No standby agreement]
    excludes: [prepaid, budget-billing]
    min_percent: 100  # all of it, or blocks
    percent_step: 100
    block_kwh: 100
    max_percent_of_use: 100
    versions:
      - effective: 2023-02-01
        source: Part III, Renewable Energy Service Rider
        charges:
          - {label: Renewable energy, per: kwh-green, price: 0.00550, stage: green}
          - {label: Renewable energy blocks, per: green-block, price: 0.55, stage: green}

  - code: prepaid
    kind: prepaid
    name: Prepaid Billing
    summary: Pay ahead at the same prices. Charges come off your balance daily, and power stops if it runs out.
    suits: Homes that would rather make small payments than get a monthly bill.
    source: Part IV, 7.7
    classes: [residential]
    conditions: [No medical need]
    excludes: [net-metering, budget-billing]
    assumed: >-
      The opening balance, the smallest payment, any low-balance warning and the share of each payment that goes
      to an old debt are in CORE's prepaid agreement, not in its book.

  - code: budget-billing
    kind: budget-billing
    name: Levelized Billing
    summary: Each month you pay the average of your last twelve bills, plus a twelfth of any balance.
    suits: Homes that want about the same payment in every season.
    source: Part IV, 7.6
    classes: [residential]
    budget_method: rolling
    budget_divisor: 12

fees:
  - {label: Connection, amount: 20.00, note: $5.00 before March 2024., source: &fees "Part III, Fees and Charges"}
  - {label: "Same-day connection, remote", amount: 10.00, source: *fees}
  - {label: "Same-day connection, remote, after hours", amount: 20.00, source: *fees}
  - {label: Same-day connection with a visit, amount: 60.00, source: *fees}
  - {label: "Same-day connection with a visit, after hours", amount: 120.00, source: *fees}
  - {label: Disconnect notice, amount: 9.25, source: *fees, waived_by_prepaid: true}
  - {label: "Reconnection, remote", amount: 10.00, source: *fees, waived_by_prepaid: true}
  - {label: "Reconnection, remote, after hours", amount: 20.00, source: *fees, waived_by_prepaid: true}
  - {label: Reconnection with a visit, amount: 60.00, source: *fees, waived_by_prepaid: true}
  - {label: "Reconnection with a visit, after hours", amount: 120.00, source: *fees, waived_by_prepaid: true}
  - label: Deposit
    note: About 60 days of bills, returned after a year of paying on time. On prepaid it joins your balance.
    source: Part IV, 3.18 and 7.7
    waived_by_prepaid: true
  - {label: Returned payment, amount: 20.00, source: *fees}
  - {label: Extra or special copy of a bill, amount: 2.00, source: *fees}
  - {label: Service call for a fault that is not CORE's, amount: 60.00, source: *fees}
  - {label: "Service call for a fault that is not CORE's, after hours", amount: 120.00, source: *fees}
  - {label: Meter test, amount: 60.00, source: *fees}
  - {label: Meter tampering, amount: 200.00, source: *fees}
  - {label: Diverting power around the meter, amount: 500.00, note: At the least., source: *fees}
  - {label: Non-standard meter setup, amount: 80.00, note: Only before March 2024., source: *fees}
  - {label: "Connecting a small generator, Level 1", amount: 350.00, note: $195.00 before March 2024., source: *fees}
  - {label: "Connecting a small generator, Level 2 or 3", amount: 500.00, source: *fees}
  - {label: Design of a service, amount: 300.00, note: Up to 400 amps single-phase or 200 three-phase., source: *fees}
  - {label: Design of a larger service, amount: 650.00, source: *fees}
  - {label: Design of a development, amount: 1000.00, note: Plus $50.00 for each meter., source: *fees}
  - {label: Design of a main feed, amount: 2500.00, source: *fees}
  - {label: Design for sharing CORE's poles, amount: 1000.00, note: Plus $100.00 for each pole., source: *fees}
  - {label: Plant investment fee, amount: 2.50, note: For each amp of each phase of new service., source: *fees}
  - label: Failing to interrupt when told
    amount: 10.00
    note: For each kVA or horsepower connected, each time. Rate IS only.
    source: Part III, Interruptible Service (IS)

doubts:
  - text: The prices from March 2024 are a draft for the board. The book does not show that they were adopted.
  - text: >-
      Several struck prices on the sheets differ from the summary table (AT's $13.00, C's $0.07294, FPT's $0.02058
      and $0.09494, CPT's $16.74). The summary is followed for every price before March 2024.
  - about: AT
    text: The summary does not make clear which demand the $2.63 is for. The sheet says on-peak, and is followed.
  - about: A
    text: >-
      Before March 2024, A, AT, C and CT were only for homes outside the franchise towns. At those prices they are
      offered in towns too, beside the town rates, which always cost less.
  - about: LPS
    text: >-
      The draft strikes "three-phase" from two of the three places on the sheet. LPS and LPST are offered to
      single-phase businesses over 50 kVA, which have no other rate, at the old prices as well.
  - about: FPT
    text: The new off-peak price is $0.06658 on the sheet and $0.06476 in the summary. The sheet is followed.
  - about: CPT
    text: The sheet's new coincident peak price reads $7.80. The summary's $17.80 is used.
  - about: SSR
    text: >-
      Standby service is taken to begin in March 2024, when CPD's own redundant source terms were struck. Its price
      follows the voltage of the rate. None is printed for transmission voltage, so that one comes from the account.
  - about: PAPERLESS
    text: The credit is taken to begin in March 2024, because its section of the regulations is new in the draft.
  - about: POWER-FACTOR
    text: The sheets refer to section 8.8 for this surcharge, and the book leaves that section out.
  - about: net-metering
    text: The book does not give the terms of net metering. Monthly netting with a payout in March is assumed.

climate:
  station: Aurora, Buckley Field, Colorado
  source: Monthly means of NREL's typical meteorological year (TMY3) for station 724695
  latitude: 39.717
  longitude: -104.75
  elevation_m: 1726
  months:
    - {month: 1, ghi_kwh_m2_day: 2.63, dni_kwh_m2_day: 5.53, morning_share: 0.48, albedo: 0.22,
       temperature_c: 0.8, daily_range_c: 12.7, day_to_day_c: 6.0, wind_m_s: 2.3}
    - {month: 2, ghi_kwh_m2_day: 3.57, dni_kwh_m2_day: 6.12, morning_share: 0.51, albedo: 0.22,
       temperature_c: -0.2, daily_range_c: 11.2, day_to_day_c: 5.6, wind_m_s: 3.7}
    - {month: 3, ghi_kwh_m2_day: 4.33, dni_kwh_m2_day: 5.65, morning_share: 0.53, albedo: 0.20,
       temperature_c: 4.8, daily_range_c: 12.3, day_to_day_c: 6.2, wind_m_s: 4.5}
    - {month: 4, ghi_kwh_m2_day: 4.66, dni_kwh_m2_day: 4.33, morning_share: 0.54, albedo: 0.19,
       temperature_c: 6.1, daily_range_c: 11.6, day_to_day_c: 5.3, wind_m_s: 5.2}
    - {month: 5, ghi_kwh_m2_day: 5.83, dni_kwh_m2_day: 4.36, morning_share: 0.54, albedo: 0.20,
       temperature_c: 13.7, daily_range_c: 14.3, day_to_day_c: 3.5, wind_m_s: 4.1}
    - {month: 6, ghi_kwh_m2_day: 7.20, dni_kwh_m2_day: 7.01, morning_share: 0.53, albedo: 0.19,
       temperature_c: 22.2, daily_range_c: 16.4, day_to_day_c: 3.1, wind_m_s: 4.2}
    - {month: 7, ghi_kwh_m2_day: 6.28, dni_kwh_m2_day: 5.18, morning_share: 0.60, albedo: 0.20,
       temperature_c: 22.7, daily_range_c: 15.8, day_to_day_c: 2.8, wind_m_s: 4.3}
    - {month: 8, ghi_kwh_m2_day: 6.24, dni_kwh_m2_day: 6.58, morning_share: 0.57, albedo: 0.19,
       temperature_c: 21.7, daily_range_c: 15.5, day_to_day_c: 2.4, wind_m_s: 3.8}
    - {month: 9, ghi_kwh_m2_day: 5.00, dni_kwh_m2_day: 5.64, morning_share: 0.55, albedo: 0.21,
       temperature_c: 18.5, daily_range_c: 15.4, day_to_day_c: 4.1, wind_m_s: 4.1}
    - {month: 10, ghi_kwh_m2_day: 3.69, dni_kwh_m2_day: 5.22, morning_share: 0.49, albedo: 0.20,
       temperature_c: 7.1, daily_range_c: 12.6, day_to_day_c: 6.3, wind_m_s: 3.5}
    - {month: 11, ghi_kwh_m2_day: 2.86, dni_kwh_m2_day: 5.36, morning_share: 0.49, albedo: 0.20,
       temperature_c: 3.0, daily_range_c: 11.9, day_to_day_c: 5.5, wind_m_s: 2.8}
    - {month: 12, ghi_kwh_m2_day: 2.25, dni_kwh_m2_day: 4.72, morning_share: 0.51, albedo: 0.22,
       temperature_c: -1.0, daily_range_c: 12.6, day_to_day_c: 8.9, wind_m_s: 4.4}
