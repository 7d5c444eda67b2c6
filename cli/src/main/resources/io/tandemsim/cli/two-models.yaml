# yaml-language-server: $schema=tandem.schema.json
#
# Two $PACKAGE models, joined: a workshop makes parts, and a lorry takes each to dispatch. docs/$PAGE.md explains the programs.
version: 1

# Both models count time in this unit. Statistics start after the warm-up.
time: {unit: minute, end: 10000, warmup: 500}

# What passes between the models, with the type of each attribute.
entities:
  Part: {weight: double}

# Each model is a federate. Its program runs in this file's folder.
federates:
  Workshop:
    process:
      $WORKSHOP
      # The program reads these. Try: --set federates.Workshop.process.settings.machines=3
      settings: {machines: 2, minutes_between_orders: 6}
  Dispatch:
    process:
      $DISPATCH
      settings: {packers: 1}

# A link carries one type of entity to an entry, for which the receiving program has a handler.
# The longer the travel, the less the models have to wait for each other.
links:
  - {from: Workshop, to: Dispatch, entity: Part, entry: dock, travel: 30}
