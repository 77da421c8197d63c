<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.sigdock</groupId>
    <artifactId>sigdock-bundles</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>sigdock-family-esg</artifactId>
  <description>The ESG models</description>

  <dependencies>
    <dependency>
      <groupId>io.sigdock</groupId>
      <artifactId>sigdock-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.sigdock</groupId>
      <artifactId>sigdock-support</artifactId>
    </dependency>
    <!-- For the tests. -->
    <dependency><groupId>io.sigdock</groupId><artifactId>sigdock-fixture</artifactId></dependency>
  </dependencies>
</project>
