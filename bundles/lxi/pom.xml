<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.sigdock</groupId>
    <artifactId>sigdock-bundles</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>sigdock-lxi</artifactId>
  <description>Carries LXI events, watches PTP clocks, and finds LXI instruments</description>

  <dependencies>
    <dependency>
      <groupId>io.sigdock</groupId>
      <artifactId>sigdock-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.sigdock</groupId>
      <artifactId>sigdock-support</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jmdns</groupId>
      <artifactId>jmdns</artifactId>
    </dependency>
    <dependency>
      <groupId>io.sigdock</groupId>
      <artifactId>sigdock-testkit</artifactId>
    </dependency>
    <!-- For the tests. -->
    <dependency><groupId>io.sigdock</groupId><artifactId>sigdock-fixture</artifactId></dependency>
    <dependency><groupId>io.sigdock</groupId><artifactId>sigdock-core</artifactId></dependency>
    <dependency><groupId>io.sigdock</groupId><artifactId>sigdock-dialect-keysight</artifactId></dependency>
    <dependency><groupId>io.sigdock</groupId><artifactId>sigdock-family-mxg</artifactId></dependency>
    <dependency><groupId>io.sigdock</groupId><artifactId>sigdock-family-esg</artifactId></dependency>
    <dependency><groupId>io.sigdock</groupId><artifactId>sigdock-family-psg</artifactId></dependency>
    <dependency><groupId>io.sigdock</groupId><artifactId>sigdock-simulator</artifactId></dependency>
    <dependency><groupId>io.sigdock</groupId><artifactId>sigdock-transport-socket</artifactId></dependency>
    <dependency><groupId>io.sigdock</groupId><artifactId>sigdock-cli</artifactId></dependency>
    <dependency><groupId>io.sigdock</groupId><artifactId>sigdock-generator</artifactId></dependency>
    <dependency><groupId>io.sigdock</groupId><artifactId>sigdock-status</artifactId></dependency>
  </dependencies>
</project>
