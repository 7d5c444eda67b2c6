# A time-stepped ferry as one federate, between two event-driven models. Run it with 'tandem run'.
version: 1
name: hybrid
time: {unit: second, end: 3600}

entities:
  Lorry: {tonnes: int}

federates:
  Mainland:
    model:
      road: {type: source, entity: Lorry, every: {exponential: {mean: 90}}, attributes: {tonnes: 18}, to: tickets}
      tickets: {type: station, time: 20, to: Strait}
  Strait:
    java:
      class: io.tandemsim.dtss.Hybrid
      settings: {scenario: strait.yaml, step: 0.01}
  Island:
    model:
      customs: {type: station, time: 45, to: delivered}
      delivered: {type: sink}

links:
  - {from: Mainland, to: Strait, entity: Lorry, entry: quay, travel: 15}
  - {from: Strait, to: Island, entity: Lorry, entry: customs, travel: 10}
