inspect: {type: station, time: 10, to: {cycle: [build, build, build, build, WPL]}}
build: {type: assemble, needs: {Wheel: 2, Frame: 1}, makes: Bicycle, time: 30, to: shipped}
shipped: {type: sink}
