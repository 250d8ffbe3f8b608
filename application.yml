# The defaults, packaged in the jar. A copy beside circuitlu.jar overrides them, and may hold only the keys that it
# changes. Flags such as --server.port=9000 override both. See docs/configuration.md.

server:
  # Any address but loopback needs circuitlu.password.
  address: 127.0.0.1
  port: 8080
  compression:
    enabled: true
  tomcat:
    # The text fields of a form, such as a run's options with a permutation of millions of rows.
    max-http-form-post-size: 64MB

circuitlu:
  data-dir: ${user.home}/.circuitlu
  # When set, every request needs it. The environment variable CIRCUITLU_PASSWORD sets it too.
  password:
  # A second password, which admits students. Each sees only their own work and what the teacher has shared.
  student-password:
  # Only where there is a desktop.
  open-browser: true
  limits:
    upload-size: 4GB
    unpacked-size: 8GB
    # Archives and compression inside one another.
    nesting: 4
    rows: 20000000
    entries: 200000000
    threads: 64
    queue-length: 500
    # A run or simulation that takes longer is stopped, so that the queue moves on.
    job-time: 2h
    # Free space below which nothing new is accepted, so that the database can always finish a write.
    disk-reserve: 64MB
  # For each student, but for the size of the class.
  student-limits:
    queue-length: 20
    job-time: 5m
    storage: 200MB
    class-size: 500

logging:
  level:
    root: warn
    org.circuitlu: info
    # Flyway warns on every start that the pinned H2 is newer than the last that it was tested with.
    org.flywaydb: error
    org.springdoc: error
    # Tomcat looks for leaks as if the JVM went on without the workbench.
    org.apache.catalina.loader: error
    # These would only repeat, with a stack trace, why a start failed or that the disk is full.
    com.zaxxer.hikari.pool.ProxyConnection: error
    org.springframework.boot.web.server.servlet.context: error

spring:
  application:
    name: CircuitLU
  main:
    banner-mode: "off"
    log-startup-info: false
  # The workbench calls Flyway itself, on a copy of the database.
  flyway:
    enabled: false
  jackson:
    deserialization:
      # A misspelt field would otherwise be taken for a request of the default.
      fail-on-unknown-properties: true
    factory:
      constraints:
        read:
          # Bytes of JSON in one request. Files come as uploads, which never sit in memory whole.
          max-document-length: 134217728
  lifecycle:
    timeout-per-shutdown-phase: 3s
  mvc:
    async:
      # Downloads are streamed, and a large one takes longer than the default allows.
      request-timeout: -1
  web:
    resources:
      cache:
        cachecontrol:
          no-cache: true

springdoc:
  paths-to-match: /api/**
  api-docs:
    path: /api/openapi
  # The workbench shows Swagger UI in a page of its own, /api/docs.
  swagger-ui:
    enabled: false
