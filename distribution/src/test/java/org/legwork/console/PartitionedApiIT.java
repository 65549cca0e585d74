package org.legwork.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.legwork.kit.EmbeddedExchange;

/** The console's API shows several partitions as one exchange. */
class PartitionedApiIT {
    private static final List<String> CLASSES = List.of("XYZ", "ABC");

    @TempDir
    static Path data;

    private static EmbeddedExchange exchange;
    private static Api api;

    @BeforeAll
    static void open() throws IOException {
        Files.writeString(data.resolve("legwork.toml"), "[partitions]\n1 = ['ABC']\n[brokers.sim]\nanswer = 'silent'");
        exchange = EmbeddedExchange.start(data, 0, 0);
        api = Api.anonymous(exchange.httpPort()).as(exchange.addLogin("pat", "operator"));
        exchange.ctl("firm FIRM give-ups=0005 brokers=sim");
        for (String name : CLASSES) {
            exchange.ctl("""
                    class %1$s
                    series %1$s-PUT %1$s990115P00100000
                    enable qcc-stock class=%1$s
                    enable obvious-error class=%1$s
                    enable max-size class=%1$s contracts=1000
                    stock %1$s 100.00 101.00
                    away %1$s-PUT 1.00 2.00
                    order %1$s-cross buy 1000 +1:%1$s-PUT,+100:%1$s 101.50 type=qcc-stock
                    order %1$s-big buy 1001 %1$s-PUT 1.00
                    order %1$s-offer sell 100 %1$s-PUT 1.50
                    """.formatted(name));
        }
        for (int i = 0; i < 120; i++) {
            exchange.ctl("order b" + i + " buy 1 " + CLASSES.get(i % 2) + "-PUT 1.50");
        }
    }

    @AfterAll
    static void close() throws IOException {
        exchange.close();
    }

    private static JsonNode get(String path) throws Exception {
        return api.get("/api/v1" + path).json();
    }

    @Test
    void countsAndListsAreOfAllPartitions() throws Exception {
        JsonNode status = get("/status");
        assertThat(Stream.of("partitions", "classes", "trades", "waitingStockLegs")
                        .map(name -> status.get(name).asInt()))
                .containsExactly(2, 2, 122, 2);
        assertThat(get("/stock-legs").get("waiting").findValuesAsText("id")).containsExactly("S1", "S1000000000001");
        assertThat(get("/features").at("/stops/max-size/rejected").asInt()).isEqualTo(2);
        assertThat(get("/changes?verbs=firm,class").findValuesAsText("line"))
                .containsExactlyInAnyOrder("firm FIRM give-ups=0005 brokers=sim", "class XYZ", "class ABC");
        assertThat(get("/events/recent").findValuesAsText("order")).contains("XYZ-big", "ABC-big");
        assertThat(api.get("/metrics").text())
                .contains("legwork_trades_total{partition=\"0\"} 61", "legwork_trades_total{partition=\"1\"} 61");
    }

    @Test
    void aQuestionGoesToThePartitionThatKnows() throws Exception {
        JsonNode market = get("/markets?class=ABC");
        assertThat(market.at("/facts/partition").asInt()).isEqualTo(1);
        assertThat(market.at("/tape/0/id").asText()).isEqualTo("T1000000000061");
        assertThat(get("/depth?instrument=ABC-PUT").at("/asks/0/order").asText())
                .isEqualTo("ABC-offer");
        assertThat(get("/trades/T1000000000001").at("/stockLeg/id").asText()).isEqualTo("S1000000000001");
        assertThat(api.get("/api/v1/trades/T9000000000001").status()).isEqualTo(404);
        assertThat(get("/story?order=ABC-cross").toString()).contains("S1000000000001");
        assertThat(api.post("/api/v1/rulings/preview", "{'verb': 'review', 'arguments': ['T1000000000002']}")
                        .json()
                        .at("/rulings/0/action")
                        .asText())
                .isEqualTo("stand");
        String change =
                "{'feature': 'max-size', 'classes': ['XYZ', 'ABC'], 'state': 'on', 'settings': {'contracts': '999'}}";
        assertThat(api.post("/api/v1/features/what-if", change)
                        .json()
                        .get("counts")
                        .findValuesAsText("className"))
                .contains("XYZ", "ABC");
    }

    @Test
    void thePagesOfASearchHoldEveryTradeOnce() throws Exception {
        List<String> ids = new ArrayList<>();
        List<Instant> times = new ArrayList<>();
        for (String query = ""; query != null; ) {
            JsonNode page = get("/trades" + query);
            page.get("trades").forEach(trade -> ids.add(trade.get("id").asText()));
            page.get("trades")
                    .forEach(trade -> times.add(Instant.parse(trade.get("time").asText())));
            query = page.hasNonNull("next") ? "?before=" + page.get("next").asText() : null;
        }
        assertThat(ids).hasSize(122).doesNotHaveDuplicates();
        assertThat(times).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(get("/trades?q=b1").at("/trades/0/id").asText()).isEqualTo("T1000000000002");
    }
}
