# whole.cfg, cut in two. It needs JaamSim's jar in JAAMSIM_HOME. See docs/jaamsim.md.
version: 1
name: jaamsim-cut
time: {unit: second, end: 1000 h}

entities:
  Part: {number: int, repairs: int}

federates:
  Shop:
    jaamsim:
      model: shop.cfg
      exits: {ToLab: {to: Lab}}
  Lab:
    jaamsim:
      model: lab.cfg
      exits:
        ToShop: {to: Shop}
        Shipped: {entity: Part}

links:
  - {from: Shop, to: Lab, entity: Part, entry: Test, travel: 15 min}
  - {from: Lab, to: Shop, entity: Part, entry: Repair, travel: 15 min}
