<!-- Goes inside the launcher's jar, so that a bundle whose jar was removed can still be named. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>manifests</id>
  <formats><format>zip</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <dependencySet>
      <outputDirectory>${artifact.artifactId}</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <scope>compile</scope>
      <includes><include>io.sigdock:*</include></includes>
      <excludes><exclude>io.sigdock:sigdock-support</exclude></excludes>
      <unpack>true</unpack>
      <unpackOptions>
        <includes><include>META-INF/MANIFEST.MF</include></includes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
