process:
  command: [python3, kit_simpy.py]
  environment: {PYTHONPATH: ../../clients/python}
