<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <!-- A control character in someone's text must not forge a log line. -->
      <pattern>%d{HH:mm:ss.SSS} %-5level %logger{0}: %replace(%msg){'\p{Cntrl}', '?'}%n</pattern>
    </encoder>
  </appender>
  <logger name="org.legwork" level="${LEGWORK_LOG:-INFO}"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
