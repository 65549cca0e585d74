package org.legwork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.legwork.engine.Plugins;
import org.legwork.host.Host;
import org.legwork.host.Jar;
import org.legwork.host.JarStore;
import org.legwork.scenario.Line;

/** A deciding bundle that could decide otherwise in a replay is refused, by name of class and call. */
class CheckIT {
    private static final String CONTROL = """
            public class Careless implements RiskControl {
                public Declaration declaration() { return Declaration.of("careless", "", "A test."); }
                static class Inner { void run() throws Exception { %s; } }
            }
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            System.currentTimeMillis()                            | java.lang.System.currentTimeMillis, which reads the clock
            java.util.function.Supplier<Instant> s = Instant::now | java.time.Instant.now, which reads the clock
            new Date()                                            | java.util.Date.new, which reads the clock
            new Random().nextInt()                                | java.util.Random.new, which draws on randomness
            Runnable r = () -> UUID.randomUUID()                  | java.util.UUID.randomUUID, which draws on randomness
            new Thread(() -> {}).start()                          | java.lang.Thread.new, which uses threads
            List.of(1).parallelStream()                           | java.util.List.parallelStream, which uses threads
            java.nio.file.Path.of("limits")                       | java.nio.file.Path.of, which uses files
            new PrintWriter("log")                                | java.io.PrintWriter.new, which uses files
            new java.net.Socket()                                 | java.net.Socket.new, which uses the network
            System.getenv("LIMIT")                                | java.lang.System.getenv, which depends on the machine
            """)
    void aHazardIsNamed(String statement, String finding) throws IOException {
        Jar jar = Jar.read(TestBundles.build(folder, "1.0.0", CONTROL.formatted(statement)));

        assertThatThrownBy(() -> Shipped.HOST.load(jar))
                .hasMessageContaining("example.Careless$Inner calls " + finding);
    }

    @Test
    void theCommandAndAnInstallBothRefuseIt() throws IOException {
        Path jar = TestBundles.build(folder, "1.0.0", CONTROL.formatted("Math.random()"));

        Cli check = Cli.run("check", jar);
        assertThat(check.status()).isEqualTo(1);
        assertThat(check.out()).contains("example.Careless$Inner calls java.lang.Math.random");
        Shipped.check("install " + Line.quote(jar.toString()) + "\n> refused reason=bundle");
    }

    @Test
    void harmlessUsesOfTheSameClassesPass() throws IOException {
        Path jar = TestBundles.build(folder, "1.0.0", CONTROL.formatted("""
                new Date(0); LocalDate.ofInstant(Instant.EPOCH, Context.NEW_YORK); new PrintWriter(new StringWriter());
                System.arraycopy(new int[1], 0, new int[1], 0, 1); Math.abs(1); new TreeMap<String, Price>()"""));

        assertThat(Shipped.HOST.load(Jar.read(jar)).name()).isEqualTo("careless");
    }

    @Test
    void aRoutingBundleMayDoAsItLikes() throws IOException {
        Path jar = TestBundles.build(folder, "1.0.0", """
                public class Courier implements RoutingDestination {
                    public Declaration declaration() { return Declaration.of("courier", "", "A test."); }
                    public boolean isBroker() { return false; }
                    public Route open(RouteContext context) throws IOException {
                        java.nio.file.Files.writeString(context.folder().resolve("opened"), "" + Instant.now());
                        return new Route() {};
                    }
                }
                """);

        assertThat(Shipped.HOST.load(Jar.read(jar)).name()).isEqualTo("courier");
    }

    @Test
    void aJarThatAJournalNamesStillLoads() throws IOException {
        Jar jar = Jar.read(TestBundles.build(folder, "1.0.0", CONTROL.formatted("System.nanoTime()")));
        JarStore store = new JarStore(folder.resolve("jars"));
        store.put(jar);

        try (Host host = new Host(Files.createDirectory(folder.resolve("none")), folder.resolve("felix"), store)) {
            assertThat(host.load(Plugins.BY_HASH + jar.hash()).name()).isEqualTo("careless");
        }
    }

    /** Starting up trusts them, to be quick. */
    @Test
    void everyShippedBundlePasses() {
        assertThat(Shipped.HOST.shipped())
                .isNotEmpty()
                .allSatisfy(
                        plugin -> assertThat(Shipped.HOST.load(plugin.name())).isSameAs(plugin));
    }
}
