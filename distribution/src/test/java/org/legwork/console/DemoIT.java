package org.legwork.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.legwork.cli.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.legwork.cli.Shipped;

class DemoIT {
    private static final Pattern WELCOME =
            Pattern.compile("(?s)127.0.0.1:(\\d+)/login#secret=(\\w+).*--data (\\S+).*ready ");

    private interface Visit {
        void to(Api api, String printed) throws Exception;
    }

    @TempDir
    Path folder;

    @Test
    void theInventedDayHasSomethingForEveryScreen() throws Exception {
        visit(List.of(), (api, printed) -> {
            assertThat(printed).containsPattern("FIX 4.2 +127.0.0.1:[1-9]\\d* SenderCompID=GUEST TargetCompID=LEGWORK");
            JsonNode market = api.get("/api/v1/markets?class=ACME").json();
            assertThat(market.get("books")).isNotEmpty();
            assertThat(market.get("tape").findValuesAsText("type")).contains("simple", "qcc-stock");
            assertThat(api.post("/api/v1/rulings/preview", "{'verb':'review','arguments':['T4']}")
                            .text())
                    .contains("\"adjust\"");
            eventually(() ->
                    assertThat(api.get("/metrics").text()).contains("legwork_rulings_total{reason=\"stock-failed\"}"));
            assertThat(api.get("/api/v1/stock-legs").json().at("/waiting/0/id").asText())
                    .isEqualTo("S1");
        });
    }

    @Test
    void aChainIsTradedOnTheDayThatItWasQuoted() throws Exception {
        Path chain = Files.writeString(folder.resolve("chain.csv"), """
                symbol,bid,ask,quote date,underlying price
                OLD200320C00100000,2.40,2.50,2020-03-02,100.10
                OLD200320P00100000,2.30,2.40,2020-03-02,100.10
                """);
        visit(List.of("--chain", chain.toString()), (api, printed) -> {
            assertThat(api.get("/api/v1/classes").text()).isEqualTo("{\"classes\":[\"OLD\"]}");
            assertThat(api.get("/api/v1/markets?class=OLD")
                            .json()
                            .at("/tape/0/time")
                            .asText())
                    .startsWith("2020-03-02T15:0");
        });
    }

    /** Runs the demo, logs in as its link would, and checks that stopping it leaves nothing behind. */
    private void visit(List<String> options, Visit visit) throws Exception {
        Path log = folder.resolve("log");
        List<String> command = new ArrayList<>(List.of(
                "bash", Shipped.HOME.resolve("bin/legwork").toString(), "demo", "--http-port", "0", "--fix-port", "0"));
        command.addAll(options);
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("LEGWORK_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        Process demo = builder.start();
        try {
            eventually(() -> assertThat(!demo.isAlive()
                            || WELCOME.matcher(Files.readString(log)).find())
                    .isTrue());
            Matcher welcome = WELCOME.matcher(Files.readString(log));
            assertThat(welcome.find()).as(Files.readString(log)).isTrue();
            visit.to(Api.anonymous(Integer.parseInt(welcome.group(1))).as(welcome.group(2)), Files.readString(log));
            demo.destroy();
            assertThat(demo.waitFor()).as(Files.readString(log)).isZero();
            assertThat(Path.of(welcome.group(3))).doesNotExist();
        } finally {
            demo.destroyForcibly();
        }
    }
}
