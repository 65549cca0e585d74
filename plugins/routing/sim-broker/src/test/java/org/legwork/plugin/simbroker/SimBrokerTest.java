package org.legwork.plugin.simbroker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.legwork.api.Key;
import org.legwork.api.Mark;
import org.legwork.api.Price;
import org.legwork.api.Route;
import org.legwork.api.RouteContext;
import org.legwork.api.Side;
import org.legwork.api.StockLeg;

class SimBrokerTest {
    private static final StockLeg LEG = new WaitingLeg(3, 100_000, 0, Price.parse("100.25"));

    @Test
    void fillsAtTheRoutedPriceByDefault() throws IOException {
        Exchange exchange = new Exchange(Map.of());
        try (Route route = new SimBroker().open(exchange)) {
            route.send(LEG);
        }
        assertThat(exchange.connected).isTrue();
        assertThat(exchange.taken).containsExactly("S3 filled 100000 at 100.25");
    }

    @Test
    void fillsOnlyWhatIsLeft() throws IOException {
        Exchange exchange = new Exchange(Map.of());
        try (Route route = new SimBroker().open(exchange)) {
            route.send(new WaitingLeg(4, 500, 200, Price.parse("9.50")));
        }
        assertThat(exchange.taken).containsExactly("S4 filled 300 at 9.50");
    }

    @Test
    void theFirstOutcomeStandsThroughARepeatARestartAndALateCancel() throws IOException {
        Exchange exchange = new Exchange(Map.of("answer", "reject"));
        try (Route route = new SimBroker().open(exchange)) {
            route.send(LEG);
            route.send(LEG);
        }
        exchange.settings = Map.of("answer", "fill");
        try (Route route = new SimBroker().open(exchange)) {
            route.send(LEG);
            route.cancel(LEG);
        }
        assertThat(exchange.taken).containsExactly("S3 rejected: the simulated broker is set to reject");
    }

    @Test
    void answersAfterItsDelay() throws Exception {
        Exchange exchange = new Exchange(Map.of("delay-ms", "5"));
        try (Route route = new SimBroker().open(exchange)) {
            route.send(LEG);
            assertThat(exchange.taken.poll(30, TimeUnit.SECONDS)).isEqualTo("S3 filled 100000 at 100.25");
        }
    }

    @Test
    void aCancelOvertakesASlowFill() throws IOException {
        Exchange exchange = new Exchange(Map.of("delay-ms", "3600000"));
        try (Route route = new SimBroker().open(exchange)) {
            route.send(LEG);
            route.cancel(LEG);
        }
        assertThat(exchange.taken).containsExactly("S3 rejected: cancelled at the exchange's request");
    }

    @Test
    void confirmsABustOnce() throws IOException {
        Exchange exchange = new Exchange(Map.of());
        try (Route route = new SimBroker().open(exchange)) {
            route.send(LEG);
            route.bust(LEG);
            route.bust(LEG);
        }
        assertThat(exchange.taken).containsExactly("S3 filled 100000 at 100.25", "S3 busted");
    }

    @Test
    void aSilentBrokerAnswersNothing() throws IOException {
        Exchange exchange = new Exchange(Map.of("answer", "silent"));
        try (Route route = new SimBroker().open(exchange)) {
            route.send(LEG);
            route.cancel(LEG);
            route.bust(LEG);
        }
        assertThat(exchange.taken).isEmpty();
    }

    /** Takes each execution id once, as the exchange does. */
    private static final class Exchange implements RouteContext {
        final BlockingQueue<String> taken = new LinkedBlockingQueue<>();
        final Set<String> execIds = ConcurrentHashMap.newKeySet();
        Map<String, String> settings;
        boolean connected;

        Exchange(Map<String, String> settings) {
            this.settings = settings;
        }

        @Override
        public <T> T optionalSetting(Key<T> key) {
            return key.parse(settings.getOrDefault(key.name(), key.defaultText()));
        }

        @Override
        public String name() {
            return "sim";
        }

        @Override
        public Path folder() {
            throw new AssertionError("the simulated broker keeps no files");
        }

        @Override
        public void connected(boolean connected) {
            this.connected = connected;
        }

        @Override
        public void filled(long stockLeg, long shares, Price price, String execId) {
            take(execId, "S" + stockLeg + " filled " + shares + " at " + price);
        }

        @Override
        public void rejected(long stockLeg, String text, String execId) {
            take(execId, "S" + stockLeg + " rejected: " + text);
        }

        @Override
        public void busted(long stockLeg, String execId) {
            take(execId, "S" + stockLeg + " busted");
        }

        private void take(String execId, String answer) {
            if (execIds.add(execId)) {
                taken.add(answer);
            }
        }
    }

    private record WaitingLeg(
            long id,
            long execution,
            Instant time,
            String orderId,
            String firm,
            String broker,
            String symbol,
            Side side,
            long shares,
            Price price,
            Mark mark,
            long filled,
            boolean isBusted,
            StockLeg.Status status)
            implements StockLeg {
        WaitingLeg(long id, long shares, long filled, Price price) {
            this(
                    id,
                    1,
                    Instant.EPOCH,
                    "q1",
                    "FIRM",
                    "sim",
                    "XYZ",
                    Side.BUY,
                    shares,
                    price,
                    Mark.LONG,
                    filled,
                    false,
                    StockLeg.Status.WAITING);
        }
    }
}
