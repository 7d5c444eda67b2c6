# yaml-language-server: $schema=tandem.schema.json
#
# Two models, joined: a mill cuts parts and sends them to a shop, which sends one in ten back.
#   tandem check FILE                    finds mistakes in this file
#   tandem run FILE                      runs the models, and writes results with a report.html
#   tandem run FILE --replications 30    runs them 30 times, and gives confidence intervals
version: 1

time:
  unit: minute    # every time and duration below is in this unit
  end: 4800
  warmup: 480     # statistics leave out what happens before this time
seed: 1           # the same seed always gives the same result

# The types of entity that flow through the models, each with its attributes.
# An attribute is an int, long, double, bool, string (ASCII) or text (Unicode).
entities:
  Part: {size: int}

# A federate is one model with its own clock. Under 'model' you build it from Tandem's blocks.
# For a model in another package, write 'process' (such as SimPy), 'java' or 'simul8' in place of 'model'.
federates:
  Mill:
    model:
      # A source creates entities. 'every' is the time between two of them.
      # A duration is a number or a distribution: exponential, normal, uniform, triangular, empirical and more.
      orders: {type: source, entity: Part, attributes: {size: 26}, every: {exponential: {mean: 7}}, to: cutter}
      # A station is a queue and its servers. 'to' names the next block of this model, or another federate.
      cutter: {type: station, servers: 1, time: {triangular: {min: 3, mode: 5, max: 7}}, to: Shop}
  Shop:
    model:
      # 'chance' picks a destination at random. A sink is where entities leave the system.
      inspect: {type: station, time: 4, to: {chance: {shipped: 0.9, Mill: 0.1}}}
      shipped: {type: sink}

# A link carries one type of entity from one federate to another.
# 'entry' is the block that receives the entity, and 'travel' is how long the journey takes.
links:
  - {from: Mill, to: Shop, entity: Part, entry: inspect, travel: 30}
  - {from: Shop, to: Mill, entity: Part, entry: cutter, travel: 30}
