package org.legwork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.legwork.kit.EmbeddedExchange;
import org.legwork.scenario.Line;

/** The worked examples on a real exchange, which knows nothing of them. {@link ScenariosIT} runs their scenarios. */
class ExamplesIT {
    @TempDir
    Path folder;

    private static Path jar(String example) {
        return Shipped.ROOT
                .resolve("examples")
                .resolve(example)
                .resolve("target")
                .resolve(example + ".jar");
    }

    private static String install(Path jar) {
        return "install " + Line.quote(jar.toString());
    }

    @Test
    void theDaysNotionalOutlastsAnUpgradeAndARestart() throws IOException {
        Path upgrade = Files.write(
                folder.resolve("upgrade.jar"), Desk.withHeader(jar("notional-limit"), "Bundle-Version", "2.0.0"));
        String rejection = "> rejected .*ALFA would reach \\$10200.00.* by=notional-limit@2.0.0";
        Path data = folder.resolve("data");
        try (EmbeddedExchange exchange = EmbeddedExchange.start(data, 0, 0)) {
            exchange.ctl(Desk.SET_UP, "firm ALFA give-ups=0005", install(jar("notional-limit")), """
                    enable notional-limit class=XYZ dollars=10000
                    order s1 sell 30 CALL 2.00
                    order b1 buy 30 CALL 2.00 firm=ALFA""");
            assertThat(exchange.ctl(install(upgrade), "order b2 buy 21 CALL 2.00 firm=ALFA"))
                    .containsPattern(rejection);
        }
        try (EmbeddedExchange exchange = EmbeddedExchange.start(data, 0, 0)) {
            assertThat(exchange.ctl("order b3 buy 21 CALL 2.00 firm=ALFA", "order b4 buy 20 CALL 2.00 firm=ALFA"))
                    .containsPattern(rejection)
                    .contains("> accepted order=b4");
        }
    }
}
