<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tandemsim</groupId>
    <artifactId>tandem</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>dtss-federate</artifactId>
  <description>Time-stepped simulation: objects that publish and subscribe, and the frame loop that runs them.</description>

  <properties>
    <automatic.module.name>io.tandemsim.dtss</automatic.module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tandemsim</groupId>
      <artifactId>csp-handler</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hdrhistogram</groupId>
      <artifactId>HdrHistogram</artifactId>
      <version>2.2.2</version>
    </dependency>
  </dependencies>
</project>
