# yaml-language-server: $schema=tandem.schema.json
# Two JaamSim models in one simulation. A workshop makes parts and a lab tests them. Those that fail go back for repair.
# Tandem finds JaamSim's jar through JAAMSIM_HOME. The .cfg files are ordinary models, which you can open in JaamSim.
version: 1
time: {unit: minute, end: 4800, warmup: 480}   # these replace each model's RunDuration and InitializationDuration

entities:
  Part: {repairs: int}                         # each model has a SimEntity of this name, with this attribute

federates:
  Workshop:
    jaamsim:
      model: workshop.cfg
      entries: {returns: RepairQueue}          # the block that takes what comes to each entry
      exits:
        ToLab: {to: Lab}                       # what reaches this EntitySink goes over the link to Lab
      inputs:                                  # these replace the model's own, and --set can change them
        Repair: {ServiceTime: 12 min}
  Lab:
    jaamsim:
      model: lab.cfg
      entries: {hatch: TestQueue}
      exits:
        ToWorkshop: {to: Workshop}
        Shipped: {entity: Part}                # with no 'to', the parts leave the system here

links:
  - {from: Workshop, to: Lab, entity: Part, entry: hatch, travel: 15}
  - {from: Lab, to: Workshop, entity: Part, entry: returns, travel: 15}
