package org.legwork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What another process did, with all that it printed. */
record Program(int status, String output) {
    static Program run(Path folder, Map<String, String> environment, Object... command) throws IOException {
        Path log = Files.createTempFile("legwork-program", ".log");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.of(command).map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        Process process = builder.start();
        try {
            // A first Maven build may have plugins to fetch.
            int status = process.onExit().orTimeout(10, TimeUnit.MINUTES).join().exitValue();
            return new Program(status, Files.readString(log));
        } finally {
            process.destroyForcibly();
            Files.delete(log);
        }
    }

    static Program run(Path folder, Object... command) throws IOException {
        return run(folder, Map.of(), command);
    }

    /** The Maven that runs this build, with its local repository. */
    static Program maven(Path folder, String... arguments) throws IOException {
        Stream<Object> maven = Stream.of(
                Path.of(System.getProperty("maven.home"), "bin", "mvn"),
                "--batch-mode",
                "-Dmaven.repo.local=" + System.getProperty("maven.repository"));
        return run(
                folder,
                Map.of("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1"),
                Stream.concat(maven, Stream.of(arguments)).toArray());
    }

    /** Its output, once it is known to have succeeded. */
    String ok() {
        assertThat(status).as(output).isZero();
        return output;
    }
}
