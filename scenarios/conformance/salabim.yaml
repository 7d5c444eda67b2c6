process:
  command: [python3, kit_salabim.py]
