<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tandemsim</groupId>
    <artifactId>tandem</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>csp-handler</artifactId>
  <description>The interface that a simulation package implements, the handler that joins such a package to a federation, and adapters.</description>

  <properties>
    <automatic.module.name>io.tandemsim.csp</automatic.module.name>
    <jacob.version>1.21</jacob.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tandemsim</groupId>
      <artifactId>ets-fom</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tandemsim</groupId>
      <artifactId>rti-bridge</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.9.1</version>
    </dependency>
    <dependency>
      <groupId>io.github.osobolev</groupId>
      <artifactId>jacob</artifactId>
      <version>${jacob.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.osobolev</groupId>
      <artifactId>jacob</artifactId>
      <version>${jacob.version}</version>
      <type>dll</type>
      <classifier>x64</classifier>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.github.osobolev</groupId>
      <artifactId>jacob</artifactId>
      <version>${jacob.version}</version>
      <type>dll</type>
      <classifier>x86</classifier>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
