raw: {type: source, entity: Wheel, every: 20, attributes: {wheel_size: 26}, to: lathe}
lathe: {type: station, time: 20, to: BAL}
rework: {type: station, time: 30, to: BAL}
