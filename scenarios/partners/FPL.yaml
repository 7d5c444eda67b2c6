raw: {type: source, entity: Frame, every: 40, attributes: {frame_size: 54, frame_color: red}, to: weld}
weld: {type: station, time: 35, to: paint}
paint: {type: station, time: 25, to: BAL}
