# The model keeps its own loop, and does not tell its next event.
process:
  source: KitModel.java
  settings: {own_loop: true}
  step: 0.125
