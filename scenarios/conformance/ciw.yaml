process:
  command: [python3, kit_ciw.py]
