<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.legwork</groupId>
    <artifactId>legwork-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>legwork-journal</artifactId>
  <description>The sequencer, the log, snapshots, and the trade ledger on Chronicle Map.</description>

  <dependencies>
    <dependency>
      <groupId>org.legwork</groupId>
      <artifactId>legwork-scenario</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>net.openhft</groupId>
      <artifactId>chronicle-map</artifactId>
    </dependency>
  </dependencies>
</project>
