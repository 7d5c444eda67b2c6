process:
  command: [python3, kit_stepped.py]
  step: 0.125
