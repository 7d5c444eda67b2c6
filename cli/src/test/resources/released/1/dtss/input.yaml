version: 1
input:
  - {frame: 1, text: "launch"}
  - {frame: 9, text: "return, Zürich"}
