<?xml version="1.0" encoding="UTF-8"?>
<!-- Only names what ../in-powsybl needs. It is no module of the build, and nothing of it is shipped. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.circuitlu</groupId>
  <artifactId>powerflow-benchmark</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>com.powsybl</groupId>
      <artifactId>powsybl-open-loadflow</artifactId>
      <version>1.16.0</version>
    </dependency>
    <dependency>
      <groupId>com.powsybl</groupId>
      <artifactId>powsybl-iidm-impl</artifactId>
      <version>6.8.0</version>
    </dependency>
    <dependency>
      <groupId>com.powsybl</groupId>
      <artifactId>powsybl-matpower-converter</artifactId>
      <version>6.8.1</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
    </dependency>
  </dependencies>
</project>
