# The bounded buffers with the paint shop in SimPy. It has two places, and waits for the packer's.
version: 1
name: bounded-buffer
time: {unit: minute, end: 2000}

entities:
  Panel: {}

federates:
  Press:
    model:
      coils: {type: source, entity: Panel, every: 3, count: 120, to: press}
      press: {type: station, time: 4, to: {cycle: [Paint, Paint, spares]}}
      spares: {type: sink}
  Paint:
    process:
      command: [python3, paint.py]
      capacities: {booth: 2}
      blocking: true
  Pack:
    model:
      packer: {type: station, time: 12.5, capacity: 1, to: shipped}
      shipped: {type: sink}

links:
  - {from: Press, to: Paint, entity: Panel, entry: booth}
  - {from: Paint, to: Pack, entity: Panel, entry: packer, travel: 2}
