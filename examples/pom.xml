<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.sigdock</groupId>
    <artifactId>sigdock-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>sigdock-examples</artifactId>
  <packaging>pom</packaging>
  <description>The examples' own poms stand alone, so this one builds them and puts them through the type checker</description>

  <modules>
    <module>plugin</module>
    <module>attenuator</module>
    <module>rack</module>
    <module>program</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>io.sigdock</groupId>
      <artifactId>sigdock</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <version>1.5.1</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <phase>compile</phase>
            <goals><goal>compile</goal></goals>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/..</root>
              </compileSourceRoots>
              <includes>
                <include>bench/*.java</include>
                <include>examples/*.java</include>
                <include>examples/guide/*.java</include>
                <include>examples/attenuator/*.java</include>
                <include>examples/*/src/main/**/*.java</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
