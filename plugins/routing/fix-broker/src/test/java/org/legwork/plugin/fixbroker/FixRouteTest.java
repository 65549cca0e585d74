package org.legwork.plugin.fixbroker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.legwork.plugin.fixbroker.ScriptedBroker.field;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.legwork.api.Mark;
import org.legwork.api.Route;
import org.legwork.api.StockLeg;

/** The route against a broker that says exactly what each test tells it to. */
class FixRouteTest {
    private static final String UNKNOWN = "17=0|150=I|39=8|103=5|14=0|6=0";

    private final Map<String, String> settings = new HashMap<>(Map.of("reconnect-ms", "10", "heartbeat-s", "300"));

    @TempDir
    Path folder;

    private ScriptedBroker broker;
    private FakeExchange exchange;
    private Route route;

    @BeforeEach
    void listen() throws IOException {
        broker = new ScriptedBroker(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
        settings.put("port", "" + broker.port());
        exchange = new FakeExchange(folder, settings, new LinkedBlockingQueue<>());
    }

    @AfterEach
    void close() throws IOException {
        broker.close();
        if (route != null) {
            route.close();
        }
    }

    @Test
    void theCrossIsMarkedAndContingentAndOnlyOneSidesFillsCount() throws Exception {
        connect();
        route.send(new FakeExchange.Leg(1, soon(), "XYZ", Mark.EXEMPT, 0));
        String cross = broker.expect("s");
        String id = field(cross, 548);
        assertThat(cross)
                .contains("|40=2|44=100.25|55=XYZ|", "|114=N|", "|20100=Y|")
                .contains("|552=2|54=1|11=" + id + "-B|1=ALFA|38=1000|54=6|11=" + id + "-S|38=1000|")
                .doesNotContain("|97=");

        String parties = "453=2|448=A|447=D|452=1|448=B|447=D|452=4|";
        broker.report(id + "-S", "17=e1|150=F|39=1|32=400|31=100.25|14=400");
        broker.report(id + "-B", parties + "17=e2|150=F|39=1|32=400.00|31=100.250000|14=400|7777=private");
        broker.report(id + "-B", "17=e3|150=F|39=2|32=600|31=100.26|14=1000");
        broker.report(id + "-B", "17=e4|150=H|39=4|19=e3|14=0");
        broker.expectNothing();
        assertThat(exchange.answers())
                .containsExactly("S1 filled 400 at 100.25 as e2", "S1 filled 600 at 100.26 as e3", "S1 busted");
    }

    @Test
    void aPriceThatWouldNeedRoundingIsRefusedByItsTag() throws Exception {
        connect();
        broker.report(sent(leg(1)), "17=e1|150=F|39=2|32=1000|31=100.25001|14=1000");
        assertThat(broker.expect("3")).contains("|371=31|");
        assertThat(exchange.answers()).isEmpty();
    }

    @Test
    void onlyTheRefusalOfTheCrossItselfFailsTheStock() throws Exception {
        connect();
        StockLeg leg = leg(1);
        route.send(leg);
        String cross = broker.expect("s");
        route.cancel(leg);
        broker.send("j", "45=" + field(broker.expect("u"), 34) + "|372=u|380=3");
        broker.report(field(cross, 11), "17=e1|150=8|39=8|103=6|14=0");
        broker.report("someone-else", "17=e2|150=8|39=8|14=0");
        broker.expectNothing();
        assertThat(exchange.answers()).isEmpty();

        broker.send("3", "45=" + field(cross, 34) + "|58=no such account");
        assertThat(exchange.next()).isEqualTo("S1 rejected: no such account");
    }

    @Test
    void aLegThatMayHaveLeftIsSentOnlyIfTheBrokerDoesNotKnowIt() throws Exception {
        connect();
        StockLeg leg = leg(1);
        String order = sent(leg);
        route.send(leg);
        broker.expectNothing();
        reopen();

        // Its time is ahead of the clock, as after the clock was set back.
        route.send(leg);
        assertThat(broker.expect("H")).contains("|11=" + order + "|");
        broker.report(order, UNKNOWN);
        broker.report(order, UNKNOWN);
        assertThat(broker.expect("s")).contains("|97=Y|", "|11=" + order + "|");
        broker.expectNothing();
    }

    @Test
    void withANewFolderAnEarlierLegIsAskedAboutAndItsLostFillsAreMadeUp() throws Exception {
        StockLeg leg = new FakeExchange.Leg(1, Instant.now(), "XYZ", Mark.LONG, 300);
        connect();
        route.send(leg);
        String order = field(broker.expect("H"), 11);
        broker.report(order, "17=0|150=I|39=2|14=1000|6=100.25");
        broker.report(order, "17=late|150=F|39=2|32=700|31=100.25|14=1000");
        broker.expectNothing();
        assertThat(exchange.answers()).containsExactly("S1 filled 700 at 100.25 as up-to-1000");
    }

    @ParameterizedTest
    @ValueSource(strings = {UNKNOWN, "17=0|150=I|39=8|14=0|6=0"})
    void whatTheBrokerMayHaveForgottenIsNeitherSentNorFailed(String status) throws Exception {
        connect();
        route.send(new FakeExchange.Leg(1, Instant.now().minus(Duration.ofDays(2)), "XYZ", Mark.LONG, 0));
        broker.report(field(broker.expect("H"), 11), status);
        broker.expectNothing();
        assertThat(exchange.answers()).isEmpty();
    }

    @Test
    void aLegThatIsCancelledBeforeItLeftNeverLeaves() throws Exception {
        route = new FixBroker().open(exchange);
        StockLeg leg = leg(1);
        route.send(leg);
        route.cancel(leg);
        broker.logOn();
        broker.report(field(broker.expect("H"), 11), UNKNOWN);
        broker.expectNothing();
        assertThat(exchange.answers())
                .containsExactly("connected", "S1 rejected: the stock order never reached the broker");
    }

    @Test
    void aCancelTellsOfLostFillsFirst() throws Exception {
        connect();
        broker.report(sent(leg(1)), "17=e1|150=4|39=4|14=200|6=100.25|58=halted");
        broker.expectNothing();
        assertThat(exchange.answers()).containsExactly("S1 filled 200 at 100.25 as up-to-200", "S1 rejected: halted");
    }

    @Test
    void aCrossThatFellIntoAGapIsAskedAboutAndNotRepeatedBlindly() throws Exception {
        connect();
        route.send(leg(1));
        String cross = broker.expect("s");
        broker.send("2", "7=" + field(cross, 34) + "|16=0");
        assertThat(broker.expect("4")).contains("|123=Y|");
        broker.answerProbe();
        broker.report(field(broker.expect("H"), 11), UNKNOWN);
        assertThat(field(broker.expect("s"), 548)).isEqualTo(field(cross, 548));
    }

    @Test
    void aBrokerThatHasBegunItsNumbersAgainIsMetWithAReset() throws Exception {
        connect();
        assertThat(broker.accept()).doesNotContain("|141=");
        broker.sequence = 1;
        broker.send("A", "98=0|108=300");
        assertThat(broker.expect("5")).contains("too low");
        assertThat(broker.logOn()).contains("|34=1|", "|141=Y|");
        assertThat(exchange.next()).isEqualTo("disconnected");
        assertThat(exchange.next()).isEqualTo("connected");
    }

    @ParameterizedTest
    @ValueSource(strings = {"HTTP/1.1 400 Bad Request\r\nConnection: close\r\n", "8=FIX.4.4\u00019=999999999\u0001"})
    void whatIsNotFixEndsTheConnection(String bytes) throws Exception {
        connect();
        broker.write(bytes);
        assertThat(exchange.next()).isEqualTo("disconnected");
    }

    @Test
    void aSymbolCannotForgeAField() throws Exception {
        connect();
        route.send(new FakeExchange.Leg(1, soon(), "XYZ\u000144=1", Mark.LONG, 0));
        broker.expectNothing();
        assertThat(exchange.answers()).containsExactly("S1 rejected: FIX cannot carry the stock's symbol");
    }

    @Test
    void aSettingThatCannotBeUsedIsNamed() {
        settings.put("password-file", folder.resolve("missing").toString());
        assertThatThrownBy(() -> new FixBroker().open(exchange)).hasMessageContainingAll("password-file", "missing");
        settings.put("tls-trust", "broker.pem");
        assertThatThrownBy(() -> new FixBroker().open(exchange)).hasMessage("tls-trust is given, but not tls = true");
        settings.remove("port");
        assertThatThrownBy(() -> new FixBroker().open(exchange)).hasMessage("port is missing under [brokers.alpha]");
    }

    private void connect() throws Exception {
        route = new FixBroker().open(exchange);
        broker.logOn();
        assertThat(exchange.next()).isEqualTo("connected");
    }

    private void reopen() throws Exception {
        CompletableFuture<Void> closed = CompletableFuture.runAsync(() -> {
            try {
                route.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        broker.expect("5");
        broker.send("5", "58=bye");
        closed.join();
        assertThat(exchange.next()).isEqualTo("disconnected");
        connect();
    }

    /** Sends a new leg, and gives its buyer's ClOrdID. */
    private String sent(StockLeg leg) throws IOException {
        route.send(leg);
        return field(broker.expect("s"), 11);
    }

    private static StockLeg leg(long id) {
        return new FakeExchange.Leg(id, soon(), "XYZ", Mark.LONG, 0);
    }

    private static Instant soon() {
        return Instant.now().plus(Duration.ofHours(1));
    }
}
