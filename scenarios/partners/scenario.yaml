# The bicycle factory as three partners run it. All of them have this file, and each keeps its model to itself.
version: 1
name: bicycle-factory
time: {unit: minute, end: 100000}

entities:
  Wheel: {wheel_size: int}
  Frame: {frame_size: int, frame_color: string}
  Bicycle: {}

federates:
  WPL: {model: WPL.yaml}
  FPL: {model: FPL.yaml}
  BAL: {model: BAL.yaml}

links:
  - {from: WPL, to: BAL, entity: Wheel, entry: inspect, travel: 100}
  - {from: FPL, to: BAL, entity: Frame, entry: build, travel: 100}
  - {from: BAL, to: WPL, entity: Wheel, entry: rework, travel: 100}
