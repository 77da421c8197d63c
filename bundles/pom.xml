<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.sigdock</groupId>
    <artifactId>sigdock-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>sigdock-bundles</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>api</module>
    <module>core</module>
    <module>logging</module>
    <module>transport-socket</module>
    <module>transport-vxi11</module>
    <module>transport-hislip</module>
    <module>transport-telnet</module>
    <module>transport-serial</module>
    <module>transport-prologix</module>
    <module>transport-usbtmc</module>
    <module>transport-gpib</module>
    <module>transport-visa</module>
    <module>generator</module>
    <module>dialect-keysight</module>
    <module>family-mxg</module>
    <module>family-esg</module>
    <module>family-psg</module>
    <module>waveform</module>
    <module>waveform-hdf5</module>
    <module>spreadsheet</module>
    <module>files</module>
    <module>files-ftp</module>
    <module>web</module>
    <module>lxi</module>
    <module>status</module>
    <module>simulator</module>
    <module>cli</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <version>1.5.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <!-- The logging bundle exports it. It is never on a host program's class path. -->
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <executions>
          <execution>
            <!-- bnd would keep the copy that an earlier build left. -->
            <id>forget-support</id>
            <phase>initialize</phase>
            <goals><goal>clean</goal></goals>
            <configuration>
              <excludeDefaultDirectories>true</excludeDefaultDirectories>
              <filesets>
                <fileset><directory>${project.build.outputDirectory}/io/sigdock/support</directory></fileset>
              </filesets>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <version>${bnd.version}</version>
        <configuration>
          <!-- Each bundle carries a private copy of the library packages that it uses. -->
          <bnd><![CDATA[
            short-name: $[replace;${project.artifactId};^sigdock-;]
            Bundle-SymbolicName: io.sigdock.$[replace;$[short-name];-;.]
            Bundle-Name: $[short-name]
            -conditionalpackage: io.sigdock.support*, com.google.gson*, picocli, javax.jmdns*, org.apache.commons.*
            -conditionalpackage.signals: org.tukaani.xz*, org.apache.tools.bzip2, io.jhdf*, com.ning.compress*
            Import-Package: !org.jspecify.*, !com.google.errorprone.*, !groovy.*, !net.jpountz.*, !org.fusesource.*, !sun.*, !java.*, javax.imageio*;resolution:=optional, *
            -reproducible: true
            -fixupmessages: "Unused Import-Package instructions", "Split package"
          ]]></bnd>
        </configuration>
        <executions>
          <execution>
            <goals><goal>bnd-process</goal></goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
