version: 1
name: released
rate: 50
frames: 20
seed: 7
classpath: []

nodes:
  first: 127.0.0.1:15170
  second: 127.0.0.1:15171

objects:
  terrain:
    model: line-of-sight
    node: first
    settings: {spacing: 100, earth_radius: 8500000, heights: [[0, 10], [5, 0]]}
  listener:
    model: logger
    node: second
    every: 4
    settings: {categories: [operator], analysers: [transcript, counts]}
