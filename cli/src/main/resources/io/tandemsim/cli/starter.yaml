# yaml-language-server: $schema=tandem.schema.json
#
# A mill cuts parts and sends them to a shop, which sends one in ten back.
#   tandem check FILE                    finds mistakes, and shows each link's lookahead
#   tandem run FILE                      writes results, with a report.html
#   tandem run FILE --replications 30    gives confidence intervals
version: 1

time:
  unit: minute
  end: 4800
  warmup: 480     # statistics start here
seed: 1           # the same seed always gives the same result

# What passes between blocks, with any attributes: int, long, double, bool, string or text.
entities:
  Part: {size: int}

# Each federate has a model of its own. In place of 'model' it may be a 'process' such as SimPy, 'java' or 'simul8'.
federates:
  Mill:
    model:
      # A duration is a number, or a distribution: exponential, normal, uniform, triangular, empirical and more.
      orders: {type: source, entity: Part, attributes: {size: 26}, every: {exponential: {mean: 7}}, to: cutter}
      # A station is a queue and its servers. 'to' names a block here, or another federate.
      cutter: {type: station, servers: 1, time: {triangular: {min: 3, mode: 5, max: 7}}, to: Shop}
  Shop:
    model:
      inspect: {type: station, time: 4, to: {chance: {shipped: 0.9, Mill: 0.1}}}
      shipped: {type: sink}

# One link for each sender, receiver and type of entity. 'entry' is the block that receives.
links:
  - {from: Mill, to: Shop, entity: Part, entry: inspect, travel: 30}
  - {from: Shop, to: Mill, entity: Part, entry: cutter, travel: 30}
