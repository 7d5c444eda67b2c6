# JaamSim has a unit called 'in', so no block can have the name of the kit's entry.
jaamsim:
  model: kit.cfg
  entries: {in: Waiting}
  exits:
    Parts: {to: Kit, entity: Part}
    Pulses: {to: Kit, entity: Pulse}
