# Holy Cross Energy. Page numbers are those of the printed book's table of contents.
# Aliases are the numbers on members' bills: N adds net metering, S the Snowmass surcharge, and 08, 28, 58 and 78
# the loss factor; a number says the same with letters after it. A minimum that equals the consumer charge never
# adds a line, and is not entered.
format: 1
slug: hce
name: Holy Cross Energy
timezone: America/Denver
title: Holy Cross Electric Service Tariffs, Rules and Regulations
published: 2022-03-15
about: These prices date from March 2022. Check them against a recent bill.
how_to_switch: >-
  Tell Holy Cross in writing which rate you want. It starts at your next meter reading, and you may change only
  once in twelve months. Time of Day comes with one trial of three bills, within which you can go back.
download_help: >-
  Sign in to SmartHub from www.holycross.com and look under usage for the Green Button download. Choose a full
  year and the shortest interval offered. Either the XML or the CSV file will do, zipped or not.

windows:
  - {name: On-peak, hours: [{start: "16:00", end: "21:00"}]}  # every day, holidays too
  - {name: Off-peak, outside: [On-peak]}

facts:
  - name: municipality
    question: Which town's limits are you inside?
    kind: choice
    choices: [Aspen, Avon, Basalt, Carbondale, Eagle, Gypsum, Marble, Minturn, Snowmass Village, Vail]
    help: These towns add a franchise fee to the bill. Elsewhere there is none.
  - name: snowmass_district
    question: Are you in the Snowmass district that pays for buried lines?
    kind: yes-no
    default: false
    help: If so, the rate code on your bill has an S after its number.
  - name: manual_read
    question: Did you choose a meter that is read by hand, in place of a smart meter?
    kind: yes-no
    default: false
  - name: loss_factor
    question: Does your bill add the 2.1% loss factor?
    kind: yes-no
    default: false
    help: It does if your rate code is 08, 28, 58 or 78.
  - name: phases
    question: Is the service single-phase (1) or three-phase (3)?
    kind: choice
    choices: ["1", "3"]
  - name: primary_voltage
    question: Do you take power at primary voltage, through transformers of your own?
    kind: yes-no
    default: false
  - name: totalized_meters
    question: How many meters in the one building does this usage add together?
    kind: number
    unit: meter
    default: 1
  - name: vail_resorts
    question: Is this Vail Resorts' account for Vail and Beaver Creek mountains?
    kind: yes-no
    default: false
  - name: aspen_ski_company
    question: Is this one of Aspen Ski Company's snowmaking or lift accounts?
    kind: yes-no
    default: false
  - name: power_factor_penalty
    question: Has Holy Cross, after written notice, put a power factor penalty on your bill?
    kind: choice
    choices: [No penalty, 10% of the bill, 25% of the bill, 1% for each point, 2% for each point]
    default: No penalty
  - name: power_factor_points
    question: If the penalty is by the point, how many points under 95% is your power factor?
    kind: number
    at_most: 95
    help: A power factor of 88% is 7 points under.
  - name: second_generation_price
    question: On Renewable Generation Service, was your project given the lower of the two prices?
    kind: yes-no
    default: false
    help: The first 2,000 kW to apply got the higher price, and the last 1,000 kW the lower.
  - name: assessed_kwh
    question: How many kWh a month does Holy Cross count for these lamps or devices?
    kind: number
    unit: kWh
    help: Only the electric cost adjustment depends on it. Your bill shows the figure.
  - {name: small_devices, question: "How many unmetered devices of 82 watts or less?", kind: number, unit: device}
  - {name: device_watts, question: "How many watts do the larger devices add up to?", kind: number, unit: W}
  - name: street_lighting
    question: Are these the street or area lights of a town, homeowners' association or similar body?
    kind: yes-no
  - {name: yard_lights_small, question: "How many yard lights of 100 watts or less?", kind: number, unit: lamp}
  - {name: yard_lights_large, question: "How many yard lights of more than 100 watts?", kind: number, unit: lamp}
  - {name: street_lights_400, question: "How many 400-watt street lights?", kind: number, unit: lamp}
  - {name: street_lights_250, question: "How many 250-watt street lights?", kind: number, unit: lamp}
  - {name: street_lights_175, question: "How many 175-watt street lights?", kind: number, unit: lamp}
  - {name: street_lights_150, question: "How many 150-watt street lights?", kind: number, unit: lamp}
  - {name: street_lights_100, question: "How many 100-watt street lights?", kind: number, unit: lamp}
  - {name: street_lights_multiple_bulb, question: "How many multiple-bulb lights of 76 to 150 watts?", kind: number, unit: lamp}
  - {name: street_lights_75, question: "How many street lights of 75 watts or less?", kind: number, unit: lamp}

