# The bicycle factory, with the frame line run by somebody else's HLA federate: FrameLine.java. See docs/standard-rti.md.
version: 1
name: bicycle-factory
time: {unit: minute, end: 100000}

entities:
  Wheel: {wheel_size: int}
  Frame: {frame_size: int, frame_color: string}
  Bicycle: {}

federates:
  WPL: {model: ../partners/WPL.yaml}
  FPL: {external: {}}
  BAL: {model: ../partners/BAL.yaml}

links:
  - {from: WPL, to: BAL, entity: Wheel, entry: inspect, travel: 100}
  - {from: FPL, to: BAL, entity: Frame, entry: build, travel: 100}
  - {from: BAL, to: WPL, entity: Wheel, entry: rework, travel: 100}
