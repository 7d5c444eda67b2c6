# The time-stepped part of hybrid.yaml, which decides how many frames it runs for.
version: 1
name: strait
rate: 100
classpath: [../../examples/target/examples.jar]

objects:
  ferry:
    model: io.tandemsim.example.coast.Ferry
    settings: {width: 600, speed: 6, gusts: 2, capacity: 4, to: Island}
