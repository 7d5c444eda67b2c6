# Two radars watch a coast with an island off it. Distances are in metres, x to the east and y to the north.
# The boats are fast, so that a minute is eventful. See docs/dtss.md.
version: 1
name: coastal-surveillance
rate: 100
frames: 6000
classpath: [../../examples/target/examples.jar]

nodes:
  west: 127.0.0.1:15170
  east: 127.0.0.1:15171

objects:
  trawler:
    model: io.tandemsim.example.coast.Vessel
    node: west
    settings: {at: [200, 1400, 4], course: 90, speed: 20}
  tanker:
    model: io.tandemsim.example.coast.Vessel
    node: east
    settings: {at: [2900, 1900, 30], course: 265, speed: 12}
  skiff:
    model: io.tandemsim.example.coast.Vessel
    node: east
    settings: {at: [1800, 1300, 1], course: 270, speed: 30, launch: 10}

  west-radar:
    model: io.tandemsim.example.coast.Radar
    node: west
    every: 50
    settings: {at: [500, 0, 35], range: 2400, radio_delay: 150}
  east-radar:
    model: io.tandemsim.example.coast.Radar
    node: east
    every: 50
    settings: {at: [1750, 0, 45], range: 2100, radio_delay: 300}

  terrain:
    model: line-of-sight
    node: west
    settings:
      spacing: 250
      earth_radius: 8500000 # Four thirds of the real one, as radar waves bend.
      heights:
        - [10, 15, 20, 15, 10, 15, 20, 30, 15]
        - [0, 0, 5, 0, 0, 0, 5, 10, 0]
        - [0, 0, 0, 0, 0, 0, 0, 0, 0]
        - [0, 0, 0, 0, 40, 10, 0, 0, 0]
        - [0, 0, 0, 0, 70, 30, 0, 0, 0]
        - [0, 0, 0, 0, 0, 0, 0, 0, 0]

  headquarters:
    model: logger
    node: east
    settings:
      categories: [operator, report]
      analysers: [transcript, io.tandemsim.example.coast.Coverage, counts]
