model:
  in: {type: station, time: 0.75, to: Kit}
  pulses: {type: source, entity: Pulse, first: 10, every: 10, to: Kit}
