# Blood units go from a centre to three hospitals. Orders are replayed from one CSV file, and
# crossmatching and van times are drawn from another. The data are invented.
version: 1
name: blood-supply
time: {unit: minute, start: 2026-03-02 06:00, end: 7200}

entities:
  Unit: {hospital: string, group: string, urgent: bool}

federates:
  Centre:
    model:
      orders: {type: source, entity: Unit, replay: {file: orders.csv, time: Ordered}, to: {by: urgent, cases: {true: issue}, else: crossmatch}}
      crossmatch: {type: station, servers: 2, time: {empirical: {file: timings.csv, column: Crossmatch}}, to: issue}
      issue: {type: station, time: 4, to: {by: hospital, cases: {General: General, Royal: Royal, St Anne: St Anne}}}
  General:
    model: &hospital
      bank: {type: station, time: {uniform: {min: 5, max: 15}}, to: {chance: {transfused: 0.95, Centre: 0.05}}}
      transfused: {type: sink}
  Royal: {model: *hospital}
  St Anne: {model: *hospital}

links:
  - {from: Centre, to: General, entity: Unit, entry: bank, travel: 10}
  - {from: Centre, to: Royal, entity: Unit, entry: bank, travel: &van {empirical: {file: timings.csv, column: Van}}}
  - {from: Centre, to: St Anne, entity: Unit, entry: bank, travel: *van}
  # A unit that fails the hospital's own check is matched again.
  - {from: General, to: Centre, entity: Unit, entry: crossmatch, travel: 10}
  - {from: Royal, to: Centre, entity: Unit, entry: crossmatch, travel: *van}
  - {from: St Anne, to: Centre, entity: Unit, entry: crossmatch, travel: *van}