values:
  - name: eca
    label: Electric cost adjustment
    unit: $ per kWh
    help: Holy Cross works it out each month to reach its target margin. Negative for a refund.
    review: monthly
  - name: avoided_cost
    label: Price paid for surplus solar energy
    unit: $ per kWh
    help: What further wholesale power cost Holy Cross in the last calendar year.
    review: yearly
  - name: renewable_share
    label: Renewable share of the ordinary supply
    unit: fraction
    help: 0.4 is 40%. The 100% green power option bills only the rest.
    review: yearly
  - name: snowmass_surcharge
    label: Snowmass underground surcharge
    unit: fraction
    help: 0.05 is 5%. It is reset with each May's bills.
    review: yearly
  - {name: franchise_aspen, label: Aspen franchise fee, unit: fraction}
  - {name: franchise_avon, label: Avon franchise fee, unit: fraction}
  - {name: franchise_basalt, label: Basalt franchise fee, unit: fraction}
  - {name: franchise_carbondale, label: Carbondale franchise fee, unit: fraction}
  - {name: franchise_eagle, label: Eagle franchise fee, unit: fraction}
  - {name: franchise_gypsum, label: Gypsum franchise fee, unit: fraction}
  - {name: franchise_marble, label: Marble franchise fee, unit: fraction}
  - {name: franchise_minturn, label: Minturn franchise fee, unit: fraction}
  - {name: franchise_snowmass_village, label: Snowmass Village franchise fee, unit: fraction}
  - {name: franchise_vail, label: Vail franchise fee, unit: fraction}
  - name: sales_tax
    label: Sales tax
    unit: fraction
    help: 0.04 is 4%. Enter 0 where none is due.
  - name: special_taxes
    label: Special taxes passed on
    unit: fraction
    help: Any tax levied on Holy Cross itself that it passes on, as a share of the bill.
    optional: true
  - name: contract_minimum
    label: Monthly minimum in your contract
    unit: $ per month
    help: Only where Holy Cross built a line to reach you, under a contract for electric service.
    from_account: true
    optional: true
  - name: seasonal_contract_minimum
    label: A twelfth of the yearly minimum in your contract
    unit: $ per month
    help: Only for seasonal service, where the contract sets a yearly minimum in place of a monthly one.
    from_account: true
    optional: true
  - name: equipment_charge
    label: Monthly charge for equipment that Holy Cross financed
    unit: $ per month
    help: The fixed amount in your service agreement for a battery, charger or the like.
    from_account: true
    optional: true
  - name: flexibility_credit
    label: Distribution flexibility credit
    unit: $ per month
    help: The credit in your written agreement.
    from_account: true
  - name: credit_management_fee
    label: Fee for sharing generation credits among accounts
    unit: $ per month
    from_account: true
    optional: true
  # Page 38 prints the 2017 prices and a rise of 2% each January. Later amounts are that rule, to five places.
  - name: generation_price
    label: Renewable generation price, first 2,000 kW
    unit: $ per kWh
    amounts:
      - {effective: 2017-01-01, amount: 0.09384}
      - {effective: 2018-01-01, amount: 0.09572}
      - {effective: 2019-01-01, amount: 0.09763}
      - {effective: 2020-01-01, amount: 0.09958}
      - {effective: 2021-01-01, amount: 0.10158}
      - {effective: 2022-01-01, amount: 0.10361}
      - {effective: 2023-01-01, amount: 0.10568}
      - {effective: 2024-01-01, amount: 0.10779}
      - {effective: 2025-01-01, amount: 0.10995}
      - {effective: 2026-01-01, amount: 0.11215}
      - {effective: 2027-01-01, amount: 0.11439}
      - {effective: 2028-01-01, amount: 0.11668}
      - {effective: 2029-01-01, amount: 0.11901}
      - {effective: 2030-01-01, amount: 0.12139}
      - {effective: 2031-01-01, amount: 0.12382}
      - {effective: 2032-01-01, amount: 0.12630}
      - {effective: 2033-01-01, amount: 0.12882}
      - {effective: 2034-01-01, amount: 0.13140}
      - {effective: 2035-01-01, amount: 0.13403}
  - name: generation_price_second
    label: Renewable generation price, last 1,000 kW
    unit: $ per kWh
    amounts:
      - {effective: 2017-01-01, amount: 0.08500}
      - {effective: 2018-01-01, amount: 0.08670}
      - {effective: 2019-01-01, amount: 0.08843}
      - {effective: 2020-01-01, amount: 0.09020}
      - {effective: 2021-01-01, amount: 0.09201}
      - {effective: 2022-01-01, amount: 0.09385}
      - {effective: 2023-01-01, amount: 0.09572}
      - {effective: 2024-01-01, amount: 0.09764}
      - {effective: 2025-01-01, amount: 0.09959}
      - {effective: 2026-01-01, amount: 0.10158}
      - {effective: 2027-01-01, amount: 0.10361}
      - {effective: 2028-01-01, amount: 0.10569}
      - {effective: 2029-01-01, amount: 0.10780}
      - {effective: 2030-01-01, amount: 0.10996}
      - {effective: 2031-01-01, amount: 0.11216}
      - {effective: 2032-01-01, amount: 0.11440}
      - {effective: 2033-01-01, amount: 0.11669}
      - {effective: 2034-01-01, amount: 0.11902}
      - {effective: 2035-01-01, amount: 0.12140}

