<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tandemsim</groupId>
    <artifactId>tandem</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>rti-bridge</artifactId>
  <description>The run-time infrastructure (RTI) interface and its back ends: embedded, over TCP, peer to peer, and on an RTI with the IEEE 1516e Java API.</description>

  <properties>
    <automatic.module.name>io.tandemsim.rti</automatic.module.name>
  </properties>

  <dependencies>
    <!-- Only to make certificates, for which the JDK has no API. -->
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcpkix-jdk18on</artifactId>
      <version>1.87</version>
    </dependency>
    <!-- Only for the HLA 4 Federate Protocol. No other run loads it. -->
    <dependency>
      <groupId>com.google.protobuf</groupId>
      <artifactId>protobuf-java</artifactId>
      <version>4.36.2</version>
    </dependency>
  </dependencies>
</project>
