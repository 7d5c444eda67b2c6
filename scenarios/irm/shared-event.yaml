# IRM Type IV: the oven raises a signal when three trays are waiting, and lowers it when none
# is. The mixer stops for as long, and the dock turns lorries away.
version: 1
name: shared-event
time: {unit: minute, end: 60}

entities:
  Tray: {}
  Lorry: {}

signals: [backlog]

federates:
  Mixing:
    model:
      mixer: {type: source, entity: Tray, every: 2, pause: backlog, to: Baking}
  Baking:
    model:
      oven: {type: station, time: 5, raises: {signal: backlog, queue: 3, until: 0}, to: baked}
      baked: {type: sink}
  Dock:
    model:
      lorries: {type: source, entity: Lorry, first: 2, every: 4, to: {if: backlog, then: diverted, else: unloaded}}
      diverted: {type: sink}
      unloaded: {type: sink}

links:
  - {from: Mixing, to: Baking, entity: Tray, entry: oven, travel: 1}
