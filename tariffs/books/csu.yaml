# Colorado Springs Utilities. Prices are on sheets 2 to 2.23, a column for each year; terms follow from sheet 3.
# A version that gives only `prices` keeps the charges of the one before it. A charge marked &name is repeated
# wherever *name stands.
format: 1
slug: csu
name: Colorado Springs Utilities
timezone: America/Denver
title: Electric Rate Schedules
published: 2026-04-01
about: >-
  The city council has set prices from October 2025, and for each January to 2029. The electric cost adjustment
  and the capacity charge can change in any month; the book gives those of April and January 2026. Its charges
  for energy and its daily charge are both printed as "Access and Facilities".
how_to_switch: >-
  Ask Colorado Springs Utilities for the rate by name, using the phone number or website on your bill. A home or
  small business that picks Energy-Wise Plus or Fixed Seasonal stays on it for at least twelve bills. A larger
  business's choice runs to December 31, and renews for a year unless it gives 30 days' written notice. Once you
  leave a frozen rate, only net metering lets you back.
download_help: >-
  Sign in to your account at csu.org, open your electric usage, and look for a download or export. Take the last
  twelve months or more, by the hour or finer. If you find none, ask the utility to send you the readings.

holiday_calendars:
  - name: Six holidays as observed
    holidays: [New Year's Day, Memorial Day, Independence Day, Labor Day, Thanksgiving Day, Christmas Day]
    observed: true

seasons:
  - {name: Summer, months: [6, 7, 8, 9]}
  - {name: Winter, months: [10, 11, 12, 1, 2, 3, 4, 5]}
  # ETLO and ETLW
  - {name: May to October, months: [5, 6, 7, 8, 9, 10]}
  - {name: November to April, months: [11, 12, 1, 2, 3, 4]}

windows:
  - name: On-peak
    hours:
      - {start: "17:00", end: "21:00", days: [mon, tue, wed, thu, fri], except_holidays: Six holidays as observed}
  - {name: Off-peak, outside: [On-peak]}
  - {name: Off-peak saver, hours: [{start: "09:00", end: "13:00"}]}
  - {name: Off-peak (Plus), outside: [On-peak, Off-peak saver]}
  - name: On-peak (ETC and ETL)
    hours:
      - {start: "16:00", end: "22:00", days: [mon, tue, wed, thu, fri], months: [10, 11, 12, 1, 2, 3],
         except_holidays: Six holidays as observed}
      - {start: "11:00", end: "18:00", days: [mon, tue, wed, thu, fri], months: [4, 5, 6, 7, 8, 9],
         except_holidays: Six holidays as observed}
  - {name: Off-peak (ETC and ETL), outside: [On-peak (ETC and ETL)]}
  # Public chargers keep no holidays.
  - {name: On-peak (charging), hours: [{start: "17:00", end: "21:00", days: [mon, tue, wed, thu, fri]}]}
  - {name: Off-peak (charging), outside: [On-peak (charging)]}

facts:
  - {name: meter_opt_out, question: "Have you opted out of an automated meter?", kind: yes-no, default: false,
     help: "Few homes have. If you can download your use by the hour, you have not."}
  # Businesses
  - {name: peak_kw, question: "What is the highest demand on your last twelve bills?", kind: number, unit: kW,
     help: "Leave it blank to use your readings. If you expect to reach 10,000 kW within ten years, give that figure."}
  - {name: power_factor, question: "What is your power factor?", kind: number, at_most: 1,
     help: "A number such as 0.92, from your bill. Below 0.95 it raises an industrial rate's demand."}
  - {name: voltage, question: "At what voltage do you take power?", kind: choice, default: secondary,
     choices: [secondary, primary, transmission],
     help: "Nearly everyone's is secondary. With the other two, you own the transformers."}
  - {name: totalized_meters, question: "How many meters are added together under a totalization contract?",
     kind: number, unit: meter, default: 0}
  - {name: enhanced_power_kw, question: "What peak demand does your Enhanced Power contract project?",
     kind: number, unit: kW, default: 0, help: Leave it at 0 if you have no such contract.}
  - {name: interruptible, question: "Do you have an interruptible service agreement?", kind: yes-no, default: false}
  # Large loads
  - {name: large_load_established, kind: yes-no, default: false,
     question: "Are the first ten years of your large load agreement over, or is its collateral waived?"}
  - {name: contract_kw, question: "What demand does your large load agreement set for this year?",
     kind: number, unit: kW}
  - {name: contract_kwh, question: "What monthly energy does your large load agreement set?",
     kind: number, unit: kWh, help: Leave it blank once the first ten years are over.}
  - {name: market_supply, question: "Is your large load supplied through a market agreement?", kind: yes-no,
     default: false}
  # Military
  - {name: meters, question: "How many main meters serve the installation?", kind: number, unit: meter, default: 1}
  - {name: wheeled, question: "Are these readings only of power that the utility wheels for you?", kind: yes-no,
     default: false}
  - {name: hydro_kwh, question: "How much hydroelectric energy do you buy in a month?", kind: number, unit: kWh,
     default: 0, help: Fort Carson only. Leave this energy out of the readings that you upload.}
  - {name: academy_solar, question: "Does this account pay for the Air Force Academy's solar array?",
     kind: yes-no, default: false}
  # Public charging
  - {name: idle_minutes, question: "For how many minutes a month does the car stay plugged in after charging?",
     kind: number, unit: minute, default: 0, help: Leave out the first 15 minutes after each charge.}
  # Signals and street lights
  - {name: traffic_signals, question: "Is this account for traffic signals?", kind: yes-no, default: false}
  - {name: mercury_175_wood, question: "How many 175 W mercury vapor lights (wood or fiberglass)?", kind: number, unit: pole, default: 0}
  - {name: mercury_175_ornamental, question: "How many 175 W mercury vapor lights (ornamental)?", kind: number, unit: pole, default: 0}
  - {name: mercury_175_wallpack, question: "How many 175 W mercury vapor lights (wallpack)?", kind: number, unit: pole, default: 0}
  - {name: mercury_400_wood, question: "How many 400 W mercury vapor lights (wood or fiberglass)?", kind: number, unit: pole, default: 0}
  - {name: mercury_400_ornamental, question: "How many 400 W mercury vapor lights (ornamental)?", kind: number, unit: pole, default: 0}
  - {name: mercury_700_wood, question: "How many 700 W mercury vapor lights (wood or fiberglass)?", kind: number, unit: pole, default: 0}
  - {name: mercury_700_ornamental, question: "How many 700 W mercury vapor lights (ornamental)?", kind: number, unit: pole, default: 0}
  - {name: mercury_1000_wood, question: "How many 1000 W mercury vapor lights (wood or fiberglass)?", kind: number, unit: pole, default: 0}
  - {name: mercury_1000_ornamental, question: "How many 1000 W mercury vapor lights (ornamental)?", kind: number, unit: pole, default: 0}
  - {name: sodium_70_wood, question: "How many 70 W sodium lights (wood or fiberglass)?", kind: number, unit: pole, default: 0}
  - {name: sodium_70_wallpack, question: "How many 70 W sodium lights (wallpack)?", kind: number, unit: pole, default: 0}
  - {name: sodium_70_decorative, question: "How many 70 W sodium lights (decorative)?", kind: number, unit: pole, default: 0}
  - {name: sodium_100_wood, question: "How many 100 W sodium lights (wood or fiberglass)?", kind: number, unit: pole, default: 0}
  - {name: sodium_100_ornamental, question: "How many 100 W sodium lights (ornamental)?", kind: number, unit: pole, default: 0}
  - {name: sodium_100_decorative, question: "How many 100 W sodium lights (decorative)?", kind: number, unit: pole, default: 0}
  - {name: sodium_100_decorative_double, question: "How many 100 W sodium lights (decorative double)?", kind: number, unit: pole, default: 0}
  - {name: sodium_150_wood, question: "How many 150 W sodium lights (wood or fiberglass)?", kind: number, unit: pole, default: 0}
  - {name: sodium_150_decorative, question: "How many 150 W sodium lights (decorative)?", kind: number, unit: pole, default: 0}
  - {name: sodium_150_decorative_double, question: "How many 150 W sodium lights (decorative double)?", kind: number, unit: pole, default: 0}
  - {name: sodium_250_wood, question: "How many 250 W sodium lights (wood or fiberglass)?", kind: number, unit: pole, default: 0}
  - {name: sodium_250_ornamental, question: "How many 250 W sodium lights (ornamental)?", kind: number, unit: pole, default: 0}
  - {name: sodium_250_double, question: "How many 250 W sodium lights (double)?", kind: number, unit: pole, default: 0}
  - {name: sodium_250_wallpack, question: "How many 250 W sodium lights (wallpack)?", kind: number, unit: pole, default: 0}
  - {name: sodium_400_wood, question: "How many 400 W sodium lights (wood or fiberglass)?", kind: number, unit: pole, default: 0}
  - {name: sodium_400_ornamental, question: "How many 400 W sodium lights (ornamental)?", kind: number, unit: pole, default: 0}
  - {name: sodium_400_double, question: "How many 400 W sodium lights (double)?", kind: number, unit: pole, default: 0}
  - {name: induction_150_wallpack, question: "How many 150 W induction lights (wallpack)?", kind: number, unit: pole, default: 0}
  - {name: led_100_wood, question: "How many 100 W-equivalent LED lights (wood or fiberglass)?", kind: number, unit: pole, default: 0}
  - {name: led_100_decorative, question: "How many 100 W-equivalent LED lights (decorative)?", kind: number, unit: pole, default: 0}
  - {name: led_100_decorative_double, question: "How many 100 W-equivalent LED lights (decorative double)?", kind: number, unit: pole, default: 0}
  - {name: led_100_ornamental, question: "How many 100 W-equivalent LED lights (ornamental)?", kind: number, unit: pole, default: 0}
  - {name: led_100_double, question: "How many 100 W-equivalent LED lights (double)?", kind: number, unit: pole, default: 0}
  - {name: led_150_wood, question: "How many 150 W-equivalent LED lights (wood or fiberglass)?", kind: number, unit: pole, default: 0}
  - {name: led_150_decorative, question: "How many 150 W-equivalent LED lights (decorative)?", kind: number, unit: pole, default: 0}
  - {name: led_150_decorative_double, question: "How many 150 W-equivalent LED lights (decorative double)?", kind: number, unit: pole, default: 0}
  - {name: led_250_wood, question: "How many 250 W-equivalent LED lights (wood or fiberglass)?", kind: number, unit: pole, default: 0}
  - {name: led_250_ornamental, question: "How many 250 W-equivalent LED lights (ornamental)?", kind: number, unit: pole, default: 0}
  - {name: led_250_double, question: "How many 250 W-equivalent LED lights (double)?", kind: number, unit: pole, default: 0}
  - {name: led_400_wood, question: "How many 400 W-equivalent LED lights (wood or fiberglass)?", kind: number, unit: pole, default: 0}
  - {name: led_400_ornamental, question: "How many 400 W-equivalent LED lights (ornamental)?", kind: number, unit: pole, default: 0}
  - {name: led_400_double, question: "How many 400 W-equivalent LED lights (double)?", kind: number, unit: pole, default: 0}

values:
  # Sheet 2.17
  - {name: eca, label: Electric cost adjustment (fixed), unit: $ per kWh, review: quarterly,
     amounts: [{effective: 2026-04-01, amount: 0.0233}]}
  - {name: eca_on_peak, label: Electric cost adjustment (Standard on-peak), unit: $ per kWh, review: quarterly,
     amounts: [{effective: 2026-04-01, amount: 0.0411}]}
  - {name: eca_off_peak, label: Electric cost adjustment (Standard off-peak), unit: $ per kWh, review: quarterly,
     amounts: [{effective: 2026-04-01, amount: 0.0206}]}
  - {name: eca_plus_on_peak, label: Electric cost adjustment (Plus on-peak), unit: $ per kWh, review: quarterly,
     amounts: [{effective: 2026-04-01, amount: 0.0500}]}
  - {name: eca_plus_off_peak, label: Electric cost adjustment (Plus off-peak), unit: $ per kWh, review: quarterly,
     amounts: [{effective: 2026-04-01, amount: 0.0200}]}
  - {name: eca_plus_saver, label: Electric cost adjustment (Plus off-peak saver), unit: $ per kWh, review: quarterly,
     amounts: [{effective: 2026-04-01, amount: 0.0160}]}
  - {name: green_power_price, label: Green power price, unit: $ per kWh, review: quarterly,
     amounts: [{effective: 2026-04-01, amount: 0.0362}]}
  # Sheet 2.18
  - {name: ecc_residential, label: Electric capacity charge (residential), unit: $ per kWh, review: yearly,
     amounts: [{effective: 2026-01-01, amount: 0.0066}]}
  - {name: ecc_e1c, label: Electric capacity charge (E1C), unit: $ per kWh, review: yearly,
     amounts: [{effective: 2026-01-01, amount: 0.0066}]}
  - {name: ecc_enm, label: Electric capacity charge (ENM), unit: $ per kWh, review: yearly,
     amounts: [{effective: 2026-01-01, amount: 0.0066}]}
  - {name: ecc_ecs, label: Electric capacity charge (ECS rates), unit: $ per kWh, review: yearly,
     amounts: [{effective: 2026-01-01, amount: 0.0066}]}
  - {name: ecc_e2c, label: Electric capacity charge (E2C and ETC), unit: $ per kWh, review: yearly,
     amounts: [{effective: 2026-01-01, amount: 0.0056}]}
  - {name: ecc_ecm, label: Electric capacity charge (ECM rates), unit: $ per kWh, review: yearly,
     amounts: [{effective: 2026-01-01, amount: 0.0056}]}
  - {name: ecc_ecl, label: Electric capacity charge (ECL rates), unit: $ per kWh, review: yearly,
     amounts: [{effective: 2026-01-01, amount: 0.0056}]}
  - {name: ecc_etl, label: Electric capacity charge (ETL rates), unit: $ per kWh, review: yearly,
     amounts: [{effective: 2026-01-01, amount: 0.0048}]}
  - {name: ecc_eis, label: Electric capacity charge (EIS rates), unit: $ per kWh, review: yearly,
     amounts: [{effective: 2026-01-01, amount: 0.0048}]}
  - {name: ecc_e8t, label: Electric capacity charge (E8T rates), unit: $ per kWh, review: yearly,
     amounts: [{effective: 2026-01-01, amount: 0.0045}]}
  - {name: ecc_e8s, label: Electric capacity charge (E8S rates), unit: $ per kWh, review: yearly,
     amounts: [{effective: 2026-01-01, amount: 0.0053}]}
  - {name: ecc_elg, label: Electric capacity charge (ELG rates), unit: $ per kWh, review: yearly,
     amounts: [{effective: 2026-01-01, amount: 0.0036}]}
  - {name: ecc_etx, label: Electric capacity charge (ETX), unit: $ per kWh, review: yearly,
     amounts: [{effective: 2026-01-01, amount: 0.0034}]}
  - {name: ecc_ecd, label: Electric capacity charge (ECD rates), unit: $ per kWh, review: yearly,
     amounts: [{effective: 2026-01-01, amount: 0.0046}]}
  - {name: ecc_e2t, label: Electric capacity charge (E2T), unit: $ per kWh, review: yearly,
     amounts: [{effective: 2026-01-01, amount: 0.0032}]}
  - {name: ecc_e7sl, label: Electric capacity charge (E7SL), unit: $ per kWh, review: yearly,
     amounts: [{effective: 2026-01-01, amount: 0.0032}]}
  - {name: ecc_ell, label: Electric capacity charge (ELL), unit: $ per kWh, review: yearly,
     amounts: [{effective: 2026-01-01, amount: 0.0036}]}
  # Sheet 2.19
  - name: reserved_capacity_price
    label: Enhanced power reserved capacity charge
    unit: $ per kW a day
    amounts:
      - {effective: 2025-10-01, amount: 0.0333}
      - {effective: 2026-01-01, amount: 0.0355}
      - {effective: 2027-01-01, amount: 0.0378}
      - {effective: 2028-01-01, amount: 0.0403}
      - {effective: 2029-01-01, amount: 0.0429}
  # Not printed
  - {name: sales_tax, label: Sales tax, unit: fraction, help: 0.04 is 4%. Enter 0 where none is due.}
  - {name: garden_credit_ell, label: Solar garden credit for large loads, unit: $ per kWh, from_account: true}
  - {name: garden_incentive, label: Solar garden incentive, unit: $ per kWh, from_account: true, optional: true,
     help: "The performance-based incentive in your garden contract, unless you assigned it to the garden."}
  - {name: enhanced_power_upkeep, label: Enhanced power operations and maintenance, unit: $ a month,
     from_account: true}
  - {name: purchased_energy_price, label: Market agreement energy price, unit: $ per kWh, from_account: true}
  - {name: purchased_capacity_price, label: Market agreement capacity price, unit: $ per kW a day,
     from_account: true}

conditions:
  - {name: Net metering, program: net-metering, says: Open to those with net-metered solar panels.}
  - {name: Standard meter, fact: meter_opt_out, opposite: true,
     says: Not for homes that have opted out of an automated meter.}
  - {name: Under 10 kW, fact: peak_kw, measure: peak-kw, below: 10,
     says: "Only where the highest demand in the last twelve months is under 10 kW."}
  - {name: 10 to 50 kW, fact: peak_kw, measure: peak-kw, at_least: 10, below: 50,
     says: "Only where the highest demand in the last twelve months is at least 10 kW and under 50 kW."}
  - {name: 50 to 100 kW, fact: peak_kw, measure: peak-kw, at_least: 50, below: 100,
     says: "Only where the highest demand in the last twelve months is at least 50 kW and under 100 kW."}
  - {name: 100 to 500 kW, fact: peak_kw, measure: peak-kw, at_least: 100, below: 500,
     says: "Only where the highest demand in the last twelve months is at least 100 kW and under 500 kW."}
  - {name: 500 to 4000 kW, fact: peak_kw, measure: peak-kw, at_least: 500, below: 4000,
     says: "Only where the highest demand in the last twelve months is at least 500 kW and under 4,000 kW."}
  - {name: 4000 to 10000 kW, fact: peak_kw, measure: peak-kw, at_least: 4000, below: 10000,
     says: "Only where the highest demand in the last twelve months is at least 4,000 kW and under 10,000 kW."}
  - {name: Under 500 kW, fact: peak_kw, measure: peak-kw, below: 500,
     says: "Only where the highest demand in the last twelve months is under 500 kW."}
  - {name: 4000 kW or more, fact: peak_kw, measure: peak-kw, at_least: 4000,
     says: "Only where the highest demand in the last twelve months is 4,000 kW or more."}
  - {name: 10000 kW or more, fact: peak_kw, measure: peak-kw, at_least: 10000,
     says: "Only where the highest demand in the last twelve months is 10,000 kW or more, or is expected to be within ten years."}
  - {name: Up to 33 kWh a day, measure: daily-kwh, at_most: 33,
     says: Only where no bill in the last twelve averaged more than 33 kWh a day.}
  - {name: 33 to 1000 kWh a day, measure: daily-kwh, above: 33, below: 1000,
     says: "Only where the highest of the last twelve bills averaged over 33 and under 1,000 kWh a day."}
  - {name: 1000 kWh a day or more, measure: daily-kwh, at_least: 1000,
     says: "Only where a bill in the last twelve averaged 1,000 kWh a day or more."}
  - {name: Mostly summer use, measure: season-share, season: May to October, at_least: 0.75,
     says: Only where three quarters or more of a year's use falls in May to October.}
  - {name: Mostly winter use, measure: season-share, season: November to April, at_least: 0.75,
     says: Only where three quarters or more of a year's use falls in November to April.}
  - {name: Load factor of 75%, measure: load-factor, at_least: 0.75,
     says: Only where the year's average load is at least 75% of its peak.}
  - {name: Primary voltage, fact: voltage, one_of: [primary], says: Only for sites served at primary voltage.}
  - {name: Transmission voltage, fact: voltage, one_of: [transmission],
     says: Only for sites served at 115 or 230 kV through their own transformers.}
  - {name: Totalized, fact: totalized_meters, above: 1, says: Only with a contract to add several meters together.}
  - {name: Enhanced power, fact: enhanced_power_kw, above: 0, says: Only with an Enhanced Power contract.}
  - {name: Interruptible contract, fact: interruptible, says: Only with an interruptible service agreement.}
  - {name: Past the first ten years, fact: large_load_established}
  - {name: Market supply, fact: market_supply}
  - {name: Wheeled, fact: wheeled, says: Only for power that is bought elsewhere and carried by the utility.}
  - {name: Not wheeled, fact: wheeled, opposite: true, says: Only for power that the utility itself supplies.}
  - {name: Buys hydroelectric power, fact: hydro_kwh, above: 0, says: "Only for Fort Carson, by contract."}
  - {name: Academy solar, fact: academy_solar, says: "Only for the Air Force Academy, by contract."}
  - {name: Traffic signals, fact: traffic_signals, says: Only for traffic signals.}
  - {name: Not traffic signals, fact: traffic_signals, opposite: true, says: Only for street lights.}

# Sheet 3. All are 15-minute averages.
demands:
  - {name: Billing demand}
  - {name: Maximum demand, power_factor: 0.95}
  - {name: Demand with a 68% ratchet, power_factor: 0.95, ratchet_percent: 68}
  - {name: On-peak demand, window: On-peak, power_factor: 0.95}
  - {name: Off-peak demand, window: Off-peak, power_factor: 0.95, ratchet_percent: 68, ratchet_basis: any-hour,
     less: On-peak demand}
  - {name: On-peak demand (ETL), window: On-peak (ETC and ETL), power_factor: 0.95}
  - {name: Off-peak demand (ETL), window: Off-peak (ETC and ETL), power_factor: 0.95, ratchet_percent: 68,
     ratchet_basis: any-hour, less: On-peak demand (ETL)}
  - {name: Off-peak demand (ETX), window: Off-peak, power_factor: 0.95, less: On-peak demand}
  - {name: Large-load demand, power_factor: 0.95, ratchet_percent: 100, floor_fact: contract_kw}
  # Enhanced Power Service
  - {name: Reserve, power_factor: 0.95, floor_fact: enhanced_power_kw}
  - {name: Reserve with a 68% ratchet, power_factor: 0.95, ratchet_percent: 68, floor_fact: enhanced_power_kw}
  - {name: Reserve with a 100% ratchet, power_factor: 0.95, ratchet_percent: 100, floor_fact: enhanced_power_kw}
  - {name: Reserve beyond off-peak demand, window: On-peak, power_factor: 0.95,
     floor_fact: enhanced_power_kw, less: Off-peak demand}
  - {name: Reserve beyond off-peak demand (ETL), window: On-peak (ETC and ETL), power_factor: 0.95,
     floor_fact: enhanced_power_kw, less: Off-peak demand (ETL)}
  - {name: Reserve beyond off-peak demand (ETX), window: On-peak, power_factor: 0.95,
     floor_fact: enhanced_power_kw, less: Off-peak demand (ETX)}

rates:
  # Homes
  - code: ETR
    name: Energy-Wise Standard Time-of-Day
    summary: >-
      Power costs more from 5 to 9 pm on weekdays, most of all from June to September, and less at all other
      times.
    suits: Homes that can keep laundry, car charging and some cooling out of weekday evenings.
    source: Sheet 4
    classes: [residential]
    conditions: [Standard meter]
    standard: true
    versions:
      - effective: 2025-10-01
        source: Sheet 2
        charges:
          - {label: Daily access charge, per: day, price: 0.6421}
          - {label: Winter on-peak energy, per: kwh, price: 0.1364, season: Winter, window: On-peak}
          - {label: Winter off-peak energy, per: kwh, price: 0.0682, season: Winter, window: Off-peak}
          - {label: Summer on-peak energy, per: kwh, price: 0.2728, season: Summer, window: On-peak}
          - {label: Summer off-peak energy, per: kwh, price: 0.0682, season: Summer, window: Off-peak}
          - &on_peak_eca {label: Electric cost adjustment (on-peak), per: kwh, value: eca_on_peak,
             window: On-peak, stage: adjustment, replaced_by_green: true, source: Sheet 2.17}
          - &off_peak_eca {label: Electric cost adjustment (off-peak), per: kwh, value: eca_off_peak,
             window: Off-peak, stage: adjustment, replaced_by_green: true, source: Sheet 2.17}
          - {label: Electric capacity charge, per: kwh, value: ecc_residential, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2
        prices: {Daily access charge: 0.6832, Winter on-peak energy: 0.1451, Winter off-peak energy: 0.0726,
                 Summer on-peak energy: 0.2903, Summer off-peak energy: 0.0726}
      - effective: 2027-01-01
        source: Sheet 2
        prices: {Daily access charge: 0.7269, Winter on-peak energy: 0.1544, Winter off-peak energy: 0.0772,
                 Summer on-peak energy: 0.3089, Summer off-peak energy: 0.0772}
      - effective: 2028-01-01
        source: Sheet 2
        prices: {Daily access charge: 0.7734, Winter on-peak energy: 0.1643, Winter off-peak energy: 0.0821,
                 Summer on-peak energy: 0.3287, Summer off-peak energy: 0.0821}
      - effective: 2029-01-01
        source: Sheet 2
        prices: {Daily access charge: 0.8229, Winter on-peak energy: 0.1748, Winter off-peak energy: 0.0874,
                 Summer on-peak energy: 0.3497, Summer off-peak energy: 0.0874}

  - code: ETR-P
    name: Energy-Wise Plus Time-of-Day
    summary: >-
      Cheapest from 9 am to 1 pm every day, costliest from 5 to 9 pm on weekdays, with a steep surcharge on up
      to 15 evenings a year.
    suits: >-
      Homes that can run big loads in the late morning, and cut back on an evening at a day's notice or less.
    source: Sheet 4
    classes: [residential]
    conditions: [Standard meter]
    minimum_stay_months: 12
    versions:
      - effective: 2025-10-01
        source: Sheets 2 and 2.1
        charges:
          - {label: Daily access charge, per: day, price: 0.6421}
          - {label: Winter on-peak energy, per: kwh, price: 0.0891, season: Winter, window: On-peak}
          - {label: Winter off-peak energy, per: kwh, price: 0.0730, season: Winter, window: Off-peak (Plus)}
          - {label: Winter off-peak saver energy, per: kwh, price: 0.0477, season: Winter, window: Off-peak saver}
          - {label: Summer on-peak energy, per: kwh, price: 0.2175, season: Summer, window: On-peak}
          - {label: Summer off-peak energy, per: kwh, price: 0.0730, season: Summer, window: Off-peak (Plus)}
          - {label: Summer off-peak saver energy, per: kwh, price: 0.0517, season: Summer, window: Off-peak saver}
          - {label: Critical peak surcharge, per: kwh, price: 0.6613, event: critical-peak, window: On-peak, events_a_year: 15}
          - &plus_on_peak_eca {label: Electric cost adjustment (on-peak), per: kwh, value: eca_plus_on_peak,
             window: On-peak, stage: adjustment, replaced_by_green: true, source: Sheet 2.17}
          - &plus_off_peak_eca {label: Electric cost adjustment (off-peak), per: kwh, value: eca_plus_off_peak,
             window: Off-peak (Plus), stage: adjustment, replaced_by_green: true, source: Sheet 2.17}
          - &plus_saver_eca {label: Electric cost adjustment (saver), per: kwh, value: eca_plus_saver,
             window: Off-peak saver, stage: adjustment, replaced_by_green: true, source: Sheet 2.17}
          - {label: Electric capacity charge, per: kwh, value: ecc_residential, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheets 2 and 2.1
        prices: {Daily access charge: 0.6832, Winter on-peak energy: 0.0948, Winter off-peak energy: 0.0777,
                 Winter off-peak saver energy: 0.0508, Summer on-peak energy: 0.2314,
                 Summer off-peak energy: 0.0777, Summer off-peak saver energy: 0.0550,
                 Critical peak surcharge: 0.7036}
      - effective: 2027-01-01
        source: Sheets 2 and 2.1
        prices: {Daily access charge: 0.7269, Winter on-peak energy: 0.1009, Winter off-peak energy: 0.0827,
                 Winter off-peak saver energy: 0.0541, Summer on-peak energy: 0.2462,
                 Summer off-peak energy: 0.0827, Summer off-peak saver energy: 0.0585,
                 Critical peak surcharge: 0.7486}
      - effective: 2028-01-01
        source: Sheets 2 and 2.1
        prices: {Daily access charge: 0.7734, Winter on-peak energy: 0.1074, Winter off-peak energy: 0.0880,
                 Winter off-peak saver energy: 0.0576, Summer on-peak energy: 0.2620,
                 Summer off-peak energy: 0.0880, Summer off-peak saver energy: 0.0622,
                 Critical peak surcharge: 0.7965}
      - effective: 2029-01-01
        source: Sheets 2 and 2.1
        prices: {Daily access charge: 0.8229, Winter on-peak energy: 0.1143, Winter off-peak energy: 0.0936,
                 Winter off-peak saver energy: 0.0613, Summer on-peak energy: 0.2788,
                 Summer off-peak energy: 0.0936, Summer off-peak saver energy: 0.0662,
                 Critical peak surcharge: 0.8475}

  - code: ETR-F
    name: Fixed Seasonal
    summary: The same price at every hour, higher from June to September, with a higher daily charge.
    suits: >-
      Homes that use much of their power on weekday evenings, or that have opted out of an automated meter.
    source: Sheet 4
    classes: [residential]
    minimum_stay_months: 12
    versions:
      - effective: 2025-10-01
        source: Sheet 2.1
        charges:
          - {label: Daily access charge, per: day, price: 0.7316}
          - {label: Winter energy, per: kwh, price: 0.0763, season: Winter}
          - {label: Summer energy, per: kwh, price: 0.1007, season: Summer}
          - &fixed_eca {label: Electric cost adjustment, per: kwh, value: eca,
             stage: adjustment, replaced_by_green: true, source: Sheet 2.17}
          - {label: Electric capacity charge, per: kwh, value: ecc_residential, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2.1
        prices: {Daily access charge: 0.7784, Winter energy: 0.0812, Summer energy: 0.1071}
      - effective: 2027-01-01
        source: Sheet 2.1
        prices: {Daily access charge: 0.8282, Winter energy: 0.0864, Summer energy: 0.1140}
      - effective: 2028-01-01
        source: Sheet 2.1
        prices: {Daily access charge: 0.8812, Winter energy: 0.0919, Summer energy: 0.1213}
      - effective: 2029-01-01
        source: Sheet 2.1
        prices: {Daily access charge: 0.9376, Winter energy: 0.0978, Summer energy: 0.1291}

  - code: E1R
    name: Frozen Residential
    summary: The same price for every kWh, at any hour and in any month.
    suits: Homes with net-metered solar panels, which must take it. Other homes are being moved off it.
    source: Sheet 4
    classes: [residential]
    aliases: [{code: EIR}]
    closed: true
    open_when: Net metering
    versions:
      - effective: 2025-10-01
        source: Sheet 2
        charges:
          - {label: Daily access charge, per: day, price: 0.6421}
          - {label: Energy, per: kwh, price: 0.0876}
          - *fixed_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_residential, stage: adjustment, source: Sheet 2.18}
      - {effective: 2026-01-01, source: Sheet 2, prices: {Daily access charge: 0.6832, Energy: 0.0932}}
      - {effective: 2027-01-01, source: Sheet 2, prices: {Daily access charge: 0.7269, Energy: 0.0992}}
      - {effective: 2028-01-01, source: Sheet 2, prices: {Daily access charge: 0.7734, Energy: 0.1055}}
      - {effective: 2029-01-01, source: Sheet 2, prices: {Daily access charge: 0.8229, Energy: 0.1123}}

  # Businesses
  - code: ECS
    name: Small Commercial, Energy-Wise Standard
    summary: >-
      Power costs more from 5 to 9 pm on weekdays, most of all from June to September, and less at all other
      times.
    suits: Small businesses that close by 5 pm, or use little on weekday evenings.
    source: Sheet 5.2
    classes: [commercial]
    conditions: [Under 10 kW]
    standard: true
    versions:
      - effective: 2025-10-01
        source: Sheet 2.2
        charges:
          - {label: Daily access charge, per: day, price: 0.6421}
          - {label: Winter on-peak energy, per: kwh, price: 0.1330, season: Winter, window: On-peak}
          - {label: Winter off-peak energy, per: kwh, price: 0.0665, season: Winter, window: Off-peak}
          - {label: Summer on-peak energy, per: kwh, price: 0.2659, season: Summer, window: On-peak}
          - {label: Summer off-peak energy, per: kwh, price: 0.0665, season: Summer, window: Off-peak}
          - *on_peak_eca
          - *off_peak_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_ecs, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2.2
        prices: {Daily access charge: 0.6832, Winter on-peak energy: 0.1415, Winter off-peak energy: 0.0708,
                 Summer on-peak energy: 0.2829, Summer off-peak energy: 0.0708}
      - effective: 2027-01-01
        source: Sheet 2.2
        prices: {Daily access charge: 0.7269, Winter on-peak energy: 0.1506, Winter off-peak energy: 0.0753,
                 Summer on-peak energy: 0.3010, Summer off-peak energy: 0.0753}
      - effective: 2028-01-01
        source: Sheet 2.2
        prices: {Daily access charge: 0.7734, Winter on-peak energy: 0.1602, Winter off-peak energy: 0.0801,
                 Summer on-peak energy: 0.3203, Summer off-peak energy: 0.0801}
      - effective: 2029-01-01
        source: Sheet 2.2
        prices: {Daily access charge: 0.8229, Winter on-peak energy: 0.1705, Winter off-peak energy: 0.0852,
                 Summer on-peak energy: 0.3408, Summer off-peak energy: 0.0852}

  - code: ECS-P
    name: Small Commercial, Energy-Wise Plus
    summary: >-
      Cheapest from 9 am to 1 pm every day, costliest from 5 to 9 pm on weekdays, with a steep surcharge on up
      to 15 evenings a year.
    suits: Small businesses that are busiest in the late morning and can cut back on called evenings.
    source: Sheet 5.2
    classes: [commercial]
    conditions: [Under 10 kW]
    minimum_stay_months: 12
    versions:
      - effective: 2025-10-01
        source: Sheet 2.2
        charges:
          - {label: Daily access charge, per: day, price: 0.6421}
          - {label: Winter on-peak energy, per: kwh, price: 0.0838, season: Winter, window: On-peak}
          - {label: Winter off-peak energy, per: kwh, price: 0.0710, season: Winter, window: Off-peak (Plus)}
          - {label: Winter off-peak saver energy, per: kwh, price: 0.0503, season: Winter, window: Off-peak saver}
          - {label: Summer on-peak energy, per: kwh, price: 0.2180, season: Summer, window: On-peak}
          - {label: Summer off-peak energy, per: kwh, price: 0.0710, season: Summer, window: Off-peak (Plus)}
          - {label: Summer off-peak saver energy, per: kwh, price: 0.0554, season: Summer, window: Off-peak saver}
          - {label: Critical peak surcharge, per: kwh, price: 0.6613, event: critical-peak, window: On-peak, events_a_year: 15}
          - *plus_on_peak_eca
          - *plus_off_peak_eca
          - *plus_saver_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_ecs, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2.2
        prices: {Daily access charge: 0.6832, Winter on-peak energy: 0.0892, Winter off-peak energy: 0.0755,
                 Winter off-peak saver energy: 0.0535, Summer on-peak energy: 0.2320,
                 Summer off-peak energy: 0.0755, Summer off-peak saver energy: 0.0589,
                 Critical peak surcharge: 0.7036}
      - effective: 2027-01-01
        source: Sheet 2.2
        prices: {Daily access charge: 0.7269, Winter on-peak energy: 0.0949, Winter off-peak energy: 0.0803,
                 Winter off-peak saver energy: 0.0569, Summer on-peak energy: 0.2468,
                 Summer off-peak energy: 0.0803, Summer off-peak saver energy: 0.0627,
                 Critical peak surcharge: 0.7486}
      - effective: 2028-01-01
        source: Sheet 2.2
        prices: {Daily access charge: 0.7734, Winter on-peak energy: 0.1010, Winter off-peak energy: 0.0854,
                 Winter off-peak saver energy: 0.0605, Summer on-peak energy: 0.2626,
                 Summer off-peak energy: 0.0854, Summer off-peak saver energy: 0.0667,
                 Critical peak surcharge: 0.7965}
      - effective: 2029-01-01
        source: Sheet 2.2
        prices: {Daily access charge: 0.8229, Winter on-peak energy: 0.1075, Winter off-peak energy: 0.0909,
                 Winter off-peak saver energy: 0.0644, Summer on-peak energy: 0.2794,
                 Summer off-peak energy: 0.0909, Summer off-peak saver energy: 0.0710,
                 Critical peak surcharge: 0.8475}

  - code: ECS-F
    name: Small Commercial, Fixed Seasonal
    summary: The same price at every hour, higher from June to September, with a higher daily charge.
    suits: Small businesses that are busy on weekday evenings.
    source: Sheet 5.2
    classes: [commercial]
    conditions: [Under 10 kW]
    minimum_stay_months: 12
    versions:
      - effective: 2025-10-01
        source: Sheet 2.3
        charges:
          - {label: Daily access charge, per: day, price: 0.7549}
          - {label: Winter energy, per: kwh, price: 0.0739, season: Winter}
          - {label: Summer energy, per: kwh, price: 0.0782, season: Summer}
          - *fixed_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_ecs, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2.3
        prices: {Daily access charge: 0.8032, Winter energy: 0.0786, Summer energy: 0.0832}
      - effective: 2027-01-01
        source: Sheet 2.3
        prices: {Daily access charge: 0.8546, Winter energy: 0.0836, Summer energy: 0.0885}
      - effective: 2028-01-01
        source: Sheet 2.3
        prices: {Daily access charge: 0.9093, Winter energy: 0.0890, Summer energy: 0.0942}
      - effective: 2029-01-01
        source: Sheet 2.3
        prices: {Daily access charge: 0.9675, Winter energy: 0.0947, Summer energy: 0.1002}

  - code: ECM
    name: Medium Commercial, Energy-Wise Standard
    summary: >-
      Energy costs more from 5 to 9 pm on weekdays, and there is a small daily charge on the bill's highest 15
      minutes of use.
    suits: Businesses of 10 to 50 kW whose use comes in short bursts or runs into summer evenings.
    source: Sheet 6.1
    classes: [commercial]
    conditions: [10 to 50 kW]
    versions:
      - effective: 2025-10-01
        source: Sheet 2.4
        charges:
          - {label: Daily access charge, per: day, price: 0.9826}
          - {label: Winter demand, per: kw-day, price: 0.0160, season: Winter, demand: Billing demand}
          - {label: Summer demand, per: kw-day, price: 0.0364, season: Summer, demand: Billing demand}
          - {label: Winter on-peak energy, per: kwh, price: 0.0907, season: Winter, window: On-peak}
          - {label: Winter off-peak energy, per: kwh, price: 0.0648, season: Winter, window: Off-peak}
          - {label: Summer on-peak energy, per: kwh, price: 0.1086, season: Summer, window: On-peak}
          - {label: Summer off-peak energy, per: kwh, price: 0.0648, season: Summer, window: Off-peak}
          - *on_peak_eca
          - *off_peak_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_ecm, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2.4
        prices: {Daily access charge: 1.0416, Winter demand: 0.0170, Summer demand: 0.0386,
                 Winter on-peak energy: 0.0961, Winter off-peak energy: 0.0687, Summer on-peak energy: 0.1151,
                 Summer off-peak energy: 0.0687}
      - effective: 2027-01-01
        source: Sheet 2.4
        prices: {Daily access charge: 1.1041, Winter demand: 0.0180, Summer demand: 0.0409,
                 Winter on-peak energy: 0.1019, Winter off-peak energy: 0.0728, Summer on-peak energy: 0.1220,
                 Summer off-peak energy: 0.0728}
      - effective: 2028-01-01
        source: Sheet 2.4
        prices: {Daily access charge: 1.1703, Winter demand: 0.0191, Summer demand: 0.0434,
                 Winter on-peak energy: 0.1080, Winter off-peak energy: 0.0772, Summer on-peak energy: 0.1293,
                 Summer off-peak energy: 0.0772}
      - effective: 2029-01-01
        source: Sheet 2.4
        prices: {Daily access charge: 1.2405, Winter demand: 0.0202, Summer demand: 0.0460,
                 Winter on-peak energy: 0.1145, Winter off-peak energy: 0.0818, Summer on-peak energy: 0.1371,
                 Summer off-peak energy: 0.0818}

  - code: ECM-P
    name: Medium Commercial, Energy-Wise Plus
    summary: >-
      Three energy prices by time of day, a critical peak surcharge, and a daily charge on the bill's highest
      15 minutes of use.
    suits: Sites of 10 to 50 kW with steady use in the late morning, which can cut back on called evenings.
    source: Sheet 6.1
    classes: [commercial]
    conditions: [10 to 50 kW]
    minimum_stay_months: 12
    versions:
      - effective: 2025-10-01
        source: Sheets 2.4 and 2.5
        charges:
          - {label: Daily access charge, per: day, price: 0.9826}
          - {label: Winter demand, per: kw-day, price: 0.0610, season: Winter, demand: Billing demand}
          - {label: Summer demand, per: kw-day, price: 0.0689, season: Summer, demand: Billing demand}
          - {label: Winter on-peak energy, per: kwh, price: 0.0616, season: Winter, window: On-peak}
          - {label: Winter off-peak energy, per: kwh, price: 0.0497, season: Winter, window: Off-peak (Plus)}
          - {label: Winter off-peak saver energy, per: kwh, price: 0.0318, season: Winter, window: Off-peak saver}
          - {label: Summer on-peak energy, per: kwh, price: 0.1935, season: Summer, window: On-peak}
          - {label: Summer off-peak energy, per: kwh, price: 0.0497, season: Summer, window: Off-peak (Plus)}
          - {label: Summer off-peak saver energy, per: kwh, price: 0.0363, season: Summer, window: Off-peak saver}
          - {label: Critical peak surcharge, per: kwh, price: 0.6781, event: critical-peak, window: On-peak, events_a_year: 15}
          - *plus_on_peak_eca
          - *plus_off_peak_eca
          - *plus_saver_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_ecm, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheets 2.4 and 2.5
        prices: {Daily access charge: 1.0416, Winter demand: 0.0647, Summer demand: 0.0730,
                 Winter on-peak energy: 0.0653, Winter off-peak energy: 0.0527,
                 Winter off-peak saver energy: 0.0337, Summer on-peak energy: 0.2051,
                 Summer off-peak energy: 0.0527, Summer off-peak saver energy: 0.0385,
                 Critical peak surcharge: 0.7188}
      - effective: 2027-01-01
        source: Sheets 2.4 and 2.5
        prices: {Daily access charge: 1.1041, Winter demand: 0.0686, Summer demand: 0.0774,
                 Winter on-peak energy: 0.0692, Winter off-peak energy: 0.0559,
                 Winter off-peak saver energy: 0.0357, Summer on-peak energy: 0.2174,
                 Summer off-peak energy: 0.0559, Summer off-peak saver energy: 0.0408,
                 Critical peak surcharge: 0.7619}
      - effective: 2028-01-01
        source: Sheets 2.4 and 2.5
        prices: {Daily access charge: 1.1703, Winter demand: 0.0727, Summer demand: 0.0820,
                 Winter on-peak energy: 0.0734, Winter off-peak energy: 0.0593,
                 Winter off-peak saver energy: 0.0378, Summer on-peak energy: 0.2304,
                 Summer off-peak energy: 0.0593, Summer off-peak saver energy: 0.0432,
                 Critical peak surcharge: 0.8076}
      - effective: 2029-01-01
        source: Sheets 2.4 and 2.5
        prices: {Daily access charge: 1.2405, Winter demand: 0.0771, Summer demand: 0.0869,
                 Winter on-peak energy: 0.0778, Winter off-peak energy: 0.0629,
                 Winter off-peak saver energy: 0.0401, Summer on-peak energy: 0.2442,
                 Summer off-peak energy: 0.0629, Summer off-peak saver energy: 0.0458,
                 Critical peak surcharge: 0.8561}

  - code: ECL
    name: Large Commercial, Energy-Wise Standard
    summary: >-
      Energy costs more from 5 to 9 pm on weekdays, and there is a small daily charge on the bill's highest 15
      minutes of use.
    suits: Businesses of 50 to 100 kW whose use comes in short bursts or runs into summer evenings.
    source: Sheet 6.2
    classes: [commercial]
    conditions: [50 to 100 kW]
    versions:
      - effective: 2025-10-01
        source: Sheet 2.5
        charges:
          - {label: Daily access charge, per: day, price: 1.4598}
          - {label: Winter demand, per: kw-day, price: 0.0172, season: Winter, demand: Billing demand}
          - {label: Summer demand, per: kw-day, price: 0.0480, season: Summer, demand: Billing demand}
          - {label: Winter on-peak energy, per: kwh, price: 0.0839, season: Winter, window: On-peak}
          - {label: Winter off-peak energy, per: kwh, price: 0.0595, season: Winter, window: Off-peak}
          - {label: Summer on-peak energy, per: kwh, price: 0.0993, season: Summer, window: On-peak}
          - {label: Summer off-peak energy, per: kwh, price: 0.0595, season: Summer, window: Off-peak}
          - *on_peak_eca
          - *off_peak_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_ecl, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2.5
        prices: {Daily access charge: 1.5474, Winter demand: 0.0182, Summer demand: 0.0509,
                 Winter on-peak energy: 0.0889, Winter off-peak energy: 0.0631, Summer on-peak energy: 0.1053,
                 Summer off-peak energy: 0.0631}
      - effective: 2027-01-01
        source: Sheet 2.5
        prices: {Daily access charge: 1.6402, Winter demand: 0.0193, Summer demand: 0.0540,
                 Winter on-peak energy: 0.0942, Winter off-peak energy: 0.0669, Summer on-peak energy: 0.1116,
                 Summer off-peak energy: 0.0669}
      - effective: 2028-01-01
        source: Sheet 2.5
        prices: {Daily access charge: 1.7386, Winter demand: 0.0205, Summer demand: 0.0572,
                 Winter on-peak energy: 0.0999, Winter off-peak energy: 0.0709, Summer on-peak energy: 0.1183,
                 Summer off-peak energy: 0.0709}
      - effective: 2029-01-01
        source: Sheet 2.5
        prices: {Daily access charge: 1.8429, Winter demand: 0.0217, Summer demand: 0.0606,
                 Winter on-peak energy: 0.1059, Winter off-peak energy: 0.0752, Summer on-peak energy: 0.1254,
                 Summer off-peak energy: 0.0752}

  - code: ECL-P
    name: Large Commercial, Energy-Wise Plus
    summary: >-
      Three energy prices by time of day, a critical peak surcharge, and a daily charge on the bill's highest
      15 minutes of use.
    suits: Sites of 50 to 100 kW with steady use in the late morning, which can cut back on called evenings.
    source: Sheet 6.2
    classes: [commercial]
    conditions: [50 to 100 kW]
    minimum_stay_months: 12
    versions:
      - effective: 2025-10-01
        source: Sheets 2.5 and 2.6
        charges:
          - {label: Daily access charge, per: day, price: 1.4598}
          - {label: Winter demand, per: kw-day, price: 0.0756, season: Winter, demand: Billing demand}
          - {label: Summer demand, per: kw-day, price: 0.0937, season: Summer, demand: Billing demand}
          - {label: Winter on-peak energy, per: kwh, price: 0.0564, season: Winter, window: On-peak}
          - {label: Winter off-peak energy, per: kwh, price: 0.0443, season: Winter, window: Off-peak (Plus)}
          - {label: Winter off-peak saver energy, per: kwh, price: 0.0266, season: Winter, window: Off-peak saver}
          - {label: Summer on-peak energy, per: kwh, price: 0.1707, season: Summer, window: On-peak}
          - {label: Summer off-peak energy, per: kwh, price: 0.0443, season: Summer, window: Off-peak (Plus)}
          - {label: Summer off-peak saver energy, per: kwh, price: 0.0306, season: Summer, window: Off-peak saver}
          - {label: Critical peak surcharge, per: kwh, price: 0.5878, event: critical-peak, window: On-peak, events_a_year: 15}
          - *plus_on_peak_eca
          - *plus_off_peak_eca
          - *plus_saver_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_ecl, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheets 2.5 and 2.6
        prices: {Daily access charge: 1.5474, Winter demand: 0.0801, Summer demand: 0.0993,
                 Winter on-peak energy: 0.0598, Winter off-peak energy: 0.0470,
                 Winter off-peak saver energy: 0.0282, Summer on-peak energy: 0.1809,
                 Summer off-peak energy: 0.0470, Summer off-peak saver energy: 0.0324,
                 Critical peak surcharge: 0.6231}
      - effective: 2027-01-01
        source: Sheets 2.5 and 2.6
        prices: {Daily access charge: 1.6402, Winter demand: 0.0849, Summer demand: 0.1053,
                 Winter on-peak energy: 0.0634, Winter off-peak energy: 0.0498,
                 Winter off-peak saver energy: 0.0299, Summer on-peak energy: 0.1918,
                 Summer off-peak energy: 0.0498, Summer off-peak saver energy: 0.0343,
                 Critical peak surcharge: 0.6605}
      - effective: 2028-01-01
        source: Sheets 2.5 and 2.6
        prices: {Daily access charge: 1.7386, Winter demand: 0.0900, Summer demand: 0.1116,
                 Winter on-peak energy: 0.0672, Winter off-peak energy: 0.0528,
                 Winter off-peak saver energy: 0.0317, Summer on-peak energy: 0.2033,
                 Summer off-peak energy: 0.0528, Summer off-peak saver energy: 0.0364,
                 Critical peak surcharge: 0.7001}
      - effective: 2029-01-01
        source: Sheets 2.5 and 2.6
        prices: {Daily access charge: 1.8429, Winter demand: 0.0954, Summer demand: 0.1183,
                 Winter on-peak energy: 0.0712, Winter off-peak energy: 0.0560,
                 Winter off-peak saver energy: 0.0336, Summer on-peak energy: 0.2155,
                 Summer off-peak energy: 0.0560, Summer off-peak saver energy: 0.0386,
                 Critical peak surcharge: 0.7421}

  # Frozen business rates: closed, except to net metering
  - code: E1C
    name: Frozen Small Commercial
    summary: The same price for every kWh, at any hour and in any month.
    suits: The smallest businesses with net-metered solar panels.
    source: Sheet 5
    classes: [commercial]
    conditions: [Up to 33 kWh a day]
    closed: true
    open_when: Net metering
    versions:
      - effective: 2025-10-01
        source: Sheet 2.1
        charges:
          - {label: Daily access charge, per: day, price: 0.6421}
          - {label: Energy, per: kwh, price: 0.0876}
          - *fixed_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_e1c, stage: adjustment, source: Sheet 2.18}
      - {effective: 2026-01-01, source: Sheet 2.1, prices: {Daily access charge: 0.6832, Energy: 0.0932}}
      - {effective: 2027-01-01, source: Sheet 2.1, prices: {Daily access charge: 0.7269, Energy: 0.0992}}
      - {effective: 2028-01-01, source: Sheet 2.1, prices: {Daily access charge: 0.7734, Energy: 0.1055}}
      - {effective: 2029-01-01, source: Sheet 2.1, prices: {Daily access charge: 0.8229, Energy: 0.1123}}

  - code: E2C
    name: Frozen General Commercial
    summary: The same price for every kWh, at any hour and in any month.
    suits: Mid-sized businesses with net-metered solar panels that use most of their power on weekdays.
    source: Sheet 6
    classes: [commercial]
    conditions: [33 to 1000 kWh a day]
    closed: true
    open_when: Net metering
    versions:
      - effective: 2025-10-01
        source: Sheet 2.3
        charges:
          - {label: Daily access charge, per: day, price: 1.0500}
          - {label: Energy, per: kwh, price: 0.0748}
          - *fixed_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_e2c, stage: adjustment, source: Sheet 2.18}
      - {effective: 2026-01-01, source: Sheet 2.3, prices: {Daily access charge: 1.1130, Energy: 0.0793}}
      - {effective: 2027-01-01, source: Sheet 2.3, prices: {Daily access charge: 1.1798, Energy: 0.0840}}
      - {effective: 2028-01-01, source: Sheet 2.3, prices: {Daily access charge: 1.2506, Energy: 0.0891}}
      - {effective: 2029-01-01, source: Sheet 2.3, prices: {Daily access charge: 1.3256, Energy: 0.0944}}

  - code: ETC
    name: Frozen General Commercial, Time-of-Day
    summary: >-
      Power costs more on weekdays from 11 am to 6 pm in April to September, and from 4 to 10 pm in the other
      months.
    suits: Mid-sized businesses with net-metered solar panels that buy little during those hours.
    source: Sheet 6
    classes: [commercial]
    conditions: [33 to 1000 kWh a day]
    closed: true
    open_when: Net metering
    versions:
      - effective: 2025-10-01
        source: Sheet 2.3
        charges:
          - {label: Daily access charge, per: day, price: 1.0500}
          - {label: On-peak energy, per: kwh, price: 0.1384, window: On-peak (ETC and ETL)}
          - {label: Off-peak energy, per: kwh, price: 0.0554, window: Off-peak (ETC and ETL)}
          - {label: Electric cost adjustment (on-peak), per: kwh, value: eca_on_peak, window: On-peak (ETC and ETL), stage: adjustment, replaced_by_green: true, source: Sheet 2.17}
          - {label: Electric cost adjustment (off-peak), per: kwh, value: eca_off_peak, window: Off-peak (ETC and ETL), stage: adjustment, replaced_by_green: true, source: Sheet 2.17}
          - {label: Electric capacity charge, per: kwh, value: ecc_e2c, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2.3
        prices: {Daily access charge: 1.1130, On-peak energy: 0.1467, Off-peak energy: 0.0587}
      - effective: 2027-01-01
        source: Sheet 2.3
        prices: {Daily access charge: 1.1798, On-peak energy: 0.1555, Off-peak energy: 0.0622}
      - effective: 2028-01-01
        source: Sheet 2.3
        prices: {Daily access charge: 1.2506, On-peak energy: 0.1648, Off-peak energy: 0.0660}
      - effective: 2029-01-01
        source: Sheet 2.3
        prices: {Daily access charge: 1.3256, On-peak energy: 0.1747, Off-peak energy: 0.0699}

  - code: ETL
    name: Frozen Industrial
    summary: >-
      Mostly daily charges on demand, higher on weekdays from 11 am to 6 pm in April to September and from 4
      to 10 pm in the other months.
    suits: Large sites with net-metered solar panels and a steady load.
    source: Sheet 7
    classes: [commercial]
    conditions: [1000 kWh a day or more, Under 500 kW]
    closed: true
    open_when: Net metering
    versions:
      - effective: 2025-10-01
        source: Sheet 2.6
        charges:
          - {label: Daily access charge, per: day, price: 3.5132}
          - {label: On-peak demand, per: kw-day, price: 0.8459, demand: On-peak demand (ETL)}
          - {label: Off-peak demand, per: kw-day, price: 0.5498, demand: Off-peak demand (ETL)}
          # With no other energy price, the ECA is a base charge, so that net metering banks each period apart.
          - {label: Electric cost adjustment (on-peak), per: kwh, value: eca_on_peak, window: On-peak (ETC and ETL), replaced_by_green: true, source: Sheet 2.17}
          - {label: Electric cost adjustment (off-peak), per: kwh, value: eca_off_peak, window: Off-peak (ETC and ETL), replaced_by_green: true, source: Sheet 2.17}
          - {label: Electric capacity charge, per: kwh, value: ecc_etl, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2.6
        prices: {Daily access charge: 3.7187, On-peak demand: 0.8954, Off-peak demand: 0.5820}
      - effective: 2027-01-01
        source: Sheet 2.6
        prices: {Daily access charge: 3.9363, On-peak demand: 0.9478, Off-peak demand: 0.6160}
      - effective: 2028-01-01
        source: Sheet 2.6
        prices: {Daily access charge: 4.1665, On-peak demand: 1.0032, Off-peak demand: 0.6520}
      - effective: 2029-01-01
        source: Sheet 2.6
        prices: {Daily access charge: 4.4103, On-peak demand: 1.0619, Off-peak demand: 0.6902}

  - code: ETLO
    name: Frozen Industrial, Non-Demand Summer
    summary: No demand charge; energy costs about twice as much from May to October.
    suits: Large sites that run in bursts, and mostly in summer. It needs a contract.
    source: Sheet 7
    classes: [commercial]
    conditions: [1000 kWh a day or more, Under 500 kW, Mostly summer use]
    closed: true
    open_when: Net metering
    minimum_stay_months: 12
    versions:
      - effective: 2025-10-01
        source: Sheet 2.7
        charges:
          - {label: Daily access charge, per: day, price: 14.8676}
          - {label: Summer energy, per: kwh, price: 0.1343, season: May to October}
          - {label: Winter energy, per: kwh, price: 0.0669, season: November to April}
          - *fixed_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_etl, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2.7
        prices: {Daily access charge: 15.7448, Summer energy: 0.1422, Winter energy: 0.0708}
      - effective: 2027-01-01
        source: Sheet 2.7
        prices: {Daily access charge: 16.6737, Summer energy: 0.1506, Winter energy: 0.0750}
      - effective: 2028-01-01
        source: Sheet 2.7
        prices: {Daily access charge: 17.6574, Summer energy: 0.1595, Winter energy: 0.0794}
      - effective: 2029-01-01
        source: Sheet 2.7
        prices: {Daily access charge: 18.6992, Summer energy: 0.1689, Winter energy: 0.0841}

  - code: ETLW
    name: Frozen Industrial, Non-Demand Winter
    summary: No demand charge; energy costs about twice as much from November to April.
    suits: Large sites that run in bursts, and mostly in winter. It needs a contract.
    source: Sheet 7
    classes: [commercial]
    conditions: [1000 kWh a day or more, Under 500 kW, Mostly winter use]
    closed: true
    open_when: Net metering
    minimum_stay_months: 12
    versions:
      - effective: 2025-10-01
        source: Sheet 2.7
        charges:
          - {label: Daily access charge, per: day, price: 14.8676}
          - {label: Summer energy, per: kwh, price: 0.0665, season: May to October}
          - {label: Winter energy, per: kwh, price: 0.1341, season: November to April}
          - *fixed_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_etl, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2.7
        prices: {Daily access charge: 15.7448, Summer energy: 0.0704, Winter energy: 0.1420}
      - effective: 2027-01-01
        source: Sheet 2.7
        prices: {Daily access charge: 16.6737, Summer energy: 0.0746, Winter energy: 0.1504}
      - effective: 2028-01-01
        source: Sheet 2.7
        prices: {Daily access charge: 17.6574, Summer energy: 0.0790, Winter energy: 0.1593}
      - effective: 2029-01-01
        source: Sheet 2.7
        prices: {Daily access charge: 18.6992, Summer energy: 0.0837, Winter energy: 0.1687}

  # Industry
  - code: EIS
    name: Industrial 100 kW, Energy-Wise Standard
    summary: >-
      Mostly daily charges on demand: the highest 15 minutes from 5 to 9 pm on weekdays, and a lower price on
      any demand beyond that.
    suits: Sites of 100 to 500 kW that run at an even load around the clock.
    source: Sheet 7.1
    classes: [commercial]
    conditions: [100 to 500 kW]
    versions:
      - effective: 2025-10-01
        source: Sheet 2.7
        charges:
          - {label: Daily access charge, per: day, price: 3.5132}
          - {label: On-peak demand, per: kw-day, price: 0.8326, demand: On-peak demand}
          - {label: Off-peak demand, per: kw-day, price: 0.5413, demand: Off-peak demand}
          - &base_on_peak_eca {label: Electric cost adjustment (on-peak), per: kwh, value: eca_on_peak,
             window: On-peak, replaced_by_green: true, source: Sheet 2.17}
          - &base_off_peak_eca {label: Electric cost adjustment (off-peak), per: kwh, value: eca_off_peak,
             window: Off-peak, replaced_by_green: true, source: Sheet 2.17}
          - {label: Electric capacity charge, per: kwh, value: ecc_eis, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2.7
        prices: {Daily access charge: 3.7205, On-peak demand: 0.8817, Off-peak demand: 0.5732}
      - effective: 2027-01-01
        source: Sheet 2.7
        prices: {Daily access charge: 3.9400, On-peak demand: 0.9337, Off-peak demand: 0.6070}
      - effective: 2028-01-01
        source: Sheet 2.7
        prices: {Daily access charge: 4.1725, On-peak demand: 0.9888, Off-peak demand: 0.6428}
      - effective: 2029-01-01
        source: Sheet 2.7
        prices: {Daily access charge: 4.4187, On-peak demand: 1.0471, Off-peak demand: 0.6807}

  - code: EIS-P
    name: Industrial 100 kW, Energy-Wise Plus
    summary: >-
      Three energy prices by time of day, a critical peak surcharge, and a daily charge on the bill's highest
      15 minutes of use.
    suits: Sites of 100 to 500 kW with steady use in the late morning, which can cut back on called evenings.
    source: Sheet 7.1
    classes: [commercial]
    conditions: [100 to 500 kW]
    minimum_stay_months: 12
    versions:
      - effective: 2025-10-01
        source: Sheet 2.8
        charges:
          - {label: Daily access charge, per: day, price: 3.5132}
          - {label: Winter demand, per: kw-day, price: 0.3291, season: Winter, demand: Maximum demand}
          - {label: Summer demand, per: kw-day, price: 0.3567, season: Summer, demand: Maximum demand}
          - {label: Winter on-peak energy, per: kwh, price: 0.0420, season: Winter, window: On-peak}
          - {label: Winter off-peak energy, per: kwh, price: 0.0294, season: Winter, window: Off-peak (Plus)}
          - {label: Winter off-peak saver energy, per: kwh, price: 0.0093, season: Winter, window: Off-peak saver}
          - {label: Summer on-peak energy, per: kwh, price: 0.1479, season: Summer, window: On-peak}
          - {label: Summer off-peak energy, per: kwh, price: 0.0294, season: Summer, window: Off-peak (Plus)}
          - {label: Summer off-peak saver energy, per: kwh, price: 0.0119, season: Summer, window: Off-peak saver}
          - {label: Critical peak surcharge, per: kwh, price: 0.5523, event: critical-peak, window: On-peak, events_a_year: 15}
          - *plus_on_peak_eca
          - *plus_off_peak_eca
          - *plus_saver_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_eis, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2.8
        prices: {Daily access charge: 3.7205, Winter demand: 0.3485, Summer demand: 0.3777,
                 Winter on-peak energy: 0.0445, Winter off-peak energy: 0.0311,
                 Winter off-peak saver energy: 0.0098, Summer on-peak energy: 0.1566,
                 Summer off-peak energy: 0.0311, Summer off-peak saver energy: 0.0126,
                 Critical peak surcharge: 0.5849}
      - effective: 2027-01-01
        source: Sheet 2.8
        prices: {Daily access charge: 3.9400, Winter demand: 0.3691, Summer demand: 0.4000,
                 Winter on-peak energy: 0.0471, Winter off-peak energy: 0.0329,
                 Winter off-peak saver energy: 0.0104, Summer on-peak energy: 0.1658,
                 Summer off-peak energy: 0.0329, Summer off-peak saver energy: 0.0133,
                 Critical peak surcharge: 0.6194}
      - effective: 2028-01-01
        source: Sheet 2.8
        prices: {Daily access charge: 4.1725, Winter demand: 0.3909, Summer demand: 0.4236,
                 Winter on-peak energy: 0.0499, Winter off-peak energy: 0.0348,
                 Winter off-peak saver energy: 0.0110, Summer on-peak energy: 0.1756,
                 Summer off-peak energy: 0.0348, Summer off-peak saver energy: 0.0141,
                 Critical peak surcharge: 0.6559}
      - effective: 2029-01-01
        source: Sheet 2.8
        prices: {Daily access charge: 4.4187, Winter demand: 0.4140, Summer demand: 0.4486,
                 Winter on-peak energy: 0.0528, Winter off-peak energy: 0.0369,
                 Winter off-peak saver energy: 0.0116, Summer on-peak energy: 0.1860,
                 Summer off-peak energy: 0.0369, Summer off-peak saver energy: 0.0149,
                 Critical peak surcharge: 0.6946}

  - code: E8T
    name: Industrial 500 kW, Energy-Wise Standard
    summary: >-
      Mostly daily charges on demand: the highest 15 minutes from 5 to 9 pm on weekdays, and a lower price on
      any demand beyond that.
    suits: Sites of 500 to 4,000 kW that run at an even load around the clock.
    source: Sheet 8
    classes: [commercial]
    conditions: [500 to 4000 kW]
    versions:
      - effective: 2025-10-01
        source: Sheet 2.8
        charges:
          - {label: Daily access charge, per: day, price: 23.8421}
          - {label: On-peak demand, per: kw-day, price: 0.8567, demand: On-peak demand}
          - {label: Off-peak demand, per: kw-day, price: 0.5138, demand: Off-peak demand}
          - *base_on_peak_eca
          - *base_off_peak_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_e8t, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2.8
        prices: {Daily access charge: 25.2726, On-peak demand: 0.9081, Off-peak demand: 0.5446}
      - effective: 2027-01-01
        source: Sheet 2.8
        prices: {Daily access charge: 26.7890, On-peak demand: 0.9626, Off-peak demand: 0.5773}
      - effective: 2028-01-01
        source: Sheet 2.8
        prices: {Daily access charge: 28.3963, On-peak demand: 1.0204, Off-peak demand: 0.6119}
      - effective: 2029-01-01
        source: Sheet 2.8
        prices: {Daily access charge: 30.1001, On-peak demand: 1.0816, Off-peak demand: 0.6486}

  - code: E8T-P
    name: Industrial 500 kW, Energy-Wise Plus
    summary: >-
      Three energy prices by time of day, a critical peak surcharge, and a daily charge on the bill's highest
      15 minutes of use.
    suits: >-
      Sites of 500 to 4,000 kW with steady use in the late morning, which can cut back on called evenings.
    source: Sheet 8
    classes: [commercial]
    conditions: [500 to 4000 kW]
    minimum_stay_months: 12
    versions:
      - effective: 2025-10-01
        source: Sheet 2.9
        charges:
          - {label: Daily access charge, per: day, price: 23.8421}
          - {label: Winter demand, per: kw-day, price: 0.3066, season: Winter, demand: Maximum demand}
          - {label: Summer demand, per: kw-day, price: 0.3995, season: Summer, demand: Maximum demand}
          - {label: Winter on-peak energy, per: kwh, price: 0.0400, season: Winter, window: On-peak}
          - {label: Winter off-peak energy, per: kwh, price: 0.0275, season: Winter, window: Off-peak (Plus)}
          - {label: Winter off-peak saver energy, per: kwh, price: 0.0095, season: Winter, window: Off-peak saver}
          - {label: Summer on-peak energy, per: kwh, price: 0.1154, season: Summer, window: On-peak}
          - {label: Summer off-peak energy, per: kwh, price: 0.0275, season: Summer, window: Off-peak (Plus)}
          - {label: Summer off-peak saver energy, per: kwh, price: 0.0120, season: Summer, window: Off-peak saver}
          - {label: Critical peak surcharge, per: kwh, price: 0.3866, event: critical-peak, window: On-peak, events_a_year: 15}
          - *plus_on_peak_eca
          - *plus_off_peak_eca
          - *plus_saver_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_e8t, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2.9
        prices: {Daily access charge: 25.2726, Winter demand: 0.3250, Summer demand: 0.4235,
                 Winter on-peak energy: 0.0424, Winter off-peak energy: 0.0292,
                 Winter off-peak saver energy: 0.0101, Summer on-peak energy: 0.1223,
                 Summer off-peak energy: 0.0292, Summer off-peak saver energy: 0.0127,
                 Critical peak surcharge: 0.4098}
      - effective: 2027-01-01
        source: Sheet 2.9
        prices: {Daily access charge: 26.7890, Winter demand: 0.3445, Summer demand: 0.4489,
                 Winter on-peak energy: 0.0449, Winter off-peak energy: 0.0310,
                 Winter off-peak saver energy: 0.0107, Summer on-peak energy: 0.1296,
                 Summer off-peak energy: 0.0310, Summer off-peak saver energy: 0.0135,
                 Critical peak surcharge: 0.4344}
      - effective: 2028-01-01
        source: Sheet 2.9
        prices: {Daily access charge: 28.3963, Winter demand: 0.3652, Summer demand: 0.4758,
                 Winter on-peak energy: 0.0476, Winter off-peak energy: 0.0329,
                 Winter off-peak saver energy: 0.0113, Summer on-peak energy: 0.1374,
                 Summer off-peak energy: 0.0329, Summer off-peak saver energy: 0.0143,
                 Critical peak surcharge: 0.4605}
      - effective: 2029-01-01
        source: Sheet 2.9
        prices: {Daily access charge: 30.1001, Winter demand: 0.3871, Summer demand: 0.5043,
                 Winter on-peak energy: 0.0505, Winter off-peak energy: 0.0349,
                 Winter off-peak saver energy: 0.0120, Summer on-peak energy: 0.1456,
                 Summer off-peak energy: 0.0349, Summer off-peak saver energy: 0.0152,
                 Critical peak surcharge: 0.4881}

  - code: E8S
    name: Industrial 4,000 kW, Energy-Wise Standard
    summary: >-
      Mostly daily charges on demand: the highest 15 minutes from 5 to 9 pm on weekdays, and a lower price on
      any demand beyond that.
    suits: Sites of 4,000 to 10,000 kW that run at an even load around the clock.
    source: Sheet 9
    classes: [commercial]
    conditions: [4000 to 10000 kW]
    versions:
      - effective: 2025-10-01
        source: Sheets 2.9 and 2.10
        charges:
          - {label: Daily access charge, per: day, price: 53.0851}
          - {label: On-peak demand, per: kw-day, price: 0.9616, demand: On-peak demand}
          - {label: Off-peak demand, per: kw-day, price: 0.5570, demand: Off-peak demand}
          - *base_on_peak_eca
          - *base_off_peak_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_e8s, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheets 2.9 and 2.10
        prices: {Daily access charge: 58.4998, On-peak demand: 1.0597, Off-peak demand: 0.6138}
      - effective: 2027-01-01
        source: Sheets 2.9 and 2.10
        prices: {Daily access charge: 64.4668, On-peak demand: 1.1678, Off-peak demand: 0.6764}
      - effective: 2028-01-01
        source: Sheets 2.9 and 2.10
        prices: {Daily access charge: 71.0424, On-peak demand: 1.2869, Off-peak demand: 0.7454}
      - effective: 2029-01-01
        source: Sheets 2.9 and 2.10
        prices: {Daily access charge: 78.2887, On-peak demand: 1.4182, Off-peak demand: 0.8214}

  - code: E8S-P
    name: Industrial 4,000 kW, Energy-Wise Plus
    summary: >-
      Three energy prices by time of day, a critical peak surcharge, and a daily charge on the bill's highest
      15 minutes of use.
    suits: >-
      Sites of 4,000 to 10,000 kW with steady use in the late morning, which can cut back on called evenings.
    source: Sheet 9
    classes: [commercial]
    conditions: [4000 to 10000 kW]
    minimum_stay_months: 12
    versions:
      - effective: 2025-10-01
        source: Sheet 2.10
        charges:
          - {label: Daily access charge, per: day, price: 53.0851}
          - {label: Winter demand, per: kw-day, price: 0.3454, season: Winter, demand: Maximum demand}
          - {label: Summer demand, per: kw-day, price: 0.4814, season: Summer, demand: Maximum demand}
          - {label: Winter on-peak energy, per: kwh, price: 0.0342, season: Winter, window: On-peak}
          - {label: Winter off-peak energy, per: kwh, price: 0.0227, season: Winter, window: Off-peak (Plus)}
          - {label: Winter off-peak saver energy, per: kwh, price: 0.0089, season: Winter, window: Off-peak saver}
          - {label: Summer on-peak energy, per: kwh, price: 0.0907, season: Summer, window: On-peak}
          - {label: Summer off-peak energy, per: kwh, price: 0.0227, season: Summer, window: Off-peak (Plus)}
          - {label: Summer off-peak saver energy, per: kwh, price: 0.0102, season: Summer, window: Off-peak saver}
          - {label: Critical peak surcharge, per: kwh, price: 0.2985, event: critical-peak, window: On-peak, events_a_year: 15}
          - *plus_on_peak_eca
          - *plus_off_peak_eca
          - *plus_saver_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_e8s, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2.10
        prices: {Daily access charge: 58.4998, Winter demand: 0.3806, Summer demand: 0.5305,
                 Winter on-peak energy: 0.0377, Winter off-peak energy: 0.0250,
                 Winter off-peak saver energy: 0.0098, Summer on-peak energy: 0.1000,
                 Summer off-peak energy: 0.0250, Summer off-peak saver energy: 0.0112,
                 Critical peak surcharge: 0.3289}
      - effective: 2027-01-01
        source: Sheet 2.10
        prices: {Daily access charge: 64.4668, Winter demand: 0.4194, Summer demand: 0.5846,
                 Winter on-peak energy: 0.0415, Winter off-peak energy: 0.0276,
                 Winter off-peak saver energy: 0.0108, Summer on-peak energy: 0.1102,
                 Summer off-peak energy: 0.0276, Summer off-peak saver energy: 0.0123,
                 Critical peak surcharge: 0.3624}
      - effective: 2028-01-01
        source: Sheet 2.10
        prices: {Daily access charge: 71.0424, Winter demand: 0.4622, Summer demand: 0.6442,
                 Winter on-peak energy: 0.0457, Winter off-peak energy: 0.0304,
                 Winter off-peak saver energy: 0.0119, Summer on-peak energy: 0.1214,
                 Summer off-peak energy: 0.0304, Summer off-peak saver energy: 0.0136,
                 Critical peak surcharge: 0.3994}
      - effective: 2029-01-01
        source: Sheet 2.10
        prices: {Daily access charge: 78.2887, Winter demand: 0.5093, Summer demand: 0.7099,
                 Winter on-peak energy: 0.0504, Winter off-peak energy: 0.0335,
                 Winter off-peak saver energy: 0.0131, Summer on-peak energy: 0.1338,
                 Summer off-peak energy: 0.0335, Summer off-peak saver energy: 0.0150,
                 Critical peak surcharge: 0.4401}

  - code: ELG
    name: Large Power and Light, Energy-Wise Standard
    summary: One daily charge on demand, never on less than 68% of the last twelve months' peak.
    suits: Campuses of 4,000 to 10,000 kW that run near full load all year. It needs a contract.
    source: Sheet 10
    classes: [commercial]
    conditions: [4000 to 10000 kW, Load factor of 75%]
    versions:
      - effective: 2025-10-01
        source: Sheet 2.11
        charges:
          - {label: Daily access charge, per: day, price: 7.9593}
          - {label: Demand, per: kw-day, price: 0.7679, demand: Demand with a 68% ratchet}
          - *fixed_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_elg, stage: adjustment, source: Sheet 2.18}
      - {effective: 2026-01-01, source: Sheet 2.11, prices: {Daily access charge: 8.9065, Demand: 0.8593}}
      - {effective: 2027-01-01, source: Sheet 2.11, prices: {Daily access charge: 9.9664, Demand: 0.9616}}
      - {effective: 2028-01-01, source: Sheet 2.11, prices: {Daily access charge: 11.1524, Demand: 1.0760}}
      - {effective: 2029-01-01, source: Sheet 2.11, prices: {Daily access charge: 12.4795, Demand: 1.2040}}

  - code: ELG-P
    name: Large Power and Light, Energy-Wise Plus
    summary: Three energy prices by time of day, and a lower daily charge on demand.
    suits: >-
      Campuses of 4,000 to 10,000 kW with a high load factor that can ease off on weekday evenings. It needs a
      contract.
    source: Sheet 10
    classes: [commercial]
    conditions: [4000 to 10000 kW, Load factor of 75%]
    minimum_stay_months: 12
    versions:
      - effective: 2025-10-01
        source: Sheet 2.11
        charges:
          - {label: Daily access charge, per: day, price: 7.9593}
          - {label: Winter demand, per: kw-day, price: 0.3038, season: Winter, demand: Maximum demand}
          - {label: Summer demand, per: kw-day, price: 0.3202, season: Summer, demand: Maximum demand}
          - {label: Winter on-peak energy, per: kwh, price: 0.0311, season: Winter, window: On-peak}
          - {label: Winter off-peak energy, per: kwh, price: 0.0206, season: Winter, window: Off-peak (Plus)}
          - {label: Winter off-peak saver energy, per: kwh, price: 0.0088, season: Winter, window: Off-peak saver}
          - {label: Summer on-peak energy, per: kwh, price: 0.0429, season: Summer, window: On-peak}
          - {label: Summer off-peak energy, per: kwh, price: 0.0206, season: Summer, window: Off-peak (Plus)}
          - {label: Summer off-peak saver energy, per: kwh, price: 0.0115, season: Summer, window: Off-peak saver}
          - *plus_on_peak_eca
          - *plus_off_peak_eca
          - *plus_saver_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_elg, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2.11
        prices: {Daily access charge: 8.9065, Winter demand: 0.3400, Summer demand: 0.3583,
                 Winter on-peak energy: 0.0348, Winter off-peak energy: 0.0231,
                 Winter off-peak saver energy: 0.0098, Summer on-peak energy: 0.0480,
                 Summer off-peak energy: 0.0231, Summer off-peak saver energy: 0.0129}
      - effective: 2027-01-01
        source: Sheet 2.11
        prices: {Daily access charge: 9.9664, Winter demand: 0.3805, Summer demand: 0.4009,
                 Winter on-peak energy: 0.0389, Winter off-peak energy: 0.0258,
                 Winter off-peak saver energy: 0.0110, Summer on-peak energy: 0.0537,
                 Summer off-peak energy: 0.0258, Summer off-peak saver energy: 0.0144}
      - effective: 2028-01-01
        source: Sheet 2.11
        prices: {Daily access charge: 11.1524, Winter demand: 0.4258, Summer demand: 0.4486,
                 Winter on-peak energy: 0.0435, Winter off-peak energy: 0.0289,
                 Winter off-peak saver energy: 0.0123, Summer on-peak energy: 0.0601,
                 Summer off-peak energy: 0.0289, Summer off-peak saver energy: 0.0161}
      - effective: 2029-01-01
        source: Sheet 2.11
        prices: {Daily access charge: 12.4795, Winter demand: 0.4765, Summer demand: 0.5020,
                 Winter on-peak energy: 0.0487, Winter off-peak energy: 0.0323,
                 Winter off-peak saver energy: 0.0138, Summer on-peak energy: 0.0673,
                 Summer off-peak energy: 0.0323, Summer off-peak saver energy: 0.0180}

  - code: ETX
    name: Frozen Industrial, Transmission Voltage
    summary: >-
      Mostly daily charges on demand: the highest 15 minutes from 5 to 9 pm on weekdays, and a lower price on
      any demand beyond that.
    suits: Sites already on it, which take power at 115 or 230 kV through their own transformers.
    source: Sheet 11
    classes: [commercial]
    conditions: [Transmission voltage]
    closed: true
    versions:
      - effective: 2025-10-01
        source: Sheet 2.12
        charges:
          - {label: Daily access charge, per: day, price: 53.0555}
          - {label: On-peak demand, per: kw-day, price: 0.9025, demand: On-peak demand}
          - {label: Off-peak demand, per: kw-day, price: 0.4963, demand: Off-peak demand (ETX)}
          - *base_on_peak_eca
          - *base_off_peak_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_etx, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2.12
        prices: {Daily access charge: 57.2469, On-peak demand: 0.9738, Off-peak demand: 0.5355}
      - effective: 2027-01-01
        source: Sheet 2.12
        prices: {Daily access charge: 61.7694, On-peak demand: 1.0507, Off-peak demand: 0.5778}
      - effective: 2028-01-01
        source: Sheet 2.12
        prices: {Daily access charge: 66.6492, On-peak demand: 1.1337, Off-peak demand: 0.6234}
      - effective: 2029-01-01
        source: Sheet 2.12
        prices: {Daily access charge: 71.9145, On-peak demand: 1.2233, Off-peak demand: 0.6726}

  - code: ELL
    name: Industrial Large Load
    summary: >-
      Daily charges on the greatest of this bill's, the last year's and the contract's demand, with two
      surcharges for the first ten years.
    suits: >-
      Data centers and other loads of 10,000 kW or more. It needs an agreement of ten years, and collateral.
    source: Sheet 27
    classes: [commercial]
    conditions: [10000 kW or more]
    minimum_stay_months: 120
    versions:
      - effective: 2026-01-01
        source: Sheet 2.23
        charges:
          - {label: Daily access charge, per: day, price: 8.9065}
          - {label: Demand, per: kw-day, price: 0.8593, demand: Large-load demand, unless: Past the first ten years}
          - {label: Demand after the first ten years, per: kw-day, price: 0.8593, demand: Demand with a 68% ratchet, when: Past the first ten years}
          - {label: System support charge, per: kw-day, price: 0.0859, demand: Large-load demand, unless: Past the first ten years}
          - {label: Resource adequacy charge, per: kw-day, price: 0.4110, demand: Large-load demand, unless: Past the first ten years}
          # A market agreement's costs take the place of the ECA and the ECC.
          - {label: Purchased energy, per: kwh, value: purchased_energy_price, floor_fact: contract_kwh, stage: adjustment, when: Market supply}
          - {label: Purchased capacity, per: kw-day, value: purchased_capacity_price, demand: Large-load demand, stage: adjustment, when: Market supply}
          - {label: Electric cost adjustment, per: kwh, value: eca, stage: adjustment, replaced_by_green: true, floor_fact: contract_kwh, unless: Market supply, source: Sheet 2.17}
          - {label: Electric capacity charge, per: kwh, value: ecc_ell, stage: adjustment, floor_fact: contract_kwh, unless: Market supply, source: Sheet 2.18}
      - effective: 2027-01-01
        source: Sheet 2.23
        prices: {Daily access charge: 9.9664, Demand: 0.9616, Demand after the first ten years: 0.9616,
                 System support charge: 0.0962, Resource adequacy charge: 0.4377}
      - effective: 2028-01-01
        source: Sheet 2.23
        prices: {Daily access charge: 11.1524, Demand: 1.0760, Demand after the first ten years: 1.0760,
                 System support charge: 0.1076, Resource adequacy charge: 0.4662}
      - effective: 2029-01-01
        source: Sheet 2.23
        prices: {Daily access charge: 12.4795, Demand: 1.2040, Demand after the first ten years: 1.2040,
                 System support charge: 0.1204, Resource adequacy charge: 0.4965}

  # Military
  - code: ECD
    name: Military Contract, Energy-Wise Standard
    summary: >-
      Mostly daily charges on demand: the highest 15 minutes from 5 to 9 pm on weekdays, and a lower price on
      any demand beyond that.
    suits: The four military installations that the book names, by contract.
    source: Sheet 12
    classes: [military]
    conditions: [Not wheeled]
    standard: true
    versions:
      - effective: 2025-10-01
        source: Sheet 2.12
        charges:
          - {label: Daily access charge, per: day, price: 43.9348}
          - {label: Daily meter charge, per: day, price: 0.5092, times: meters}
          - {label: On-peak demand, per: kw-day, price: 0.6733, demand: On-peak demand}
          - {label: Off-peak demand, per: kw-day, price: 0.3704, demand: Off-peak demand}
          - *base_on_peak_eca
          - *base_off_peak_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_ecd, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheet 2.12
        prices: {Daily access charge: 46.7906, Daily meter charge: 0.5423, On-peak demand: 0.7171,
                 Off-peak demand: 0.3945}
      - effective: 2027-01-01
        source: Sheet 2.12
        prices: {Daily access charge: 49.8320, Daily meter charge: 0.5775, On-peak demand: 0.7637,
                 Off-peak demand: 0.4201}
      - effective: 2028-01-01
        source: Sheet 2.12
        prices: {Daily access charge: 53.0711, Daily meter charge: 0.6150, On-peak demand: 0.8133,
                 Off-peak demand: 0.4474}
      - effective: 2029-01-01
        source: Sheet 2.12
        prices: {Daily access charge: 56.5207, Daily meter charge: 0.6550, On-peak demand: 0.8662,
                 Off-peak demand: 0.4765}

  - code: ECD-P
    name: Military Contract, Energy-Wise Plus
    summary: >-
      Three energy prices by time of day, a critical peak surcharge, and a daily charge on the bill's highest
      15 minutes of use.
    suits: An installation that can move load to the late morning and cut back on called evenings.
    source: Sheet 12
    classes: [military]
    conditions: [Not wheeled]
    minimum_stay_months: 12
    versions:
      - effective: 2025-10-01
        source: Sheets 2.12 and 2.13
        charges:
          - {label: Daily access charge, per: day, price: 43.9348}
          - {label: Daily meter charge, per: day, price: 0.5092, times: meters}
          - {label: Winter demand, per: kw-day, price: 0.0231, season: Winter, demand: Maximum demand}
          - {label: Summer demand, per: kw-day, price: 0.0366, season: Summer, demand: Maximum demand}
          - {label: Winter on-peak energy, per: kwh, price: 0.0407, season: Winter, window: On-peak}
          - {label: Winter off-peak energy, per: kwh, price: 0.0276, season: Winter, window: Off-peak (Plus)}
          - {label: Winter off-peak saver energy, per: kwh, price: 0.0114, season: Winter, window: Off-peak saver}
          - {label: Summer on-peak energy, per: kwh, price: 0.1293, season: Summer, window: On-peak}
          - {label: Summer off-peak energy, per: kwh, price: 0.0276, season: Summer, window: Off-peak (Plus)}
          - {label: Summer off-peak saver energy, per: kwh, price: 0.0142, season: Summer, window: Off-peak saver}
          - {label: Critical peak surcharge, per: kwh, price: 0.4578, event: critical-peak, window: On-peak, events_a_year: 15}
          - *plus_on_peak_eca
          - *plus_off_peak_eca
          - *plus_saver_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_ecd, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheets 2.12 and 2.13
        prices: {Daily access charge: 46.7906, Daily meter charge: 0.5423, Winter demand: 0.0246,
                 Summer demand: 0.0390, Winter on-peak energy: 0.0433, Winter off-peak energy: 0.0294,
                 Winter off-peak saver energy: 0.0121, Summer on-peak energy: 0.1377,
                 Summer off-peak energy: 0.0294, Summer off-peak saver energy: 0.0151,
                 Critical peak surcharge: 0.4876}
      - effective: 2027-01-01
        source: Sheets 2.12 and 2.13
        prices: {Daily access charge: 49.8320, Daily meter charge: 0.5775, Winter demand: 0.0262,
                 Summer demand: 0.0415, Winter on-peak energy: 0.0461, Winter off-peak energy: 0.0313,
                 Winter off-peak saver energy: 0.0129, Summer on-peak energy: 0.1467,
                 Summer off-peak energy: 0.0313, Summer off-peak saver energy: 0.0161,
                 Critical peak surcharge: 0.5193}
      - effective: 2028-01-01
        source: Sheets 2.12 and 2.13
        prices: {Daily access charge: 53.0711, Daily meter charge: 0.6150, Winter demand: 0.0279,
                 Summer demand: 0.0442, Winter on-peak energy: 0.0491, Winter off-peak energy: 0.0333,
                 Winter off-peak saver energy: 0.0137, Summer on-peak energy: 0.1562,
                 Summer off-peak energy: 0.0333, Summer off-peak saver energy: 0.0171,
                 Critical peak surcharge: 0.5531}
      - effective: 2029-01-01
        source: Sheets 2.12 and 2.13
        prices: {Daily access charge: 56.5207, Daily meter charge: 0.6550, Winter demand: 0.0297,
                 Summer demand: 0.0471, Winter on-peak energy: 0.0523, Winter off-peak energy: 0.0355,
                 Winter off-peak saver energy: 0.0146, Summer on-peak energy: 0.1664,
                 Summer off-peak energy: 0.0355, Summer off-peak saver energy: 0.0182,
                 Critical peak surcharge: 0.5891}

  - code: ECW
    name: Military Wheeling
    summary: >-
      A daily charge on demand for carrying federal or hydroelectric power that the installation buys
      separately.
    suits: The wheeled part of an installation's load. The rest is billed on a military contract rate.
    source: Sheet 13
    classes: [military]
    conditions: [Wheeled]
    versions:
      - effective: 2025-10-01
        source: Sheet 2.13
        charges:
          - {label: Wheeling demand, per: kw-day, price: 0.0806, demand: Billing demand}
      - {effective: 2026-04-01, source: Sheet 2.13, prices: {Wheeling demand: 0.2009}}
      - {effective: 2027-01-01, source: Sheet 2.13, prices: {Wheeling demand: 0.2140}}
      - {effective: 2028-01-01, source: Sheet 2.13, prices: {Wheeling demand: 0.2279}}
      - {effective: 2029-01-01, source: Sheet 2.13, prices: {Wheeling demand: 0.2427}}

  # Unmetered equipment, signals and street lights
  - code: ENM
    name: Commercial Non-Metered
    summary: One price for each kWh of an agreed estimate, with no daily charge.
    suits: >-
      Approved equipment in a right-of-way or easement that cannot use more than 1,000 kWh a month per device.
    source: Sheet 5.1
    classes: [unmetered]
    standard: true
    versions:
      - effective: 2025-10-01
        source: Sheet 2.1
        charges:
          - {label: Energy, per: kwh, price: 0.1172}
          - *fixed_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_enm, stage: adjustment, source: Sheet 2.18}
      - {effective: 2026-01-01, source: Sheet 2.1, prices: {Energy: 0.1295}}
      - {effective: 2027-01-01, source: Sheet 2.1, prices: {Energy: 0.1431}}
      - {effective: 2028-01-01, source: Sheet 2.1, prices: {Energy: 0.1581}}
      - {effective: 2029-01-01, source: Sheet 2.1, prices: {Energy: 0.1747}}

  - code: E2T
    name: Traffic Signals
    summary: A daily charge and one price for every kWh.
    suits: Traffic signals, by contract.
    source: Sheet 14
    classes: [lighting]
    conditions: [Traffic signals]
    versions:
      - effective: 2025-10-01
        source: Sheet 2.13
        charges:
          - {label: Daily access charge, per: day, price: 0.5135}
          - {label: Energy, per: kwh, price: 0.0949}
          - *fixed_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_e2t, stage: adjustment, source: Sheet 2.18}
      - {effective: 2026-01-01, source: Sheet 2.13, prices: {Daily access charge: 0.5613, Energy: 0.1037}}
      - {effective: 2027-01-01, source: Sheet 2.13, prices: {Daily access charge: 0.6135, Energy: 0.1133}}
      - {effective: 2028-01-01, source: Sheet 2.13, prices: {Daily access charge: 0.6706, Energy: 0.1238}}
      - {effective: 2029-01-01, source: Sheet 2.13, prices: {Daily access charge: 0.7330, Energy: 0.1353}}

  - code: E7SL
    name: Street Lighting
    summary: >-
      A monthly price for each pole, by lamp and style, plus the two adjustments on the lamps' calculated kWh.
    suits: Street lights, by contract. No new mercury vapor lamps are taken.
    source: Sheet 15
    classes: [lighting]
    conditions: [Not traffic signals]
    standard: true
    versions:
      - effective: 2025-10-01
        source: Sheets 2.14 to 2.16
        charges:
          - {label: 175 W mercury vapor (wood or fiberglass), per: month, price: 6.80, times: mercury_175_wood}
          - {label: 175 W mercury vapor (ornamental), per: month, price: 8.50, times: mercury_175_ornamental}
          - {label: 175 W mercury vapor (wallpack), per: month, price: 5.55, times: mercury_175_wallpack}
          - {label: 400 W mercury vapor (wood or fiberglass), per: month, price: 11.59, times: mercury_400_wood}
          - {label: 400 W mercury vapor (ornamental), per: month, price: 14.93, times: mercury_400_ornamental}
          - {label: 700 W mercury vapor (wood or fiberglass), per: month, price: 18.07, times: mercury_700_wood}
          - {label: 700 W mercury vapor (ornamental), per: month, price: 21.62, times: mercury_700_ornamental}
          - {label: 1000 W mercury vapor (wood or fiberglass), per: month, price: 24.54, times: mercury_1000_wood}
          - {label: 1000 W mercury vapor (ornamental), per: month, price: 28.32, times: mercury_1000_ornamental}
          - {label: 70 W sodium (wood or fiberglass), per: month, price: 3.18, times: sodium_70_wood}
          - {label: 70 W sodium (wallpack), per: month, price: 3.18, times: sodium_70_wallpack}
          - {label: 70 W sodium (decorative), per: month, price: 8.34, times: sodium_70_decorative}
          - {label: 100 W sodium (wood or fiberglass), per: month, price: 5.45, times: sodium_100_wood}
          - {label: 100 W sodium (ornamental), per: month, price: 8.69, times: sodium_100_ornamental}
          - {label: 100 W sodium (decorative), per: month, price: 8.97, times: sodium_100_decorative}
          - {label: 100 W sodium (decorative double), per: month, price: 13.47, times: sodium_100_decorative_double}
          - {label: 150 W sodium (wood or fiberglass), per: month, price: 6.34, times: sodium_150_wood}
          - {label: 150 W sodium (decorative), per: month, price: 10.02, times: sodium_150_decorative}
          - {label: 150 W sodium (decorative double), per: month, price: 15.58, times: sodium_150_decorative_double}
          - {label: 250 W sodium (wood or fiberglass), per: month, price: 9.44, times: sodium_250_wood}
          - {label: 250 W sodium (ornamental), per: month, price: 11.96, times: sodium_250_ornamental}
          - {label: 250 W sodium (double), per: month, price: 18.91, times: sodium_250_double}
          - {label: 250 W sodium (wallpack), per: month, price: 7.42, times: sodium_250_wallpack}
          - {label: 400 W sodium (wood or fiberglass), per: month, price: 13.52, times: sodium_400_wood}
          - {label: 400 W sodium (ornamental), per: month, price: 15.45, times: sodium_400_ornamental}
          - {label: 400 W sodium (double), per: month, price: 26.78, times: sodium_400_double}
          - {label: 150 W induction (wallpack), per: month, price: 5.02, times: induction_150_wallpack}
          - {label: 100 W-equivalent LED (wood or fiberglass), per: month, price: 5.05, times: led_100_wood}
          - {label: 100 W-equivalent LED (decorative), per: month, price: 9.15, times: led_100_decorative}
          - {label: 100 W-equivalent LED (decorative double), per: month, price: 13.86, times: led_100_decorative_double}
          - {label: 100 W-equivalent LED (ornamental), per: month, price: 7.77, times: led_100_ornamental}
          - {label: 100 W-equivalent LED (double), per: month, price: 11.31, times: led_100_double}
          - {label: 150 W-equivalent LED (wood or fiberglass), per: month, price: 5.33, times: led_150_wood}
          - {label: 150 W-equivalent LED (decorative), per: month, price: 9.48, times: led_150_decorative}
          - {label: 150 W-equivalent LED (decorative double), per: month, price: 14.52, times: led_150_decorative_double}
          - {label: 250 W-equivalent LED (wood or fiberglass), per: month, price: 6.93, times: led_250_wood}
          - {label: 250 W-equivalent LED (ornamental), per: month, price: 9.78, times: led_250_ornamental}
          - {label: 250 W-equivalent LED (double), per: month, price: 14.55, times: led_250_double}
          - {label: 400 W-equivalent LED (wood or fiberglass), per: month, price: 8.73, times: led_400_wood}
          - {label: 400 W-equivalent LED (ornamental), per: month, price: 11.53, times: led_400_ornamental}
          - {label: 400 W-equivalent LED (double), per: month, price: 18.94, times: led_400_double}
          - *fixed_eca
          - {label: Electric capacity charge, per: kwh, value: ecc_e7sl, stage: adjustment, source: Sheet 2.18}
      - effective: 2026-01-01
        source: Sheets 2.14 to 2.16
        prices: {175 W mercury vapor (wood or fiberglass): 7.24, 175 W mercury vapor (ornamental): 9.05,
                 175 W mercury vapor (wallpack): 5.91, 400 W mercury vapor (wood or fiberglass): 12.34,
                 400 W mercury vapor (ornamental): 15.90, 700 W mercury vapor (wood or fiberglass): 19.24,
                 700 W mercury vapor (ornamental): 23.03, 1000 W mercury vapor (wood or fiberglass): 26.14,
                 1000 W mercury vapor (ornamental): 30.16, 70 W sodium (wood or fiberglass): 3.39,
                 70 W sodium (wallpack): 3.39, 70 W sodium (decorative): 8.88,
                 100 W sodium (wood or fiberglass): 5.80, 100 W sodium (ornamental): 9.25,
                 100 W sodium (decorative): 9.55, 100 W sodium (decorative double): 14.35,
                 150 W sodium (wood or fiberglass): 6.75, 150 W sodium (decorative): 10.67,
                 150 W sodium (decorative double): 16.59, 250 W sodium (wood or fiberglass): 10.05,
                 250 W sodium (ornamental): 12.74, 250 W sodium (double): 20.14,
                 250 W sodium (wallpack): 7.90, 400 W sodium (wood or fiberglass): 14.40,
                 400 W sodium (ornamental): 16.45, 400 W sodium (double): 28.52,
                 150 W induction (wallpack): 5.35, 100 W-equivalent LED (wood or fiberglass): 5.38,
                 100 W-equivalent LED (decorative): 9.74, 100 W-equivalent LED (decorative double): 14.76,
                 100 W-equivalent LED (ornamental): 8.28, 100 W-equivalent LED (double): 12.05,
                 150 W-equivalent LED (wood or fiberglass): 5.68, 150 W-equivalent LED (decorative): 10.10,
                 150 W-equivalent LED (decorative double): 15.46,
                 250 W-equivalent LED (wood or fiberglass): 7.38, 250 W-equivalent LED (ornamental): 10.42,
                 250 W-equivalent LED (double): 15.50, 400 W-equivalent LED (wood or fiberglass): 9.30,
                 400 W-equivalent LED (ornamental): 12.28, 400 W-equivalent LED (double): 20.17}
      - effective: 2027-01-01
        source: Sheets 2.14 to 2.16
        prices: {175 W mercury vapor (wood or fiberglass): 7.71, 175 W mercury vapor (ornamental): 9.64,
                 175 W mercury vapor (wallpack): 6.29, 400 W mercury vapor (wood or fiberglass): 13.15,
                 400 W mercury vapor (ornamental): 16.93, 700 W mercury vapor (wood or fiberglass): 20.50,
                 700 W mercury vapor (ornamental): 24.52, 1000 W mercury vapor (wood or fiberglass): 27.83,
                 1000 W mercury vapor (ornamental): 32.12, 70 W sodium (wood or fiberglass): 3.61,
                 70 W sodium (wallpack): 3.61, 70 W sodium (decorative): 9.46,
                 100 W sodium (wood or fiberglass): 6.18, 100 W sodium (ornamental): 9.86,
                 100 W sodium (decorative): 10.17, 100 W sodium (decorative double): 15.28,
                 150 W sodium (wood or fiberglass): 7.19, 150 W sodium (decorative): 11.36,
                 150 W sodium (decorative double): 17.67, 250 W sodium (wood or fiberglass): 10.71,
                 250 W sodium (ornamental): 13.57, 250 W sodium (double): 21.45,
                 250 W sodium (wallpack): 8.42, 400 W sodium (wood or fiberglass): 15.33,
                 400 W sodium (ornamental): 17.52, 400 W sodium (double): 30.37,
                 150 W induction (wallpack): 5.69, 100 W-equivalent LED (wood or fiberglass): 5.73,
                 100 W-equivalent LED (decorative): 10.38, 100 W-equivalent LED (decorative double): 15.72,
                 100 W-equivalent LED (ornamental): 8.81, 100 W-equivalent LED (double): 12.83,
                 150 W-equivalent LED (wood or fiberglass): 6.05, 150 W-equivalent LED (decorative): 10.75,
                 150 W-equivalent LED (decorative double): 16.47,
                 250 W-equivalent LED (wood or fiberglass): 7.86, 250 W-equivalent LED (ornamental): 11.09,
                 250 W-equivalent LED (double): 16.50, 400 W-equivalent LED (wood or fiberglass): 9.90,
                 400 W-equivalent LED (ornamental): 13.08, 400 W-equivalent LED (double): 21.48}
      - effective: 2028-01-01
        source: Sheets 2.14 to 2.16
        prices: {175 W mercury vapor (wood or fiberglass): 8.21, 175 W mercury vapor (ornamental): 10.27,
                 175 W mercury vapor (wallpack): 6.70, 400 W mercury vapor (wood or fiberglass): 14.00,
                 400 W mercury vapor (ornamental): 18.03, 700 W mercury vapor (wood or fiberglass): 21.83,
                 700 W mercury vapor (ornamental): 26.12, 1000 W mercury vapor (wood or fiberglass): 29.64,
                 1000 W mercury vapor (ornamental): 34.21, 70 W sodium (wood or fiberglass): 3.84,
                 70 W sodium (wallpack): 3.84, 70 W sodium (decorative): 10.07,
                 100 W sodium (wood or fiberglass): 6.58, 100 W sodium (ornamental): 10.50,
                 100 W sodium (decorative): 10.84, 100 W sodium (decorative double): 16.27,
                 150 W sodium (wood or fiberglass): 7.66, 150 W sodium (decorative): 12.10,
                 150 W sodium (decorative double): 18.82, 250 W sodium (wood or fiberglass): 11.40,
                 250 W sodium (ornamental): 14.45, 250 W sodium (double): 22.84,
                 250 W sodium (wallpack): 8.96, 400 W sodium (wood or fiberglass): 16.33,
                 400 W sodium (ornamental): 18.66, 400 W sodium (double): 32.35,
                 150 W induction (wallpack): 6.06, 100 W-equivalent LED (wood or fiberglass): 6.10,
                 100 W-equivalent LED (decorative): 11.05, 100 W-equivalent LED (decorative double): 16.74,
                 100 W-equivalent LED (ornamental): 9.39, 100 W-equivalent LED (double): 13.66,
                 150 W-equivalent LED (wood or fiberglass): 6.44, 150 W-equivalent LED (decorative): 11.45,
                 150 W-equivalent LED (decorative double): 17.54,
                 250 W-equivalent LED (wood or fiberglass): 8.37, 250 W-equivalent LED (ornamental): 11.81,
                 250 W-equivalent LED (double): 17.58, 400 W-equivalent LED (wood or fiberglass): 10.55,
                 400 W-equivalent LED (ornamental): 13.93, 400 W-equivalent LED (double): 22.88}
      - effective: 2029-01-01
        source: Sheets 2.14 to 2.16
        prices: {175 W mercury vapor (wood or fiberglass): 8.75, 175 W mercury vapor (ornamental): 10.93,
                 175 W mercury vapor (wallpack): 7.14, 400 W mercury vapor (wood or fiberglass): 14.91,
                 400 W mercury vapor (ornamental): 19.21, 700 W mercury vapor (wood or fiberglass): 23.25,
                 700 W mercury vapor (ornamental): 27.81, 1000 W mercury vapor (wood or fiberglass): 31.57,
                 1000 W mercury vapor (ornamental): 36.43, 70 W sodium (wood or fiberglass): 4.09,
                 70 W sodium (wallpack): 4.09, 70 W sodium (decorative): 10.73,
                 100 W sodium (wood or fiberglass): 7.01, 100 W sodium (ornamental): 11.18,
                 100 W sodium (decorative): 11.54, 100 W sodium (decorative double): 17.33,
                 150 W sodium (wood or fiberglass): 8.16, 150 W sodium (decorative): 12.89,
                 150 W sodium (decorative double): 20.04, 250 W sodium (wood or fiberglass): 12.14,
                 250 W sodium (ornamental): 15.39, 250 W sodium (double): 24.33,
                 250 W sodium (wallpack): 9.55, 400 W sodium (wood or fiberglass): 17.39,
                 400 W sodium (ornamental): 19.88, 400 W sodium (double): 34.45,
                 150 W induction (wallpack): 6.46, 100 W-equivalent LED (wood or fiberglass): 6.50,
                 100 W-equivalent LED (decorative): 11.77, 100 W-equivalent LED (decorative double): 17.83,
                 100 W-equivalent LED (ornamental): 10.00, 100 W-equivalent LED (double): 14.55,
                 150 W-equivalent LED (wood or fiberglass): 6.86, 150 W-equivalent LED (decorative): 12.20,
                 150 W-equivalent LED (decorative double): 18.68,
                 250 W-equivalent LED (wood or fiberglass): 8.92, 250 W-equivalent LED (ornamental): 12.58,
                 250 W-equivalent LED (double): 18.72, 400 W-equivalent LED (wood or fiberglass): 11.23,
                 400 W-equivalent LED (ornamental): 14.83, 400 W-equivalent LED (double): 24.37}

  # The utility's public chargers. The book gives them no codes.
  - code: EV-L2
    name: Public Charging, Level 2
    summary: >-
      Charging costs about three times as much from 5 to 9 pm on weekdays, holidays included, and staying
      plugged in costs by the minute.
    suits: Drivers who park for some hours at one of the utility's own stations.
    source: Sheet 25
    classes: [ev-charging]
    standard: true
    versions:
      - effective: 2025-10-01
        source: Sheet 2.22
        charges:
          - {label: On-peak charging, per: kwh, price: 0.3600, window: On-peak (charging)}
          - {label: Off-peak charging, per: kwh, price: 0.1300, window: Off-peak (charging)}
          - {label: Idle time, per: month, price: 0.1100, times: idle_minutes}
      - effective: 2026-01-01
        source: Sheet 2.22
        prices: {On-peak charging: 0.3800, Off-peak charging: 0.1400, Idle time: 0.1200}
      - effective: 2027-01-01
        source: Sheet 2.22
        prices: {On-peak charging: 0.4000, Off-peak charging: 0.1500, Idle time: 0.1300}
      - effective: 2028-01-01
        source: Sheet 2.22
        prices: {On-peak charging: 0.4300, Off-peak charging: 0.1600, Idle time: 0.1400}
      - effective: 2029-01-01
        source: Sheet 2.22
        prices: {On-peak charging: 0.4600, Off-peak charging: 0.1700, Idle time: 0.1500}

  - code: EV-DCFC
    name: Public Charging, DC Fast
    summary: >-
      Charging costs about three times as much from 5 to 9 pm on weekdays, holidays included, and staying
      plugged in costs by the minute.
    suits: Drivers who need a quick charge at one of the utility's own stations.
    source: Sheet 25
    classes: [ev-charging]
    versions:
      - effective: 2025-10-01
        source: Sheet 2.22
        charges:
          - {label: On-peak charging, per: kwh, price: 0.5800, window: On-peak (charging)}
          - {label: Off-peak charging, per: kwh, price: 0.2000, window: Off-peak (charging)}
          - {label: Idle time, per: month, price: 0.3200, times: idle_minutes}
      - effective: 2026-01-01
        source: Sheet 2.22
        prices: {On-peak charging: 0.6200, Off-peak charging: 0.2100, Idle time: 0.3400}
      - effective: 2027-01-01
        source: Sheet 2.22
        prices: {On-peak charging: 0.6600, Off-peak charging: 0.2200, Idle time: 0.3600}
      - effective: 2028-01-01
        source: Sheet 2.22
        prices: {On-peak charging: 0.7000, Off-peak charging: 0.2300, Idle time: 0.3800}
      - effective: 2029-01-01
        source: Sheet 2.22
        prices: {On-peak charging: 0.7500, Off-peak charging: 0.2400, Idle time: 0.4000}

riders:
  - code: PRIMARY
    name: Primary Service Demand Charge Credit
    summary: A little off each kW of demand for a site that takes power at primary voltage.
    source: Sheet 3.1
    conditions: [Primary voltage]
    rates: [ECM, ECM-P, ECL, ECL-P, ETL, EIS, E8T, E8S, ELG, EIS-P, E8T-P, E8S-P, ELG-P, ELL, ECD, ECD-P]
    versions:
      - effective: 2025-10-01
        source: Sheet 3.1
        charges:
          - {label: Primary service credit, per: kw-day, price: -0.0118, demand: Billing demand, rates: [ECM, ECM-P, ECL, ECL-P]}
          - {label: Primary service credit (on-peak), per: kw-day, price: -0.0118, demand: On-peak demand, rates: [EIS, E8T, E8S, ECD]}
          - {label: Primary service credit (off-peak), per: kw-day, price: -0.0118, demand: Off-peak demand, rates: [EIS, E8T, E8S, ECD]}
          - {label: Primary service credit (on-peak), per: kw-day, price: -0.0118, demand: On-peak demand (ETL), rates: [ETL]}
          - {label: Primary service credit (off-peak), per: kw-day, price: -0.0118, demand: Off-peak demand (ETL), rates: [ETL]}
          - {label: Primary service credit, per: kw-day, price: -0.0118, demand: Maximum demand, rates: [EIS-P, E8T-P, E8S-P, ELG-P, ECD-P]}
          - {label: Primary service credit, per: kw-day, price: -0.0118, demand: Demand with a 68% ratchet, rates: [ELG]}
          - {label: Primary service credit, per: kw-day, price: -0.0118, demand: Large-load demand, rates: [ELL], unless: Past the first ten years}
          - {label: Primary service credit, per: kw-day, price: -0.0118, demand: Demand with a 68% ratchet, rates: [ELL], when: Past the first ten years}

  - code: TRANSMISSION
    name: Transmission Service Demand Charge Credit
    summary: A credit on the demand charge of a large load that takes power at transmission voltage.
    source: Sheet 3.1
    conditions: [Transmission voltage]
    rates: [ELL]
    versions:
      - effective: 2026-01-01
        source: Sheet 3.1
        charges:
          - {label: Transmission service credit, per: kw-day, price: -0.2738, demand: Large-load demand, unless: Past the first ten years}
          - {label: Transmission service credit, per: kw-day, price: -0.2738, demand: Demand with a 68% ratchet, when: Past the first ten years}

  - code: TOTALIZATION
    name: Totalization Service
    summary: Several meters on one campus, of 100 kW or more together, billed as one load.
    source: Sheet 18
    conditions: [Totalized]
    rates: [ETC, E2C, ETL, ETLO, ETLW, EIS, EIS-P, E8T, E8T-P, E8S, E8S-P, ETX]
    versions:
      - effective: 2025-10-01
        source: Sheet 2.19
        charges:
          - {label: Totalization, per: day, price: 8.0000, times: totalized_meters}

  - code: ENHANCED
    name: Enhanced Power Service
    summary: Capacity held in reserve, by contract, for an industrial site that needs a surer supply.
    source: Sheet 19
    conditions: [Enhanced power]
    rates: [ETL, ETLO, ETLW, EIS, E8T, E8S, ELG, EIS-P, E8T-P, E8S-P, ELG-P, ETX, ELL]
    versions:
      - effective: 2025-10-01
        source: Sheet 2.19
        charges:
          # The greatest of on-peak, off-peak and projected demand is the off-peak demand plus what exceeds it.
          - {label: Reserved capacity (off-peak demand), per: kw-day, value: reserved_capacity_price, demand: Off-peak demand, rates: [EIS, E8T, E8S]}
          - {label: Reserved capacity, per: kw-day, value: reserved_capacity_price, demand: Reserve beyond off-peak demand, rates: [EIS, E8T, E8S]}
          - {label: Reserved capacity (off-peak demand), per: kw-day, value: reserved_capacity_price, demand: Off-peak demand (ETL), rates: [ETL]}
          - {label: Reserved capacity, per: kw-day, value: reserved_capacity_price, demand: Reserve beyond off-peak demand (ETL), rates: [ETL]}
          - {label: Reserved capacity (off-peak demand), per: kw-day, value: reserved_capacity_price, demand: Off-peak demand (ETX), rates: [ETX]}
          - {label: Reserved capacity, per: kw-day, value: reserved_capacity_price, demand: Reserve beyond off-peak demand (ETX), rates: [ETX]}
          - {label: Reserved capacity, per: kw-day, value: reserved_capacity_price, demand: Reserve, rates: [EIS-P, E8T-P, E8S-P, ELG-P, ETLO, ETLW]}
          - {label: Reserved capacity, per: kw-day, value: reserved_capacity_price, demand: Reserve with a 68% ratchet, rates: [ELG]}
          - {label: Reserved capacity, per: kw-day, value: reserved_capacity_price, demand: Reserve with a 68% ratchet, rates: [ELL], when: Past the first ten years}
          - {label: Reserved capacity, per: kw-day, value: reserved_capacity_price, demand: Reserve with a 100% ratchet, rates: [ELL], unless: Past the first ten years}
          - {label: Enhanced power operations and maintenance, per: month, value: enhanced_power_upkeep}

  - code: INTERRUPTIBLE
    name: Interruptible Service
    summary: >-
      Credits for a site of 4,000 kW or more that lets the utility cut its power for up to 100 hours a year.
    source: Sheet 26
    conditions: [Interruptible contract, 4000 kW or more]
    rates: [E8S, E8S-P, ELG, ELG-P, ETX, ELL, ECD, ECD-P]
    versions:
      - effective: 2025-10-01
        source: Sheet 2.22
        charges:
          - {label: Interruptible demand credit, per: kw-day, price: -0.1233, demand: On-peak demand, stage: credit, rates: [E8S, E8S-P, ETX, ECD, ECD-P]}
          - {label: Interruptible demand credit, per: kw-day, price: -0.1233, demand: Demand with a 68% ratchet, stage: credit, rates: [ELG, ELG-P, ELL]}
          - {label: Interruptible energy credit, per: kwh-saved, price: -0.4500, event: interruption, baseline: just-before, stage: credit}

  # $0.0475 a kWh in 2019, and 2.39% more each January.
  - code: EHYDPWR
    name: Military Hydroelectric Power Sales
    summary: Fort Carson's purchase of a hydroelectric plant's whole output.
    source: Sheet 12.1
    conditions: [Buys hydroelectric power]
    rates: [ECD, ECD-P]
    versions:
      - effective: 2025-01-01
        source: Sheet 12.1
        charges:
          - {label: Hydroelectric energy, per: month, price: 0.054732, times: hydro_kwh}
      - {effective: 2026-01-01, source: Sheet 12.1, prices: {Hydroelectric energy: 0.056040}}
      - {effective: 2027-01-01, source: Sheet 12.1, prices: {Hydroelectric energy: 0.057379}}
      - {effective: 2028-01-01, source: Sheet 12.1, prices: {Hydroelectric energy: 0.058750}}
      - {effective: 2029-01-01, source: Sheet 12.1, prices: {Hydroelectric energy: 0.060155}}
      - {effective: 2030-01-01, source: Sheet 12.1, prices: {Hydroelectric energy: 0.061592}}

  - code: EINFPRS
    name: On-site Solar Contract Service, Air Force Academy
    summary: A fixed amount on each of the Academy's bills for the solar array on its grounds.
    source: Sheet 12.2
    conditions: [Academy solar]
    rates: [ECD, ECD-P]
    versions:
      - effective: 2023-08-01
        source: Sheet 12.2
        charges:
          - {label: On-site solar service, per: month, price: 12682.42}
      - {effective: 2024-08-01, source: Sheet 12.2, prices: {On-site solar service: 12936.07}}
      - {effective: 2025-08-01, source: Sheet 12.2, prices: {On-site solar service: 13194.79}}
      - {effective: 2026-08-01, source: Sheet 12.2, prices: {On-site solar service: 13458.69}}
      - {effective: 2027-08-01, source: Sheet 12.2, prices: {On-site solar service: 13727.86}}
      - {effective: 2028-08-01, source: Sheet 12.2, prices: {On-site solar service: 14002.42}}
      - {effective: 2029-08-01, source: Sheet 12.2, prices: {On-site solar service: 14282.47}}
      - {effective: 2030-08-01, source: Sheet 12.2, prices: {On-site solar service: 14568.11}}

  - code: SALES-TAX
    name: Sales tax
    summary: Tax on the bill, at the rate for the service address.
    versions:
      - effective: 2025-10-01
        source: Not in the book
        charges:
          - {label: Sales tax, per: dollar, value: sales_tax, stage: tax}

programs:
  - code: net-metering
    name: Renewable Energy Net Metering
    kind: net-metering
    summary: >-
      Power that your panels send out offsets what you use later, and what is left is bought once a year for
      under 2 cents a kWh.
    suits: >-
      Owners of solar panels, bought or leased. A home must move to the Frozen Residential rate, and a
      business under 500 kW to a frozen rate.
    source: Sheet 20
    rates: [E1R, E1C, E2C, ETC, ETL, ETLO, ETLW, E8T, E8S, ELG, ETX, ELL, ECD, E2T]
    excludes: [community-solar, community-solar-pilot, small-power]
    max_kw: 15
    max_kw_business: 150
    limits_are_ac: true
    max_percent_of_use: 120
    settlement_month: 12
    rollover_allowed: true
    assumed: >-
      The book says that the bank is paid out once a year, but not when: December is assumed.
    versions:
      - effective: 2025-10-01
        source: Sheets 20.1 and 2.21
        charges:
          # 14% of $0.0195 and 86% of $0.0180. Rates that bar the program are listed too: they are priced by name.
          - {label: Yearly payout of banked energy, per: kwh-banked, price: -0.01821, stage: credit,
             rates: [E1R, ETR-F, E1C, ECS-F, E2C, ETLO, ETLW, ELG, ELL, ENM, E2T, E7SL]}
          - {label: Yearly payout of banked on-peak energy, per: kwh-banked, price: -0.0195, window: On-peak, stage: credit,
             rates: &time_of_day [ETR, ETR-P, ECS, ECS-P, ECM, ECM-P, ECL, ECL-P, EIS, EIS-P, E8T, E8T-P, E8S, E8S-P,
                                  ELG-P, ETX, ECD, ECD-P]}
          - {label: Yearly payout of banked off-peak energy, per: kwh-banked, price: -0.0180, window: Off-peak, stage: credit, rates: *time_of_day}
          - {label: Yearly payout of banked on-peak energy, per: kwh-banked, price: -0.0195, window: On-peak (ETC and ETL), stage: credit, rates: [ETC, ETL]}
          - {label: Yearly payout of banked off-peak energy, per: kwh-banked, price: -0.0180, window: Off-peak (ETC and ETL), stage: credit, rates: [ETC, ETL]}

  - code: small-power
    name: Small Power Producers and Cogeneration
    kind: net-billing
    summary: >-
      The utility buys each kWh that a qualifying generator sends out, for under 2 cents, and nothing is
      banked.
    suits: >-
      Generators of up to 100 kW that do not use net metering. It needs a contract; larger ones negotiate a
      price.
    source: Sheet 21
    rates: [ETR, ETR-P, ETR-F, E1R, ECS, ECS-P, ECS-F, ECM, ECM-P, ECL, ECL-P, E1C, E2C, ETC, ETL, ETLO, ETLW,
            EIS, EIS-P, E8T, E8T-P, E8S, E8S-P, ELG, ELG-P, ETX, ELL, ECD, ECD-P]
    excludes: [community-solar]
    max_kw: 100
    assumed: The purchase's on-peak hours are taken to be 5 to 9 pm on weekdays, whatever the account's rate.
    versions:
      - effective: 2025-10-01
        source: Sheet 2.21
        charges:
          - {label: On-peak energy sold, per: kwh-received, price: -0.0195, window: On-peak, stage: credit}
          - {label: Off-peak energy sold, per: kwh-received, price: -0.0180, window: Off-peak, stage: credit}

  - code: green-power
    name: Green Power Service
    kind: green-power
    summary: >-
      Pay for renewable energy on a share of your use, in place of the electric cost adjustment on that share.
    suits: >-
      Anyone who wants renewable power without panels, while supplies last. You may leave at any time, unless
      you take 15,000 kWh a month or more, which needs a year's contract.
    source: Sheet 24
    min_percent: 30
    min_percent_business: 10
    percent_step: 10
    versions:
      - effective: 2026-04-01
        source: Sheet 2.17
        charges:
          - {label: Green power, per: kwh-green, value: green_power_price, stage: green}

  - code: community-solar
    name: Community Solar Garden Program
    kind: community-solar
    summary: Each kWh from your share of a solar garden earns a credit on your next bill.
    suits: >-
      Renters, and homes whose roofs do not suit panels. You buy or lease the share from the garden's owner,
      not from the utility.
    source: Sheet 23
    rates: [E1R, ETR, ETR-F, E1C, ECS, ECS-F, E2C, ETC, ECM, ECL, ETL, ETLO, ETLW, EIS, E8T, E8S, ELG, ETX,
            ECD, ELL]
    excludes: [community-solar-pilot]
    max_percent_of_use: 120
    versions:
      - effective: 2025-10-01
        source: Sheet 2.21
        charges:
          - {label: Solar garden credit (residential), per: kwh-garden, price: -0.0654, stage: carried-credit, rates: [E1R, ETR, ETR-F]}
          - {label: Solar garden credit (E1C), per: kwh-garden, price: -0.0585, stage: carried-credit, rates: [E1C]}
          - {label: Solar garden credit (ECS), per: kwh-garden, price: -0.0591, stage: carried-credit, rates: [ECS, ECS-F]}
          - {label: Solar garden credit (E2C), per: kwh-garden, price: -0.0586, stage: carried-credit, rates: [E2C]}
          - {label: Solar garden credit (ETC), per: kwh-garden, price: -0.0586, stage: carried-credit, rates: [ETC]}
          - {label: Solar garden credit (ECM), per: kwh-garden, price: -0.0585, stage: carried-credit, rates: [ECM]}
          - {label: Solar garden credit (ECL), per: kwh-garden, price: -0.0564, stage: carried-credit, rates: [ECL]}
          - {label: Solar garden credit (ETL), per: kwh-garden, price: -0.0541, stage: carried-credit, rates: [ETL, ETLO, ETLW]}
          - {label: Solar garden credit (EIS), per: kwh-garden, price: -0.0549, stage: carried-credit, rates: [EIS]}
          - {label: Solar garden credit (E8T), per: kwh-garden, price: -0.0514, stage: carried-credit, rates: [E8T]}
          - {label: Solar garden credit (E8S), per: kwh-garden, price: -0.0507, stage: carried-credit, rates: [E8S]}
          - {label: Solar garden credit (ELG), per: kwh-garden, price: -0.0443, stage: carried-credit, rates: [ELG]}
          - {label: Solar garden credit (ETX), per: kwh-garden, price: -0.0578, stage: carried-credit, rates: [ETX]}
          - {label: Solar garden credit (ECD), per: kwh-garden, price: -0.0517, stage: carried-credit, rates: [ECD]}
          - {label: Solar garden credit (ELL), per: kwh-garden, value: garden_credit_ell, credit: true, stage: carried-credit, rates: [ELL]}
          - {label: Solar garden incentive, per: kwh-garden, value: garden_incentive, credit: true, stage: carried-credit}
      - effective: 2026-01-01
        source: Sheet 2.21
        prices: {Solar garden credit (residential): -0.0697, Solar garden credit (E1C): -0.0623,
                 Solar garden credit (ECS): -0.0629, Solar garden credit (E2C): -0.0624,
                 Solar garden credit (ETC): -0.0624, Solar garden credit (ECM): -0.0623,
                 Solar garden credit (ECL): -0.0601, Solar garden credit (ETL): -0.0576,
                 Solar garden credit (EIS): -0.0585, Solar garden credit (E8T): -0.0547,
                 Solar garden credit (E8S): -0.0540, Solar garden credit (ELG): -0.0472,
                 Solar garden credit (ETX): -0.0616, Solar garden credit (ECD): -0.0551}
      - effective: 2027-01-01
        source: Sheet 2.21
        prices: {Solar garden credit (residential): -0.0742, Solar garden credit (E1C): -0.0663,
                 Solar garden credit (ECS): -0.0670, Solar garden credit (E2C): -0.0665,
                 Solar garden credit (ETC): -0.0665, Solar garden credit (ECM): -0.0663,
                 Solar garden credit (ECL): -0.0640, Solar garden credit (ETL): -0.0613,
                 Solar garden credit (EIS): -0.0623, Solar garden credit (E8T): -0.0583,
                 Solar garden credit (E8S): -0.0575, Solar garden credit (ELG): -0.0503,
                 Solar garden credit (ETX): -0.0656, Solar garden credit (ECD): -0.0587}
      - effective: 2028-01-01
        source: Sheet 2.21
        prices: {Solar garden credit (residential): -0.0790, Solar garden credit (E1C): -0.0706,
                 Solar garden credit (ECS): -0.0714, Solar garden credit (E2C): -0.0708,
                 Solar garden credit (ETC): -0.0708, Solar garden credit (ECM): -0.0706,
                 Solar garden credit (ECL): -0.0682, Solar garden credit (ETL): -0.0653,
                 Solar garden credit (EIS): -0.0663, Solar garden credit (E8T): -0.0621,
                 Solar garden credit (E8S): -0.0612, Solar garden credit (ELG): -0.0536,
                 Solar garden credit (ETX): -0.0699, Solar garden credit (ECD): -0.0625}
      - effective: 2029-01-01
        source: Sheet 2.21
        prices: {Solar garden credit (residential): -0.0841, Solar garden credit (E1C): -0.0752,
                 Solar garden credit (ECS): -0.0760, Solar garden credit (E2C): -0.0754,
                 Solar garden credit (ETC): -0.0754, Solar garden credit (ECM): -0.0752,
                 Solar garden credit (ECL): -0.0726, Solar garden credit (ETL): -0.0695,
                 Solar garden credit (EIS): -0.0706, Solar garden credit (E8T): -0.0661,
                 Solar garden credit (E8S): -0.0652, Solar garden credit (ELG): -0.0571,
                 Solar garden credit (ETX): -0.0744, Solar garden credit (ECD): -0.0666}

  - code: community-solar-pilot
    name: Community Solar Garden Pilot
    kind: community-solar
    summary: A higher credit for shares in the first solar gardens, which were all connected by August 2015.
    suits: >-
      Homes, schools and nonprofits that already hold a share, or take one over from another customer. It is
      not for sites served at primary voltage.
    source: Sheet 22
    closed: true
    rates: [E1R, ETR, ETR-F, E1C, ECS, ECS-F, E2C, ETC, ECM, ECL, ETL, ETLO, ETLW, EIS, E8T, E8S, ELG, ETX,
            ECD, ELL]
    min_kw: 0.4
    limits_are_ac: true
    max_percent_of_use: 120
    versions:
      - effective: 2025-10-01
        source: Sheet 2.21
        charges:
          - {label: Solar garden credit (pilot), per: kwh-garden, price: -0.1080, stage: carried-credit}
      - {effective: 2026-01-01, source: Sheet 2.21, prices: {Solar garden credit (pilot): -0.1150}}
      - {effective: 2027-01-01, source: Sheet 2.21, prices: {Solar garden credit (pilot): -0.1225}}
      - {effective: 2028-01-01, source: Sheet 2.21, prices: {Solar garden credit (pilot): -0.1305}}
      - {effective: 2029-01-01, source: Sheet 2.21, prices: {Solar garden credit (pilot): -0.1390}}

# The book gives no figure for any of these. Deposits and connection fees are in the Rules and Regulations.
fees:
  - {label: Meter for non-metered equipment, source: Sheet 5.1,
     note: "At cost, if a device proves to use too much, with up to two years of energy that went unbilled."}
  - {label: Service upgrades for totalization or interruptible service, source: Sheets 18 and 26, note: At cost.}
  - {label: Metering and protection for a small power producer, source: Sheet 21, note: At cost.}
  - {label: Remote-control equipment for interruptible service, source: Sheet 26, note: "At cost, paid in advance."}
  - {label: "Large load studies, line extensions and substation facilities", source: Sheet 27,
     note: "At cost, or as the Rules and Regulations set."}
  - {label: Large load collateral, source: Sheet 27,
     note: "The 36 highest estimated minimum bills of the agreement, in cash or by letter of credit."}
  - {label: Large load termination fee, source: Sheet 27,
     note: "The minimum bills left in the agreement, or its 36 highest if they come to more."}
  - {label: Large load late payment, source: Sheet 27, note: 1.5% a month of what is overdue.}

doubts:
  - about: E1R
    text: The rate table prints this code as "EIR". Every other sheet has E1R; both are accepted.
  - text: >-
      The book gives only the cost adjustment and green power price of April 2026 and the capacity charge of
      January 2026. Earlier and later bills use the same figures until staff enter others.
  - text: >-
      A holiday on a Saturday is taken to be observed on the Friday before, and one on a Sunday on the Monday
      after.
  - text: >-
      A business rate's size limits are tested on metered demand. For industrial rates the book raises that
      demand for a poor power factor first, which matters only close to a limit.
  - text: >-
      A larger business's choice of a Plus or non-demand option first runs to December 31, then a year at a
      time. It is shown as a minimum stay of twelve months, the longest that it can be.
  - about: ELG
    text: >-
      The general sheet lists ELG among the rates with on-peak and off-peak demand, but the table has one
      price. It is charged on the higher of the bill's peak and 68% of the last twelve months', as the
      interruptible sheet describes.
  - about: ELG-P
    text: >-
      Critical peak events are said to apply to every Plus option, but the table has no critical peak price
      for this one. None is charged.
  - about: ELL
    text: >-
      A market agreement also takes the place of Green Power Service, so do not add green power to such an
      account. The two surcharges are taken to use the same demand as the demand charge.
  - about: ECW
    text: >-
      The book does not say how wheeling demand is measured. It is taken as the highest 15 minutes of the
      wheeled power, with no power factor adjustment.
  - about: E7SL
    text: >-
      The two adjustments are charged on kWh that the utility calculates from wattage, ballast losses and
      burning hours, which the book does not give. The kWh in the account's usage stand in for them.
  - about: PRIMARY
    text: >-
      The credit is taken to apply to each charge printed as a secondary demand charge, and so not to ETX,
      wheeling or the large load surcharges. The book does not say when it began.
  - about: ENHANCED
    text: >-
      On a rate with one demand, or none, the reserve is the higher of that demand and the projected peak. For
      a large load, the demand in its agreement is taken to be no more than the projected peak.
  - about: INTERRUPTIBLE
    text: >-
      The book says which demand earns the credit only for industrial rates. The military rates are treated
      like the industrial time-of-day ones.
  - about: EHYDPWR
    text: >-
      The book gives a 2019 price and a yearly rise, and no rule for rounding. Prices are compounded
      unrounded, then kept to six decimals. A credit for a shortfall in delivery is not included.
  - about: EINFPRS
    text: >-
      Each year's amount is read as a charge on every bill, from the first that starts after July 25. It is
      entered from August 1, which is exact for bills that follow calendar months.
  - about: net-metering
    text: >-
      The bank is paid out "annually", which is read as on the December bill. The book does not say how a
      time-of-day rate nets, so each period has its own bank.
  - about: small-power
    text: >-
      The purchase prices, like the totalization charge and the interruptible credits, are printed once, in
      the 2025 column. They are taken to hold for the later years.
  - about: community-solar
    text: >-
      The table names no credit for ETLO, ETLW or ELL, which the program does not exclude. The first two take
      the credit of their class, ETL; a large load must supply its own.
  - about: community-solar-pilot
    text: >-
      The pilot's own sheets do not rule out net metering. It is treated like the main program, which does.

climate:
  station: Colorado Springs Municipal Airport
  source: Monthly means of NREL's TMY3 year for station 724660
  latitude: 38.817
  longitude: -104.717
  elevation_m: 1872
  months:
    - {month: 1, ghi_kwh_m2_day: 2.50, dni_kwh_m2_day: 4.54, morning_share: 0.49, albedo: 0.20,
       temperature_c: -2.4, daily_range_c: 13.2, day_to_day_c: 4.2, wind_m_s: 3.7}
    - {month: 2, ghi_kwh_m2_day: 3.40, dni_kwh_m2_day: 5.13, morning_share: 0.53, albedo: 0.20,
       temperature_c: -0.1, daily_range_c: 12.2, day_to_day_c: 5.6, wind_m_s: 4.3}
    - {month: 3, ghi_kwh_m2_day: 4.56, dni_kwh_m2_day: 5.57, morning_share: 0.56, albedo: 0.20,
       temperature_c: 4.7, daily_range_c: 12.7, day_to_day_c: 6.6, wind_m_s: 4.5}
    - {month: 4, ghi_kwh_m2_day: 5.60, dni_kwh_m2_day: 5.71, morning_share: 0.55, albedo: 0.20,
       temperature_c: 9.0, daily_range_c: 14.0, day_to_day_c: 4.2, wind_m_s: 5.2}
    - {month: 5, ghi_kwh_m2_day: 6.19, dni_kwh_m2_day: 5.96, morning_share: 0.52, albedo: 0.20,
       temperature_c: 14.2, daily_range_c: 14.0, day_to_day_c: 4.7, wind_m_s: 4.6}
    - {month: 6, ghi_kwh_m2_day: 7.13, dni_kwh_m2_day: 7.39, morning_share: 0.59, albedo: 0.20,
       temperature_c: 19.3, daily_range_c: 15.2, day_to_day_c: 3.8, wind_m_s: 4.3}
    - {month: 7, ghi_kwh_m2_day: 6.87, dni_kwh_m2_day: 6.78, morning_share: 0.61, albedo: 0.20,
       temperature_c: 21.8, daily_range_c: 13.4, day_to_day_c: 2.8, wind_m_s: 4.3}
    - {month: 8, ghi_kwh_m2_day: 6.03, dni_kwh_m2_day: 6.39, morning_share: 0.58, albedo: 0.20,
       temperature_c: 19.6, daily_range_c: 13.2, day_to_day_c: 3.1, wind_m_s: 4.0}
    - {month: 9, ghi_kwh_m2_day: 5.05, dni_kwh_m2_day: 6.14, morning_share: 0.50, albedo: 0.20,
       temperature_c: 15.8, daily_range_c: 13.8, day_to_day_c: 5.3, wind_m_s: 4.3}
    - {month: 10, ghi_kwh_m2_day: 4.10, dni_kwh_m2_day: 6.21, morning_share: 0.49, albedo: 0.20,
       temperature_c: 9.9, daily_range_c: 14.6, day_to_day_c: 5.8, wind_m_s: 4.4}
    - {month: 11, ghi_kwh_m2_day: 2.86, dni_kwh_m2_day: 5.00, morning_share: 0.54, albedo: 0.20,
       temperature_c: 3.4, daily_range_c: 13.3, day_to_day_c: 5.2, wind_m_s: 4.2}
    - {month: 12, ghi_kwh_m2_day: 2.36, dni_kwh_m2_day: 4.71, morning_share: 0.51, albedo: 0.20,
       temperature_c: 0.3, daily_range_c: 13.3, day_to_day_c: 6.4, wind_m_s: 3.6}
