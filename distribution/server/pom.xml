<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.legwork</groupId>
    <artifactId>legwork-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>legwork-server</artifactId>
  <description>The server: configuration, deployment, routing, logins, replay and what-if.</description>

  <dependencies>
    <dependency>
      <groupId>org.legwork</groupId>
      <artifactId>legwork-journal</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.legwork</groupId>
      <artifactId>legwork-host</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.legwork</groupId>
      <artifactId>legwork-chain</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
    </dependency>
  </dependencies>
</project>
