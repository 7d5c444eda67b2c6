# IRM Type VI: one belt runs from cutting, past sewing, to packing. Sewing must wait for a gap,
# and the whole belt stops while the packer's one place is full.
version: 1
name: shared-conveyor
time: {unit: second, end: 100}

entities:
  Piece: {}

conveyors:
  main: {length: 12, speed: 1, spacing: 2, accumulating: false}

federates:
  Cutting:
    model:
      cutter: {type: source, entity: Piece, every: 4, count: 6, to: head}
      head: {type: conveyor, belt: main, to: Packing}
  Sewing:
    model:
      machine: {type: source, entity: Piece, first: 7, every: 1, count: 1, to: spur}
      spur: {type: conveyor, belt: main, at: 6, to: Packing}
  Packing:
    model:
      packer: {type: station, time: 8, capacity: 1, to: packed}
      packed: {type: sink}

links:
  - {from: Cutting, to: Packing, entity: Piece, entry: packer}
  - {from: Sewing, to: Packing, entity: Piece, entry: packer}