conditions:
  - {name: Under 50 kW, says: Only for accounts whose use stays under 50 kW all year., measure: peak-kw, below: 50}
  - {name: 500 kW or more, says: Only for loads that reach 500 kW., measure: peak-kw, at_least: 500}
  - {name: Over 500 kW, says: Only where the meters together pass 500 kW in a year., measure: peak-kw, above: 500}
  - {name: Several meters, says: Only for several meters in one building., fact: totalized_meters, at_least: 2}
  - {name: Three-phase, says: Only for three-phase service., fact: phases, one_of: ["3"]}
  - name: Primary voltage
    says: Only for service taken at primary voltage, through your own transformers.
    fact: primary_voltage
  - {name: Vail Resorts, says: Only for Vail Resorts' mountain facilities., fact: vail_resorts}
  - {name: Aspen Ski Company, says: Only for Aspen Ski Company's snowmaking and lifts., fact: aspen_ski_company}
  - name: Street lighting
    says: Only for the lights of towns, homeowners' associations and similar bodies.
    fact: street_lighting
  - {name: Smart meter, says: "Only with a smart meter, not one that is read by hand.", fact: manual_read, opposite: true}
  - {name: Read by hand, says: Only for a meter that is read by hand., fact: manual_read}
  - {name: Loss factor, says: Only where unmetered transformers lie ahead of the meter., fact: loss_factor}
  - {name: Snowmass district, says: Only in the Snowmass surcharge district., fact: snowmass_district}
  - {name: Net metering, says: Only with net metering., program: net-metering}
  - {name: Budget billing, says: Only with budget billing., program: budget-billing}
  - {name: Second generation price, says: Only for the last projects to apply., fact: second_generation_price}
  - {name: Penalty of 10%, says: From a year after notice., fact: power_factor_penalty, one_of: [10% of the bill]}
  - {name: Penalty of 25%, says: From two years after notice., fact: power_factor_penalty, one_of: [25% of the bill]}
  - {name: Penalty of 1% a point, says: From a year after notice., fact: power_factor_penalty,
     one_of: [1% for each point]}
  - {name: Penalty of 2% a point, says: From two years after notice., fact: power_factor_penalty,
     one_of: [2% for each point]}
  - {name: In Aspen, says: Only in Aspen., fact: municipality, one_of: [Aspen]}
  - {name: In Avon, says: Only in Avon., fact: municipality, one_of: [Avon]}
  - {name: In Basalt, says: Only in Basalt., fact: municipality, one_of: [Basalt]}
  - {name: In Carbondale, says: Only in Carbondale., fact: municipality, one_of: [Carbondale]}
  - {name: In Eagle, says: Only in Eagle., fact: municipality, one_of: [Eagle]}
  - {name: In Gypsum, says: Only in Gypsum., fact: municipality, one_of: [Gypsum]}
  - {name: In Marble, says: Only in Marble., fact: municipality, one_of: [Marble]}
  - {name: In Minturn, says: Only in Minturn., fact: municipality, one_of: [Minturn]}
  - {name: In Snowmass Village, says: Only in Snowmass Village., fact: municipality, one_of: [Snowmass Village]}
  - {name: In Vail, says: Only in Vail., fact: municipality, one_of: [Vail]}

demands:
  - {name: Highest 15 minutes, minutes: 15}
  - {name: Highest of the last 12 months, minutes: 15, ratchet_percent: 100, ratchet_periods: 11}

rates:
  - code: RES-SMALL
    name: Residential Small
    summary: One price for every kWh, at any hour.
    suits: Most homes.
    classes: [residential]
    standard: true
    conditions: [Under 50 kW]
    versions:
      - effective: 2022-03-15
        source: Page 9
        charges:
          - {label: Consumer charge, per: month, price: 12.00}
          - {label: Energy, per: kwh, price: 0.105}
    aliases:
      - {code: "01"}
      - {code: "01N", program: net-metering}
      - {code: "01S", fact: snowmass_district}
      - {code: "01NS", fact: snowmass_district, program: net-metering}
      - {code: "03"}
      - {code: "03N", program: net-metering}
      - {code: "03S", fact: snowmass_district}
      - {code: "03NS", fact: snowmass_district, program: net-metering}
      - {code: "05"}
      - {code: "05N", program: net-metering}
      - {code: "05S", fact: snowmass_district}
      - {code: "05NS", fact: snowmass_district, program: net-metering}
      - {code: "08", fact: loss_factor}
      - {code: "08N", fact: loss_factor, program: net-metering}
      - {code: "08S", fact: snowmass_district}
      - {code: "08NS", fact: snowmass_district, program: net-metering}
      - {code: "21"}
      - {code: "21N", program: net-metering}
      - {code: "21S", fact: snowmass_district}
      - {code: "21NS", fact: snowmass_district, program: net-metering}
      - {code: "23"}
      - {code: "23N", program: net-metering}
      - {code: "23S", fact: snowmass_district}
      - {code: "23NS", fact: snowmass_district, program: net-metering}
      - {code: "25"}
      - {code: "25N", program: net-metering}
      - {code: "25S", fact: snowmass_district}
      - {code: "25NS", fact: snowmass_district, program: net-metering}
      - {code: "28", fact: loss_factor}
      - {code: "28N", fact: loss_factor, program: net-metering}
      - {code: "28S", fact: snowmass_district}
      - {code: "28NS", fact: snowmass_district, program: net-metering}
      - {code: "29"}
      - {code: "29N", program: net-metering}
      - {code: "29S", fact: snowmass_district}
      - {code: "29NS", fact: snowmass_district, program: net-metering}

  - code: RES-LARGE
    name: Residential Large
    summary: Cheaper kWh, with a higher monthly charge and a charge on your busiest 15 minutes of the month.
    suits: Homes with high, steady use. It is required from 50 kW.
    classes: [residential]
    minimum_stay_months: 12
    versions:
      - effective: 2022-03-15
        source: Page 10
        charges:
          - {label: Consumer charge, per: month, price: 28.00}
          - {label: Demand charge, per: kw, price: 5.32, demand: Highest 15 minutes}
          - {label: Energy, per: kwh, price: 0.077}
          - {label: Minimum charge, per: kw, price: 1.00, demand: Highest of the last 12 months, stage: minimum,
             unless: Net metering}
    aliases:
      - {code: "04"}
      - {code: "04N", program: net-metering}
      - {code: "04S", fact: snowmass_district}
      - {code: "04NS", fact: snowmass_district, program: net-metering}
      - {code: "24"}
      - {code: "24N", program: net-metering}
      - {code: "24S", fact: snowmass_district}
      - {code: "24NS", fact: snowmass_district, program: net-metering}

  - code: RES-TOD
    name: Residential Time of Day
    summary: Electricity costs four times as much from 4 to 9 pm every day as at all other hours.
    suits: Homes that use less than a quarter of their electricity between 4 and 9 pm.
    classes: [residential]
    minimum_stay_months: 12
    conditions: [Under 50 kW, Smart meter]
    versions:
      - effective: 2022-03-15
        source: Page 12
        charges:
          - {label: Consumer charge, per: month, price: 12.00}
          - {label: On-peak energy, per: kwh, price: 0.240, window: On-peak}
          - {label: Off-peak energy, per: kwh, price: 0.060, window: Off-peak}
    aliases:
      - {code: "06"}
      - {code: "06N", program: net-metering}
      - {code: "06S", fact: snowmass_district}
      - {code: "06NS", fact: snowmass_district, program: net-metering}
      - {code: "07"}
      - {code: "07N", program: net-metering}
      - {code: "07S", fact: snowmass_district}
      - {code: "07NS", fact: snowmass_district, program: net-metering}
      - {code: "26"}
      - {code: "26N", program: net-metering}
      - {code: "26S", fact: snowmass_district}
      - {code: "26NS", fact: snowmass_district, program: net-metering}
      - {code: "27"}
      - {code: "27N", program: net-metering}
      - {code: "27S", fact: snowmass_district}
      - {code: "27NS", fact: snowmass_district, program: net-metering}

  - code: GS-SMALL
    name: General Services Small
    summary: One price for every kWh, with no demand charge.
    suits: Businesses, schools, churches and pumps under 50 kW.
    classes: [commercial, irrigation]
    standard: true
    conditions: [Under 50 kW]
    versions:
      - effective: 2022-03-15
        source: Page 14
        charges:
          - {label: Consumer charge, per: month, price: 18.00}
          - {label: Energy, per: kwh, price: 0.095}
    aliases:
      - {code: "40"}
      - {code: "40N", program: net-metering}
      - {code: "40S", fact: snowmass_district}
      - {code: "40NS", fact: snowmass_district, program: net-metering}
      - {code: "42"}
      - {code: "42N", program: net-metering}
      - {code: "42S", fact: snowmass_district}
      - {code: "42NS", fact: snowmass_district, program: net-metering}
      - {code: "50"}
      - {code: "50N", program: net-metering}
      - {code: "50S", fact: snowmass_district}
      - {code: "50NS", fact: snowmass_district, program: net-metering}
      - {code: "51"}
      - {code: "51N", program: net-metering}
      - {code: "51S", fact: snowmass_district}
      - {code: "51NS", fact: snowmass_district, program: net-metering}
      - {code: "52"}
      - {code: "52N", program: net-metering}
      - {code: "52S", fact: snowmass_district}
      - {code: "52NS", fact: snowmass_district, program: net-metering}
      - {code: "58", fact: loss_factor}
      - {code: "58N", fact: loss_factor, program: net-metering}
      - {code: "58S", fact: snowmass_district}
      - {code: "58NS", fact: snowmass_district, program: net-metering}
      - {code: "59"}
      - {code: "59N", program: net-metering}
      - {code: "59S", fact: snowmass_district}
      - {code: "59NS", fact: snowmass_district, program: net-metering}

  - code: GS-LARGE
    name: General Services Large and Irrigation
    summary: Cheaper kWh, and a charge on your busiest 15 minutes of the month.
    suits: Businesses and pumps of 50 kW or more, and smaller ones with steady use.
    classes: [commercial, irrigation]
    minimum_stay_months: 12
    versions:
      - effective: 2022-03-15
        source: Page 15
        charges:
          - {label: Consumer charge, per: month, price: 28.00}
          - {label: Demand charge, per: kw, price: 6.11, demand: Highest 15 minutes}
          - {label: Energy, per: kwh, price: 0.073}
          - {label: Minimum charge, per: kw, price: 1.00, demand: Highest of the last 12 months, stage: minimum,
             unless: Net metering}
    aliases:
      - {code: "41"}
      - {code: "41N", program: net-metering}
      - {code: "41S", fact: snowmass_district}
      - {code: "41NS", fact: snowmass_district, program: net-metering}
      - {code: "62"}
      - {code: "62N", program: net-metering}
      - {code: "62S", fact: snowmass_district}
      - {code: "62NS", fact: snowmass_district, program: net-metering}
      - {code: "63"}
      - {code: "63N", program: net-metering}
      - {code: "63S", fact: snowmass_district}
      - {code: "63NS", fact: snowmass_district, program: net-metering}
      - {code: "64"}
      - {code: "64N", program: net-metering}
      - {code: "64S", fact: snowmass_district}
      - {code: "64NS", fact: snowmass_district, program: net-metering}
      - {code: "78", fact: loss_factor}
      - {code: "78N", fact: loss_factor, program: net-metering}
      - {code: "78S", fact: snowmass_district}
      - {code: "78NS", fact: snowmass_district, program: net-metering}

  - code: GS-PRIMARY
    name: General Services Primary
    summary: Like the large rate, with slightly lower monthly and demand charges.
    suits: Loads of 500 kW or more that own their transformers.
    classes: [commercial, irrigation]
    minimum_stay_months: 12
    conditions: [Three-phase, Primary voltage, 500 kW or more]
    versions:
      - effective: 2022-03-15
        source: Page 17
        charges:
          - {label: Consumer charge, per: month, price: 23.00}
          - {label: Demand charge, per: kw, price: 5.93, demand: Highest 15 minutes}
          - {label: Energy, per: kwh, price: 0.073}
          - {label: Minimum charge, per: kw, price: 1.00, demand: Highest of the last 12 months, stage: minimum,
             unless: Net metering}
    aliases:
      - {code: "65", fact: primary_voltage}
      - {code: "65S", fact: snowmass_district}

  - code: GS-TOD
    name: General Services Time of Day
    summary: Electricity costs four times as much from 4 to 9 pm every day, and there is no demand charge.
    suits: Businesses and pumps of any size that use little between 4 and 9 pm.
    classes: [commercial, irrigation]
    minimum_stay_months: 12
    versions:
      - effective: 2022-03-15
        source: Page 19
        charges:
          - {label: Consumer charge, per: month, price: 12.00}
          - {label: On-peak energy, per: kwh, price: 0.240, window: On-peak}
          - {label: Off-peak energy, per: kwh, price: 0.060, window: Off-peak}
    aliases:
      - {code: "46"}
      - {code: "46N", program: net-metering}
      - {code: "46S", fact: snowmass_district}
      - {code: "46NS", fact: snowmass_district, program: net-metering}
      - {code: "47"}
      - {code: "47N", program: net-metering}
      - {code: "47S", fact: snowmass_district}
      - {code: "47NS", fact: snowmass_district, program: net-metering}
      - {code: "56"}
      - {code: "56N", program: net-metering}
      - {code: "56S", fact: snowmass_district}
      - {code: "56NS", fact: snowmass_district, program: net-metering}
      - {code: "57"}
      - {code: "57N", program: net-metering}
      - {code: "57S", fact: snowmass_district}
      - {code: "57NS", fact: snowmass_district, program: net-metering}

  - code: GS-TOTALIZED
    name: General Services Totalized
    summary: One large monthly charge and one price per kWh, for many facilities added together.
    suits: Vail Resorts, for its two ski areas.
    classes: [commercial]
    conditions: [Vail Resorts]
    versions:
      - effective: 2022-03-15
        source: Page 21
        charges:
          - {label: Consumer charge, per: month, price: 12325.00}
          - {label: Energy, per: kwh, price: 0.099}
    aliases:
      - {code: "68", fact: vail_resorts}
      - {code: "68S", fact: snowmass_district}

  - code: GS-SNOW
    name: General Services Snowmaking and Ski Lift
    summary: The cheapest kWh, and a high charge on the busiest 15 minutes of the month.
    suits: Aspen Ski Company's snowmaking and lifts.
    classes: [commercial]
    conditions: [Aspen Ski Company]
    versions:
      - effective: 2022-03-15
        source: Page 22
        charges:
          - {label: Consumer charge, per: month, price: 162.00}
          - {label: Demand charge, per: kw, price: 9.35, demand: Highest 15 minutes}
          - {label: Energy, per: kwh, price: 0.046}
          - {label: Minimum charge, per: kw, price: 1.00, demand: Highest of the last 12 months, stage: minimum,
             unless: Net metering}
    aliases:
      - {code: "66", fact: aspen_ski_company}
      - {code: "66S", fact: snowmass_district}
      - {code: "67", fact: aspen_ski_company}
      - {code: "67S", fact: snowmass_district}

  - code: GS-MULTI
    name: General Services Totalized Multiple Meter
    summary: The large rate's prices, with demand measured across all of a building's meters at once.
    suits: Buildings over 500 kW whose meters peak at different times.
    classes: [commercial]
    minimum_stay_months: 12
    conditions: [Several meters, Over 500 kW]
    versions:
      - effective: 2022-03-15
        source: Page 26
        charges:
          - {label: Base consumer charge, per: month, price: 100.00}
          - {label: Consumer charge, per: month, price: 28.00, times: totalized_meters}
          - {label: Demand charge, per: kw, price: 6.11, demand: Highest 15 minutes}
          - {label: Energy, per: kwh, price: 0.073}
          - {label: Minimum charge, per: kw, price: 1.00, demand: Highest of the last 12 months, stage: minimum,
             unless: Net metering}
    aliases:
      - {code: "69"}
      - {code: "69S", fact: snowmass_district}

  - code: GS-STREET
    name: Street, Highway and Area Lighting
    summary: A monthly price for each unmetered street light, by its size.
    suits: Towns and homeowners' associations that own their lights.
    classes: [lighting]
    conditions: [Street lighting]
    versions:
      - effective: 2022-03-15
        source: Page 23
        charges:
          - {label: 400 W street light, per: month, price: 22.85, times: street_lights_400}
          - {label: 250 W street light, per: month, price: 14.29, times: street_lights_250}
          - {label: 175 W street light, per: month, price: 10.00, times: street_lights_175}
          - {label: 150 W street light, per: month, price: 8.56, times: street_lights_150}
          - {label: 100 W street light, per: month, price: 5.71, times: street_lights_100}
          - {label: 76–150 W multiple-bulb light, per: month, price: 6.75, times: street_lights_multiple_bulb}
          - {label: Street light of up to 75 W, per: month, price: 2.92, times: street_lights_75}
    aliases:
      - {code: "70"}
      - {code: "70S", fact: snowmass_district}

  - code: GS-YARD
    name: Security Yard Lighting
    summary: A monthly price for each dusk-to-dawn light that Holy Cross fits and maintains.
    suits: Homes and businesses with a light on an existing pole.
    classes: [lighting]
    standard: true
    minimum_stay_months: 12
    versions:
      - effective: 2022-03-15
        source: Page 24
        charges:
          - {label: Yard light of up to 100 W, per: month, price: 7.84, times: yard_lights_small}
          - {label: Yard light over 100 W, per: month, price: 17.38, times: yard_lights_large}
    aliases:
      - {code: "71"}
      - {code: "71S", fact: snowmass_district}
      - {code: "72"}
      - {code: "72S", fact: snowmass_district}

  - code: GS-UNMETERED
    name: Unmetered Service
    summary: A monthly price for each watt, with a minimum for each device.
    suits: Small fixed loads of towns and homeowners' associations, where a meter is impractical.
    classes: [unmetered]
    standard: true
    versions:
      - effective: 2022-03-15
        source: Page 25
        charges:
          - {label: Devices by the watt, per: month, price: 0.061, times: device_watts}
          # The minimum is for each device, and up to 82 W it is more than the price by the watt.
          - {label: Devices at the minimum, per: month, price: 5.03, times: small_devices}
    aliases:
      - {code: "74"}
      - {code: "74S", fact: snowmass_district}

riders:
  - code: ECA
    name: Electric Cost Adjustment
    summary: An amount on every kWh, reset monthly so that Holy Cross meets its target margin.
    versions:
      - effective: 2022-03-15
        source: Page 28
        charges:
          - label: Electric cost adjustment
            per: kwh
            value: eca
            stage: adjustment
            rates: &metered
              [RES-SMALL, RES-LARGE, RES-TOD, GS-SMALL, GS-LARGE, GS-PRIMARY, GS-TOD, GS-TOTALIZED, GS-SNOW, GS-MULTI]
          # A base charge, so that a bill says when these kWh are not known.
          - {label: Electric cost adjustment, per: month, value: eca, times: assessed_kwh,
             rates: [GS-STREET, GS-YARD, GS-UNMETERED]}

  - code: WE-CARE
    name: WE CARE
    summary: 2% of the charges for electricity, which funds efficiency, conservation and renewable energy.
    versions:
      - effective: 2022-03-15
        source: Page 30
        charges:
          - {label: WE CARE surcharge, per: dollar, price: 0.02, stage: percentage}

  - code: CONTRACT-MINIMUM
    name: Contract Minimum
    summary: Where Holy Cross built a line to reach you, the bill is at least what your contract says.
    rates: *metered
    versions:
      - effective: 2022-03-15
        source: Each rate's Minimum Monthly Charge; Rule 3030 C
        charges:
          - {label: Contract minimum, per: month, value: contract_minimum, stage: minimum}
          - {label: Yearly contract minimum, per: month, value: seasonal_contract_minimum, stage: yearly-minimum}

  - code: LOSS-FACTOR
    name: Service Loss Factor
    summary: Billed kWh and kW are 2.1% higher where unmetered transformers lie ahead of the meter.
    rates: *metered
    conditions: [Loss factor]
    versions:
      - {effective: 2022-03-15, source: Page 52, units_percent: 2.1}

  - code: POWER-FACTOR
    name: Power Factor Adjustment
    summary: A penalty on the bill for a power factor under 95% that is not put right within a year of notice.
    rates: *metered
    versions:
      - effective: 2022-03-15
        source: Page 54
        charges:
          - {label: Power factor penalty, per: dollar, price: 0.10, stage: service, when: Penalty of 10%}
          - {label: Power factor penalty, per: dollar, price: 0.25, stage: service, when: Penalty of 25%}
          - {label: Power factor penalty, per: dollar, price: 0.01, times: power_factor_points, stage: service,
             when: Penalty of 1% a point}
          - {label: Power factor penalty, per: dollar, price: 0.02, times: power_factor_points, stage: service,
             when: Penalty of 2% a point}

  - code: MANUAL-READ
    name: Manual Meter Read
    summary: A fee for reading the meter by hand, lower on budget billing, when it is read quarterly.
    rates: [RES-SMALL, RES-LARGE, RES-TOD]
    conditions: [Read by hand]
    versions:
      - effective: 2022-03-15
        source: Page 55
        charges:
          - {label: Meter reading fee, per: month, price: 10.00, stage: service, unless: Budget billing}
          - {label: "Meter reading fee, quarterly reads", per: month, price: 3.33, stage: service, when: Budget billing}

  - code: DER-AGREEMENT
    name: Distributed Energy Resource Service Agreement
    summary: A fixed monthly charge that repays equipment, such as a battery, that Holy Cross paid for.
    rates: *metered
    versions:
      - effective: 2022-03-15
        source: Page 40
        charges:
          - {label: Equipment service agreement, per: month, value: equipment_charge, stage: service}

  - code: FRANCHISE
    name: Franchise or Utility Occupation Tax
    summary: What your town charges Holy Cross, passed on as a share of the bill. The book prints no rates.
    versions:
      - effective: 2022-03-15
        source: Page 31
        charges:
          - {label: Franchise fee, per: dollar, value: franchise_aspen, stage: franchise, when: In Aspen}
          - {label: Franchise fee, per: dollar, value: franchise_avon, stage: franchise, when: In Avon}
          - {label: Franchise fee, per: dollar, value: franchise_basalt, stage: franchise, when: In Basalt}
          - {label: Franchise fee, per: dollar, value: franchise_carbondale, stage: franchise, when: In Carbondale}
          - {label: Franchise fee, per: dollar, value: franchise_eagle, stage: franchise, when: In Eagle}
          - {label: Franchise fee, per: dollar, value: franchise_gypsum, stage: franchise, when: In Gypsum}
          - {label: Franchise fee, per: dollar, value: franchise_marble, stage: franchise, when: In Marble}
          - {label: Franchise fee, per: dollar, value: franchise_minturn, stage: franchise, when: In Minturn}
          - {label: Franchise fee, per: dollar, value: franchise_snowmass_village, stage: franchise, when: In Snowmass Village}
          - {label: Franchise fee, per: dollar, value: franchise_vail, stage: franchise, when: In Vail}

  - code: SNOWMASS
    name: Snowmass Underground Surcharge
    summary: A share of the bill that pays for burying lines around Snowmass. The book prints no rate.
    conditions: [Snowmass district]
    versions:
      - effective: 2022-03-15
        source: Page 51
        charges:
          - {label: Snowmass underground surcharge, per: dollar, value: snowmass_surcharge, stage: franchise}

  - code: TAXES
    name: Taxes
    summary: Sales tax, and any special tax on Holy Cross that it passes on. The book prints no rates.
    versions:
      - effective: 2022-03-15
        source: Page 53
        charges:
          - {label: Special taxes, per: dollar, value: special_taxes, stage: tax}
          - {label: Sales tax, per: dollar, value: sales_tax, stage: tax, source: Not printed}

programs:
  - code: net-metering
    kind: net-metering
    name: Renewable Energy Net Metering
    summary: Surplus kWh are banked against later bills. What is left each March is paid out, or rolled over.
    suits: Systems of up to 25 kW. Applying is free up to 12 kW, and $100 above that.
    source: Page 32
    rates: [RES-SMALL, RES-LARGE, RES-TOD, GS-SMALL, GS-LARGE, GS-TOD]
    excludes: [distributed-generation, renewable-generation]
    max_kw: 25
    max_percent_of_use: 200
    settlement_month: 3
    rollover_allowed: true
    time_of_day_banks_printed: true
    versions:
      - effective: 2022-03-15
        source: Page 32
        charges:
          - {label: Yearly payout of banked energy, per: kwh-banked, value: avoided_cost, credit: true, stage: credit}

  - code: distributed-generation
    kind: net-billing
    name: Distributed Energy Resource Generation Service
    summary: You pay the full price for what you draw, and Holy Cross buys what you send out at its wholesale cost.
    suits: Systems of over 25 and up to 500 kW, or smaller ones that make more than 120% of your use.
    source: Page 34
    rates: &net_billed [RES-SMALL, RES-LARGE, GS-SMALL, GS-LARGE]
    excludes: [renewable-generation]
    min_kw: 25
    max_kw: 500
    min_percent_of_use: 120
    either_minimum: true
    versions:
      - effective: 2022-03-15
        source: Page 35
        charges:
          - {label: Generation consumer charge, per: month, price: 18.00, stage: credit}  # that of GS-SMALL
          - {label: Credit management fee, per: month, value: credit_management_fee, stage: credit}
          - {label: Energy bought from you, per: kwh-received, value: avoided_cost, credit: true, stage: credit}

  - code: renewable-generation
    kind: net-billing
    name: Renewable Generation Service
    summary: You pay the full price for what you draw, and Holy Cross buys what you send out at a price that rises yearly.
    suits: Solar systems of 50 to 500 kW that applied by the end of 2018.
    source: Page 36
    rates: *net_billed
    closed: true
    min_kw: 50
    max_kw: 500
    min_percent_of_use: 120
    versions:
      - effective: 2022-03-15
        source: Page 38
        charges:
          - {label: Generation consumer charge, per: month, price: 18.00, stage: credit}  # that of GS-SMALL
          - {label: Energy bought from you, per: kwh-received, value: generation_price, credit: true, stage: credit,
             unless: Second generation price}
          - {label: Energy bought from you, per: kwh-received, value: generation_price_second, credit: true,
             stage: credit, when: Second generation price}

  - code: green-power
    kind: green-power
    name: Green Power
    summary: Buy wind, hydroelectric or solar energy in blocks of 100 kWh, or for all that is not already renewable.
    suits: Members who want renewable energy without panels. Above 200,000 kWh a year you may be held to blocks.
    source: Page 39
    conditions: [Smart meter]
    excludes: [renewable-generation, prepaid, budget-billing]
    minimum_stay_months: 12
    min_percent: 100  # all of it, or blocks
    percent_step: 100
    block_kwh: 100
    max_percent_of_use: 120
    versions:
      - effective: 2022-03-15
        source: Page 39
        charges:
          - {label: Wind power, per: kwh-green, price: 0.0125, option: wind, stage: green,
             times_rest_of: renewable_share}
          - {label: Hydroelectric power, per: kwh-green, price: 0.0175, option: hydroelectric, stage: green,
             times_rest_of: renewable_share}
          - {label: Solar power, per: kwh-green, price: 0.0200, option: solar, stage: green,
             times_rest_of: renewable_share}
          - {label: Wind power blocks, per: green-block, price: 1.25, option: wind, stage: green}
          - {label: Hydroelectric power blocks, per: green-block, price: 1.75, option: hydroelectric, stage: green}
          - {label: Solar power blocks, per: green-block, price: 2.00, option: solar, stage: green}

  - code: peak-time-rebate
    kind: rebate
    name: Peak Time Rebate
    summary: Earn $1.00 or 50 cents for each kWh that you save in the peak hours that Holy Cross calls.
    suits: Anyone who can cut back for two or three hours, mostly between 4 and 9 pm. There is no penalty.
    source: Page 45
    rates: *metered
    conditions: [Smart meter]
    assumed: &baseline >-
      The book leaves the baseline to Holy Cross. Here it is your use in the same hours of the ten latest like
      days without an event.
    versions:
      - effective: 2022-03-15
        source: Page 45
        charges:
          - {label: Critical peak rebate, per: kwh-saved, price: -1.00, event: critical-rebate, stage: credit}
          - {label: High peak rebate, per: kwh-saved, price: -0.50, event: high-rebate, stage: credit}

  - code: dynamic-pricing
    kind: rebate
    name: Dynamic Renewable Pricing
    summary: Earn a credit for each extra kWh that you use when Holy Cross has renewable energy to spare.
    suits: Loads that can run at night or in the early afternoon on a day's notice.
    source: Page 48
    rates: *metered
    conditions: [Smart meter]
    assumed: *baseline
    versions:
      - effective: 2022-03-15
        source: Page 48
        charges:
          # The book prints no price: each event is announced, and recorded, with its own.
          - {label: Dynamic pricing credit, per: kwh-added, price: 0, event: dynamic-rebate, stage: credit}

  - code: distribution-flexibility
    kind: rebate
    name: Distribution Flexibility
    summary: A bill credit, set by written agreement, for letting Holy Cross control a battery or other device.
    source: Page 43
    rates: *metered
    versions:
      - effective: 2022-03-15
        source: Page 43
        charges:
          - {label: Distribution flexibility credit, per: month, value: flexibility_credit, credit: true, stage: credit}

  - code: prepaid
    kind: prepaid
    name: Prepaid Metering
    summary: Pay ahead at the same prices, with no deposit. Power stops if your balance runs out.
    suits: Homes that would rather make small payments than get a monthly bill.
    source: Page 56
    classes: [residential]
    rates: [RES-SMALL]
    conditions: [Smart meter]
    excludes: [net-metering, renewable-generation, budget-billing]
    minimum_payment: 5.00
    warning_days: 5
    debt_share_percent: 50
    assumed: The book asks for a minimum balance to start or to reconnect, but does not say how much it is.

  - code: budget-billing
    kind: budget-billing
    name: Budget Billing
    summary: Eleven equal payments, each a tenth of last year's bills, and a twelfth that settles the difference.
    suits: Single homes with a year of bills paid on time.
    source: Rule 5140 B
    classes: [residential]
    excludes: [net-metering, renewable-generation]
    budget_method: fixed
    budget_divisor: 10

fees:
  - {label: Connection or transfer with a visit, amount: 25.00, source: Page 59}
  - {label: Transfer without a visit, amount: 10.00, source: Page 59}
  - {label: After-hours connection with a visit, amount: 150.00, note: $100 may be asked in advance too., source: Page 59}
  - {label: "After-hours connection, remote", amount: 25.00, source: Page 59, waived_by_prepaid: true}
  - label: Unnecessary visit
    amount: 75.00
    note: For each employee and hour, and at least two hours outside service hours.
    source: Page 59
  - {label: Changing to a meter that is read by hand, amount: 75.00, note: For each employee and hour., source: Page 59}
  - {label: Repeat solar inspection, amount: 75.00, note: For each employee and hour., source: Page 59}
  - {label: Applying to connect a generator of up to 12 kW, amount: 0.00, source: Page 60}
  - {label: Applying to connect a generator of over 12 and up to 100 kW, amount: 100.00, panels_above_kw: 12,
     source: Page 60}
  - {label: Applying to connect a generator of over 100 kW, amount: 250.00, panels_above_kw: 100, source: Page 60}
  - {label: Late payment, amount: 5.00, source: Page 61}
  - {label: Collection, amount: 15.00, source: Page 61}
  - {label: Visit to collect or disconnect, amount: 25.00, source: Page 61}
  - {label: Returned check, amount: 35.00, note: A foreign bank's fees are passed on too., source: Page 62}
  - {label: Third declined card payment in a year, amount: 15.00, source: Page 62}
  - {label: Breaking the rules after written notice, amount: 50.00, note: "At most, for each day.", source: Page 63}
  - label: Diverting power or interfering with the meter
    amount: 100.00
    note: $500 the second time, and up to $5,000 after that, besides the energy and the costs.
    source: Page 63
  - label: Deposit
    note: Up to three times your highest monthly bill. Automatic payment or a credit reference can stand in for it.
    source: Rule 5130 A
    waived_by_prepaid: true
  - {label: Meter test, note: "At cost, if the meter is accurate and was tested in the last year.", source: Rule 4004}
  - {label: Line extension, note: "At cost, less an allowance of up to $1,000.", source: Rule 3030}

doubts:
  - about: RES-TOD
    text: >-
      This sheet sets no size limit, but Residential Large is required of homes from 50 kW. Time of Day is offered
      only below that.
  - about: GS-MULTI
    text: The sheet has a base consumer charge and a consumer charge. The second is taken to be for each meter.
  - about: POWER-FACTOR
    text: The monthly billing on which the penalty falls is taken to include WE CARE, and to leave out taxes.
  - about: renewable-generation
    text: >-
      The purchase prices are printed only for 2017, with a rise of 2% each January. They are compounded here and
      rounded to five places, up to 2035.
  - about: renewable-generation
    text: The second worked example prints a demand price of $6.8113. Only $6.11 gives its total of $976.29.
  - about: distributed-generation
    text: >-
      The generation consumer charge is taken off the payment for your energy, as in the book's examples for
      Renewable Generation Service. WE CARE and taxes are not added to it.
  - about: dynamic-pricing
    text: >-
      The pilot, for twenty businesses of 50 kW or more, ran to the end of 2021. The book does not say who has been
      let in since, so it can be tried on any metered rate.

climate:
  station: Eagle County Airport, Colorado
  source: Monthly means of NREL's typical meteorological year (TMY3) for station 724675
  latitude: 39.65
  longitude: -106.917
  elevation_m: 1980
  months:
    - {month: 1, ghi_kwh_m2_day: 2.38, dni_kwh_m2_day: 3.95, morning_share: 0.48, albedo: 0.20,
       temperature_c: -8.4, daily_range_c: 15.1, day_to_day_c: 4.6, wind_m_s: 1.4}
    - {month: 2, ghi_kwh_m2_day: 3.17, dni_kwh_m2_day: 4.53, morning_share: 0.46, albedo: 0.20,
       temperature_c: -3.8, daily_range_c: 15.4, day_to_day_c: 4.8, wind_m_s: 2.0}
    - {month: 3, ghi_kwh_m2_day: 4.33, dni_kwh_m2_day: 4.90, morning_share: 0.51, albedo: 0.20,
       temperature_c: 1.3, daily_range_c: 14.2, day_to_day_c: 2.9, wind_m_s: 2.7}
    - {month: 4, ghi_kwh_m2_day: 5.69, dni_kwh_m2_day: 6.08, morning_share: 0.52, albedo: 0.20,
       temperature_c: 6.8, daily_range_c: 18.8, day_to_day_c: 3.3, wind_m_s: 2.7}
    - {month: 5, ghi_kwh_m2_day: 6.25, dni_kwh_m2_day: 5.94, morning_share: 0.58, albedo: 0.20,
       temperature_c: 11.2, daily_range_c: 18.5, day_to_day_c: 3.9, wind_m_s: 3.4}
    - {month: 6, ghi_kwh_m2_day: 7.55, dni_kwh_m2_day: 8.59, morning_share: 0.54, albedo: 0.20,
       temperature_c: 16.9, daily_range_c: 19.2, day_to_day_c: 2.0, wind_m_s: 3.1}
    - {month: 7, ghi_kwh_m2_day: 6.74, dni_kwh_m2_day: 6.58, morning_share: 0.57, albedo: 0.20,
       temperature_c: 19.4, daily_range_c: 18.2, day_to_day_c: 1.9, wind_m_s: 2.5}
    - {month: 8, ghi_kwh_m2_day: 5.94, dni_kwh_m2_day: 6.30, morning_share: 0.61, albedo: 0.20,
       temperature_c: 17.6, daily_range_c: 17.2, day_to_day_c: 1.6, wind_m_s: 2.3}
    - {month: 9, ghi_kwh_m2_day: 5.23, dni_kwh_m2_day: 6.47, morning_share: 0.50, albedo: 0.20,
       temperature_c: 12.7, daily_range_c: 17.5, day_to_day_c: 2.0, wind_m_s: 2.6}
    - {month: 10, ghi_kwh_m2_day: 3.90, dni_kwh_m2_day: 5.64, morning_share: 0.51, albedo: 0.20,
       temperature_c: 6.9, daily_range_c: 16.9, day_to_day_c: 3.5, wind_m_s: 2.2}
    - {month: 11, ghi_kwh_m2_day: 2.58, dni_kwh_m2_day: 4.11, morning_share: 0.47, albedo: 0.20,
       temperature_c: 0.4, daily_range_c: 14.6, day_to_day_c: 3.7, wind_m_s: 2.5}
    - {month: 12, ghi_kwh_m2_day: 1.98, dni_kwh_m2_day: 3.77, morning_share: 0.55, albedo: 0.20,
       temperature_c: -6.8, daily_range_c: 12.1, day_to_day_c: 6.1, wind_m_s: 1.5}
