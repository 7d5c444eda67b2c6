# The model of 'tandem bench jaamsim', cut in two.
time: {unit: second, end: 100 h}
entities: {Job: {plants: int}}
federates:
  East: {jaamsim: {model: east.cfg, exits: {ToWest: {to: West}}}}
  West: {jaamsim: {model: west.cfg, exits: {ToEast: {to: East}}}}
links:
  - {from: East, to: West, entity: Job, entry: WestServer1, travel: 10 h}
  - {from: West, to: East, entity: Job, entry: EastServer1, travel: 10 h}
