# The bicycle factory in three packages: wheels in SimPy, frames in SSJ, and assembly in Tandem's emulator.
# It needs Python 3 with SimPy: 'pip install simpy', or Debian's python3-simpy3. See docs/packages.md.
version: 1
name: mixed-packages
time: {unit: minute, end: 100000}

entities:
  Wheel: {wheel_size: int}
  Frame: {frame_size: int, frame_color: string}
  Bicycle: {}

federates:
  WPL:
    process:
      command: [python3, wheel_line.py]
      copies: 8
  FPL:
    java:
      class: io.tandemsim.example.ssj.FrameLine
      classpath: [../../examples/target/examples.jar, ../../examples/target/lib/*]
      settings: {size: 54, color: red}
      notice: 25
      copies: 8
  BAL:
    model: ../partners/BAL.yaml

links:
  - {from: WPL, to: BAL, entity: Wheel, entry: inspect, travel: 100}
  - {from: FPL, to: BAL, entity: Frame, entry: build, travel: 100}
  - {from: BAL, to: WPL, entity: Wheel, entry: rework, travel: 100}
