<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.circuitlu</groupId>
    <artifactId>circuitlu</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>app</artifactId>

  <name>CircuitLU application</name>
  <description>The command line and the runnable jar.</description>

  <properties>
    <spring-boot.run.skip>false</spring-boot.run.skip>
    <spring-boot.run.jvmArguments>--add-modules=jdk.incubator.vector</spring-boot.run.jvmArguments>
  </properties>

  <dependencyManagement>
    <dependencies>
      <!-- First, so that JUnit 5 wins over Spring Boot's JUnit 6. -->
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>${junit.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-dependencies</artifactId>
        <version>${spring-boot.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.circuitlu</groupId>
      <artifactId>web</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>circuitlu</finalName>
    <plugins>
      <plugin>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-maven-plugin</artifactId>
        <configuration>
          <mainClass>org.circuitlu.app.Main</mainClass>
          <!-- The default turns off C2, without which vector code is far slower than scalar code. -->
          <optimizedLaunch>false</optimizedLaunch>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>repackage</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <!-- Tests named *IT start the packaged jar. -->
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.5.6</version>
        <configuration>
          <classesDirectory>${project.build.outputDirectory}</classesDirectory>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- "mvn -Pbundle package" makes app/target/bundle, the program with its own Java runtime. -->
    <profile>
      <id>bundle</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>bundle</id>
                <phase>package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <delete dir="${project.build.directory}/bundle" removeNotFollowedSymlinks="true"/>
                    <copy file="${project.build.directory}/circuitlu.jar" todir="${project.build.directory}/bundle-input"/>
                    <condition property="console" value="--win-console" else="">
                      <os family="windows"/>
                    </condition>
                    <exec executable="${java.home}/bin/jpackage" dir="${project.build.directory}" failonerror="true">
                      <arg line="--type app-image --name CircuitLU --app-version ${project.version} ${console}"/>
                      <arg line="--input bundle-input --main-jar circuitlu.jar --dest bundle"/>
                      <arg line="--add-modules java.se,jdk.charsets,jdk.crypto.ec,jdk.incubator.vector,jdk.management,jdk.net,jdk.unsupported,jdk.zipfs"/>
                      <arg line="--java-options --add-modules=jdk.incubator.vector"/>
                    </exec>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
