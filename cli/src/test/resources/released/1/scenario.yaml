# Format version 1, with the summary that it gave beside it. Never edit either: every later release must open both.
version: 1
name: released
time: {unit: minute, end: 600, warmup: 50, resolution: 0.001}
seed: 7
replications: 3
entities: {Part: {size: int}, Kit: {}}
resources: {crew: 1}
signals: [backlog]
data: {made: 0}
conveyors: {belt: {length: 4, speed: 1, spacing: 1}}
federates:
  Mill:
    model:
      orders: {type: source, entity: Part, every: {exponential: {mean: 6}}, attributes: {size: 3}, pause: backlog, to: cut}
      cut: {type: station, setup: 1, time: {triangular: {min: 1, mode: 2, max: 5}}, resource: crew, to: {chance: {Store: 0.9, scrap: 0.1}}}
      scrap: {type: sink}
  Store:
    model:
      check: {type: station, time: {uniform: {min: 1, max: 3}}, capacity: 3, resource: crew, raises: {signal: backlog, queue: 2}, to: ride}
      ride: {type: conveyor, belt: belt, to: pack}
      pack: {type: assemble, needs: {Part: 2}, makes: Kit, time: 2, to: count}
      count: {type: update, data: made, add: 1, to: cool}
      cool: {type: delay, time: {normal: {mean: 10, sd: 2}}, to: shipped}
      shipped: {type: sink}
links:
  - {from: Mill, to: Store, entity: Part, entry: check, travel: 2}
