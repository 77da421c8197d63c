<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.sigdock</groupId>
    <artifactId>sigdock-bundles</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>sigdock-cli</artifactId>
  <description>The command line</description>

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
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.jline</groupId>
      <artifactId>jline</artifactId>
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
  </dependencies>
</project>
