<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.sigdock</groupId>
    <artifactId>sigdock-bundles</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>sigdock-generator</artifactId>
  <description>The signal generator driver that the families share</description>

  <dependencies>
    <dependency>
      <groupId>io.sigdock</groupId>
      <artifactId>sigdock-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.sigdock</groupId>
      <artifactId>sigdock-support</artifactId>
    </dependency>
    <!-- For the safety tests, which wire these bundles together without Felix. -->
    <dependency>
      <groupId>io.sigdock</groupId>
      <artifactId>sigdock-core</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.sigdock</groupId>
      <artifactId>sigdock-simulator</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.sigdock</groupId>
      <artifactId>sigdock-family-mxg</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.sigdock</groupId>
      <artifactId>sigdock-files</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.sigdock</groupId>
      <artifactId>sigdock-waveform</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
