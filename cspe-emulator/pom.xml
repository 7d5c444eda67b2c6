<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tandemsim</groupId>
    <artifactId>tandem</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>cspe-emulator</artifactId>
  <description>Tandem's own discrete-event simulation package, which uses the three-phase method.</description>

  <properties>
    <automatic.module.name>io.tandemsim.cspe</automatic.module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tandemsim</groupId>
      <artifactId>csp-handler</artifactId>
    </dependency>
  </dependencies>
</project>
