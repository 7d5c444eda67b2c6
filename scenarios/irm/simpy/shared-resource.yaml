# The shared fitters with the south workshop in SimPy.
version: 1
name: shared-resource
time: {unit: minute, end: 1000}

entities:
  Job: {}

resources:
  fitters: 2

federates:
  North:
    model:
      jobs: {type: source, entity: Job, every: 10.01, to: bench}
      bench: {type: station, time: 7.103, resource: fitters, to: done}
      done: {type: sink}
  South:
    process:
      command: [python3, south.py]
      uses: [fitters]
  West:
    model:
      jobs: {type: source, entity: Job, first: 2.0007, every: 17.13, to: bench}
      bench: {type: station, time: 9.317, resource: fitters, to: done}
      done: {type: sink}
