package org.legwork.scenario;

import java.net.URI;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;

/** Shows each scenario as a JUnit 5 test. Return {@link #under} from a {@code @TestFactory} method. */
public final class ScenarioTests {
    private ScenarioTests() {}

    /** One container for each file at or under {@code path}, with one test for each of its scenarios. */
    public static Stream<DynamicNode> under(Path path, ScenarioReader reader, Runner runner) {
        return ScenarioReader.find(path).stream().map(source -> {
            ScenarioFile file = reader.read(source);
            return DynamicContainer.dynamicContainer(
                    String.valueOf(source.getFileName()),
                    source.toUri(),
                    file.scenarios().stream()
                            .map(scenario -> DynamicTest.dynamicTest(
                                    scenario.name(),
                                    URI.create(source.toUri() + "?line=" + Math.max(1, scenario.line())),
                                    () -> runner.check(file, scenario).ifPresent(failure -> {
                                        throw new AssertionError(failure.toString());
                                    }))));
        });
    }
}
