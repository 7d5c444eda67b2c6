# The bicycle factory in three tools: wheels in JaamSim, frames in SimPy, and assembly in Tandem's emulator.
# It needs JaamSim's jar in JAAMSIM_HOME, and Python 3 with SimPy. See docs/jaamsim.md.
version: 1
name: jaamsim-bicycles
time: {unit: minute, end: 100000}

entities:
  Wheel: {wheel_size: int}
  Frame: {frame_size: int, frame_color: string}
  Bicycle: {}

federates:
  WPL:
    jaamsim:
      model: wheel_line.cfg
      entries: {rework: ReworkQueue}
      exits: {ToAssembly: {to: BAL}}
  FPL:
    process:
      command: [python3, frame_line.py]
  BAL:
    model: ../partners/BAL.yaml

links:
  - {from: WPL, to: BAL, entity: Wheel, entry: inspect, travel: 100}
  - {from: FPL, to: BAL, entity: Frame, entry: build, travel: 100}
  - {from: BAL, to: WPL, entity: Wheel, entry: rework, travel: 100}
