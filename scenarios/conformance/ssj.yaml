java:
  class: io.tandemsim.example.ssj.KitModel
  classpath: [../../examples/target/examples.jar, ../../examples/target/lib/*]
