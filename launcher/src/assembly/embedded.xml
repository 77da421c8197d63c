<!-- Goes inside the launcher's jar, so that a Java program needs one dependency. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>embedded</id>
  <formats><format>zip</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <componentDescriptors><componentDescriptor>bundles.xml</componentDescriptor></componentDescriptors>
</assembly>
