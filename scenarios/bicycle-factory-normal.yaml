# The bicycle factory with random travel: Normal(100, 10), cut at 65 so that the links keep a lookahead.
# Everything else is as in bicycle-factory.yaml.
version: 1
name: bicycle-factory-normal
time: {unit: minute, end: 100000}

entities:
  Wheel: {wheel_size: int}
  Frame: {frame_size: int, frame_color: string}
  Bicycle: {}

federates:
  WPL:
    model:
      raw: {type: source, entity: Wheel, every: 20, attributes: {wheel_size: 26}, to: lathe}
      lathe: {type: station, time: 20, to: BAL}
      rework: {type: station, time: 30, to: BAL}
  FPL:
    model:
      raw: {type: source, entity: Frame, every: 40, attributes: {frame_size: 54, frame_color: red}, to: weld}
      weld: {type: station, time: 35, to: paint}
      paint: {type: station, time: 25, to: BAL}
  BAL:
    model:
      inspect: {type: station, time: 10, to: {cycle: [build, build, build, build, WPL]}}
      build: {type: assemble, needs: {Wheel: 2, Frame: 1}, makes: Bicycle, time: 30, to: shipped}
      shipped: {type: sink}

links:
  - {from: WPL, to: BAL, entity: Wheel, entry: inspect, travel: {normal: {mean: 100, sd: 10, min: 65}}}
  - {from: FPL, to: BAL, entity: Frame, entry: build, travel: {normal: {mean: 100, sd: 10, min: 65}}}
  - {from: BAL, to: WPL, entity: Wheel, entry: rework, travel: {normal: {mean: 100, sd: 10, min: 65}}}
