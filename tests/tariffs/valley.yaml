# A made-up book that uses most of the vocabulary. Its prices are round, so that bills can be worked by hand.
slug: valley
name: Valley Electric
timezone: America/Denver
title: Valley rate book
published: 2024-01-01

holiday_calendars:
  - {name: Holidays, holidays: [New Year's Day, Independence Day], observed: true}
seasons:
  - {name: Summer, months: [6, 7, 8]}
windows:
  - name: On-peak
    hours:
      - {start: "16:00", end: "20:00", days: [mon, tue, wed, thu, fri], except_holidays: Holidays}
  - {name: Off-peak, outside: [On-peak]}
facts:
  - {name: municipality, question: "Which town?", kind: choice, choices: [Alder, Birch]}
  - {name: heat_pump, question: "Have you a heat pump?", kind: yes-no}
  - {name: transformer_kva, question: "How large is the transformer?", kind: number, unit: kVA}
values:
  - name: pca
    label: Power cost adjustment
    unit: $ per kWh
    review: monthly
    amounts:
      - {effective: 2024-01-01, amount: 0.0050}
  - {name: avoided_cost, label: Avoided cost, unit: $ per kWh, review: yearly}
conditions:
  - {name: In Alder, fact: municipality, one_of: [Alder]}
  - {name: Has a heat pump, fact: heat_pump, says: Only for homes with a heat pump.}
demands:
  - {name: Peak, minutes: 15, ratchet_percent: 50}
  - {name: Coincident, minutes: 60, coincident: true}

rates:
  - code: R
    name: Residential
    classes: [residential]
    standard: true
    aliases: [{code: "01"}]
    versions:
      - effective: 2023-01-01
        charges:
          - {label: Service, per: month, price: 10.00}
          - {label: Energy, per: kwh, price: 0.1000}
      - effective: 2024-01-01
        source: Sheet 1
        prices: {Service: 12.00}
  - code: TOU
    name: Time of use
    classes: [residential]
    conditions: [Has a heat pump]
    versions:
      - effective: 2024-01-01
        charges:
          - {label: Service, per: month, price: 12.00}
          - {label: On-peak energy, per: kwh, price: 0.2000, window: On-peak}
          - {label: Off-peak energy, per: kwh, price: 0.0500, window: Off-peak}
          - {label: Critical peak, per: kwh, price: 0.70, window: On-peak, event: critical-peak, events_a_year: 2}
  - code: GS
    name: General service
    classes: [commercial]
    versions:
      - effective: 2024-01-01
        charges:
          - {label: First block, per: kwh, price: 0.09, up_to: 1000}
          - {label: Second block, per: kwh, price: 0.07, above: 1000}
          - {label: Demand, per: kw, price: 8.00, demand: Peak}
          - {label: Coincident demand, per: kw, price: 5.00, demand: Coincident}
          - {label: Minimum, per: month, price: 1.00, times: transformer_kva, stage: minimum}

riders:
  - code: PCA
    name: Power cost adjustment
    rates: [R, TOU, GS]
    versions:
      - effective: 2024-01-01
        charges:
          - {label: Power cost adjustment, per: kwh, value: pca, stage: adjustment}
  - code: FRANCHISE
    name: Alder franchise fee
    conditions: [In Alder]
    versions:
      - effective: 2024-01-01
        charges:
          - {label: Franchise fee, per: dollar, price: 0.03, stage: franchise}

programs:
  - code: net-metering
    name: Net metering
    kind: net-metering
    settlement_month: 3
    max_kw: 25
    assumed: The book gives no settlement month.
    versions:
      - effective: 2024-01-01
        charges:
          - {label: Payout, per: kwh-banked, value: avoided_cost, credit: true, stage: credit}
  - {code: prepaid, name: Prepaid, kind: prepaid, excludes: [net-metering], minimum_payment: 20}

events:
  - {kind: critical-peak, start: 2024-07-15T16:00:00-06:00, end: 2024-07-15T20:00:00-06:00}
fees:
  - {label: Connection, amount: 25.00}
doubts:
  - {text: The scan of the service charge is blurred., about: R}
