package org.legwork.members;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.legwork.cli.Eventually.eventually;

import com.paritytrading.philadelphia.FIXConfig;
import com.paritytrading.philadelphia.FIXConnection;
import com.paritytrading.philadelphia.FIXMessage;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.legwork.brokersim.BrokerSim;
import org.legwork.brokersim.Manner;
import org.legwork.cli.Shipped;
import org.legwork.kit.EmbeddedExchange;
import org.legwork.members.Member.Fix;

/**
 * The three examples of SR-CBOE-2018-058, over sockets: Philadelphia as the member, the real server, {@code fix-broker},
 * and a {@code broker-sim} that fills beside one that rejects. Then the example client, against the same server.
 */
@Timeout(180)
class FilingExamplesIT {
    private static final Queue<String> AT_BROKERS = new ConcurrentLinkedQueue<>();
    private static final Deque<Fix> RECEIVED = new ArrayDeque<>();

    private static BrokerSim filling;
    private static BrokerSim failing;
    private static EmbeddedExchange exchange;
    private static FIXConnection member;

    @BeforeAll
    static void start(@TempDir Path data) throws IOException {
        filling = new BrokerSim(0, new Manner(Manner.Answer.FILL, Duration.ZERO), null, AT_BROKERS::add);
        failing = new BrokerSim(0, new Manner(Manner.Answer.REJECT, Duration.ZERO), null, AT_BROKERS::add);
        Files.writeString(
                data.resolve("legwork.toml"),
                "[brokers.fills]\nport = " + filling.port() + "\n[brokers.fails]\ntarget-comp-id = 'FAILS'\nport = "
                        + failing.port());
        exchange = EmbeddedExchange.start(data, 0, 0);
        exchange.ctl(
                "firm TPH give-ups=0005 brokers=fills,fails",
                "firm CUST give-ups=0005",
                "class XYZ",
                "series PUT XYZ990116P00100000",
                "enable qcc-stock class=XYZ",
                "stock XYZ 100.00 101.00");
        FIXConfig config = FIXConfig.newBuilder()
                .setSenderCompID("TPH")
                .setTargetCompID("LEGWORK")
                .setFieldCapacity(1_024)
                .setRxBufferCapacity(1 << 16)
                .build();
        SocketChannel channel =
                SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), exchange.fixPort()));
        member = new FIXConnection(
                channel, config, message -> RECEIVED.add(new Fix("|" + message)), System.currentTimeMillis());
        send("A", "98=0|108=300|554=" + exchange.addLogin("TPH", "member"));
        next().has("35=A");
    }

    @AfterAll
    static void stop() throws IOException {
        member.close();
        exchange.close();
        filling.close();
        failing.close();
    }

    @BeforeEach
    void quote() {
        exchange.ctl("cancel-all CUST", "away PUT 1.00 2.00");
        AT_BROKERS.clear();
    }

    @Test
    void theStockExecutesAndTheMemberGetsBothComponents() throws IOException {
        cross("101.50", "fills");
        for (String side : List.of("11=buy|54=1", "11=sell|54=2")) {
            next().has(side + "|150=2|442=3|32=1000|31=101.50");
            next().has(side + "|442=2|201=0|32=1000|31=1.50");
            next().has(side + "|442=2|167=EQ|32=100000|31=100.00");
        }
        assertThat(String.join("\n", AT_BROKERS)).contains("100000", "100.00");
    }

    @Test
    void theStockFailsAndTheOptionsAreNullified() throws IOException {
        cross("101.50", "fails");
        next().has("11=buy|150=4|14=0").says("stock-failed");
        next().has("11=sell|150=4|14=0").says("stock-failed");
    }

    @Test
    void aPriorityCustomerAtTheOptionsPriceCancelsIt() throws IOException {
        exchange.ctl(
                "away PUT 1.00 1.05",
                "order bid buy 1 PUT 1.00 cap=customer firm=CUST",
                "order ask sell 1 PUT 1.01 cap=customer firm=CUST");
        cross("101.01", "fills");
        next().has("11=buy|150=4|14=0").says("customer-priority");
        next().has("11=sell|150=4|14=0").says("customer-priority");
        assertThat(AT_BROKERS).noneMatch(line -> line.contains("100000"));
    }

    @Test
    void theExampleClientTrades() throws Exception {
        exchange.ctl("firm EXAMPLE give-ups=0005", "order ask sell 4 PUT 1.50 firm=CUST");
        ProcessBuilder client = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                Shipped.ROOT.resolve("examples/member-client/target/classes")
                        + File.pathSeparator
                        + Shipped.HOME.resolve("lib/legwork.jar"),
                "org.legwork.example.member.MemberClient",
                Shipped.HOME.resolve("fix/legwork-fix42.xml").toString(),
                Integer.toString(exchange.fixPort()),
                "EXAMPLE",
                "buy",
                "10",
                "XYZ990116P00100000",
                "1.50");
        client.environment().put("LEGWORK_SECRET", exchange.addLogin("EXAMPLE", "member"));
        Process process = client.redirectErrorStream(true).start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                .containsSubsequence("NEW", "PARTIAL_FILL 4 at 1.50", "CANCELED");
        assertThat(process.waitFor()).isZero();
    }

    /** Until the broker's session is up, the order is rejected before anything trades. */
    private static void cross(String price, String broker) throws IOException {
        eventually(() -> {
            send(
                    "As",
                    "548=x|549=2|550=1|38=1000|44=" + price + "|22016=" + broker
                            + "|555=2|654=1|600=XYZ|608=OP|611=20990116|612=100|623=1|624=1|654=2|600=XYZ|608=E|623=100|624=1|552=2|54=1|78=1|80=1000|11=buy|47=C|54=2|78=1|80=1000|11=sell|47=F");
            assertThat(List.of(next(), next())).allMatch(report -> report.is("150=0"));
        });
    }

    private static void send(String type, String fields) throws IOException {
        FIXMessage message = member.create();
        member.prepare(message, type);
        for (String field : fields.split("\\|", -1)) {
            String[] pair = field.split("=", 2);
            message.addField(Integer.parseInt(pair[0])).setString(pair[1]);
        }
        member.send(message);
    }

    private static Fix next() throws IOException {
        while (RECEIVED.isEmpty()) {
            assertThat(member.receive()).isNotNegative();
        }
        return RECEIVED.remove();
    }
}
