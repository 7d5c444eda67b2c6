process:
  command: [python3, kit_simpy.py]
