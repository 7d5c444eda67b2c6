# The scenario of the journal beside it, which a power cut has torn in mid-run. Never edit either.
version: 1
name: released-journal
time: {unit: minute, end: 400}
entities: {Part: {size: int}}
federates:
  Mill:
    model:
      orders: {type: source, entity: Part, every: {exponential: {mean: 6}}, attributes: {size: 3}, to: Store}
      scrap: {type: sink}
  Store:
    model:
      check: {type: station, time: {uniform: {min: 1, max: 3}}, to: {chance: {shipped: 0.8, Mill: 0.2}}}
      shipped: {type: sink}
links:
  - {from: Mill, to: Store, entity: Part, entry: check, travel: 30}
  - {from: Store, to: Mill, entity: Part, entry: scrap, travel: 30}
