<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>zip</id>
  <formats>
    <format>zip</format>
  </formats>
  <files>
    <file>
      <source>${project.build.directory}/tercet.jar</source>
    </file>
    <file>
      <source>tercet</source>
      <fileMode>0755</fileMode>
      <lineEnding>unix</lineEnding>
    </file>
    <file>
      <source>tercet.cmd</source>
      <lineEnding>dos</lineEnding>
    </file>
  </files>
</assembly>
