# Two producers and one consumer, each a Simul8 model, as in Mustafee and Taylor's case study. The times are ours.
# Build the three models beside this file, as docs/simul8.md says. They keep Simul8's usual 40-hour week, and the
# scenario counts only those hours.
version: 1
name: simul8-case-study
time: {unit: minute, end: 10000, resolution: 0.0078125}

entities:
  Part: {maker: int}

federates:
  ProducerA:
    simul8:
      model: producer-a.s8
      clock: {hours: 8, days: 5, closed: skip}
      exits: {Done: {entity: Part, to: Consumer}}
  ProducerB:
    simul8:
      model: producer-b.s8
      clock: {hours: 8, days: 5, closed: skip}
      exits: {Done: {entity: Part, to: Consumer}}
  Consumer:
    simul8:
      model: consumer.s8
      clock: {hours: 8, days: 5, closed: skip}
      exits: {Shipped: {entity: Part}}

links:
  - {from: ProducerA, to: Consumer, entity: Part, entry: Arrivals, travel: 30}
  - {from: ProducerB, to: Consumer, entity: Part, entry: Arrivals, travel: 45}
