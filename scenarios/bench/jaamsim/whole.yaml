# The model of 'tandem bench jaamsim' as one federate.
time: {unit: second, end: 100 h}
federates:
  Plants: {jaamsim: {model: whole.cfg}}
