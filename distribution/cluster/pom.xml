<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.legwork</groupId>
    <artifactId>legwork-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>legwork-cluster</artifactId>
  <description>The server's machine, replicated as an Aeron Cluster service.</description>

  <dependencies>
    <dependency>
      <groupId>org.legwork</groupId>
      <artifactId>legwork-server</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.aeron</groupId>
      <artifactId>aeron-cluster</artifactId>
      <version>1.48.11</version>
    </dependency>
  </dependencies>
</project>
