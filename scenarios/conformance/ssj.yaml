java:
  class: io.tandemsim.example.KitModel
  classpath: [../../ssj-example/target/ssj-example.jar, ../../ssj-example/target/lib/*]
