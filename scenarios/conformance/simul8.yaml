# Build kit.s8 beside this file, as docs/simul8.md says. Parts go from the queue 'in' through one work centre to the
# queue 'Parts', and pulses from a start point to the queue 'Pulses'.
simul8:
  model: kit.s8
  exits:
    Parts: {entity: Part, to: Kit}
    Pulses: {entity: Pulse, to: Kit}
  codes: {colour: [red, blue], town: [Köln]}
