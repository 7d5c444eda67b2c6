process:
  source: KitModel.java
