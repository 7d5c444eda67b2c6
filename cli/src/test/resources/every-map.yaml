time: {end: 100, resolution: 0.125}
entities: {A: {n: int}}
signals: [full]
data: {stock: 1}
conveyors: {main: {length: 9, speed: 1, spacing: 1}}
federates:
  M:
    model:
      in: {type: source, entity: A, every: {exponential: {mean: 2}}, first: {normal: {mean: 1, sd: 1}}, to: s}
      book: {type: source, entity: A, replay: {file: rows.csv, time: at, dates: dmy}, to: {cycle: [s, d]}}
      s:
        type: station
        servers: 2
        time: {uniform: {min: 1, max: 2}}
        setup: {triangular: {min: 1, mode: 2, max: 3}}
        raises: {signal: full, queue: 2}
        to: {chance: [{p: 1, to: {copy: [a, u]}}]}
      a: {type: assemble, needs: {A: 2}, makes: A, time: {lognormal: {mean: 1, sd: 1}}, setup: {gamma: {mean: 1, sd: 1}}, to: c}
      d: {type: delay, time: {erlang: {k: 2, mean: 1}}, to: {by: n, cases: {"1": out}, else: out}}
      e: {type: delay, time: {weibull: {shape: 1, scale: 1}}, to: {if: full, then: out, else: out}}
      f: {type: delay, time: {empirical: {file: rows.csv, column: n}}, to: {to: out, set: {n: 1}}}
      r: {type: source, entity: A, rate: {per: 1, repeat: 2, timetable: {0-1: 1}}, attributes: {n: {chance: [{p: 1, value: 1}]}}, to: w}
      w: {type: station, servers: {repeat: 2, timetable: {0-1: 1}}, order: {n: ascending}, time: {attribute: n}, to: out}
      u: {type: update, data: stock, add: 1, to: out}
      c: {type: conveyor, belt: main, to: out}
      out: {type: sink}
  P: {process: {command: [none]}}
  J: {java: {class: io.tandemsim.dtss.Hybrid}}
  S: {simul8: {model: none.s8, clock: {hours: 24}, entries: {door: {queue: Door}}, exits: {Done: {entity: A}}}}
links:
  - {from: P, to: M, entity: A, entry: s}
  - {from: P, to: S, entity: A, entry: door}
