package org.legwork.plugin.fixbroker;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.legwork.api.Key;
import org.legwork.api.Mark;
import org.legwork.api.Price;
import org.legwork.api.RouteContext;
import org.legwork.api.Side;
import org.legwork.api.StockLeg;

/** Gives a route its settings, and queues what it answers. */
record FakeExchange(Path folder, Map<String, String> settings, BlockingQueue<String> answers) implements RouteContext {
    /** A purchase of 1,000 XYZ at 100.25. */
    record Leg(long id, Instant time, String symbol, Mark mark, long filled) implements StockLeg {
        @Override
        public long execution() {
            return 1;
        }

        @Override
        public String orderId() {
            return "q1";
        }

        @Override
        public String firm() {
            return "ALFA";
        }

        @Override
        public String broker() {
            return "alpha";
        }

        @Override
        public Side side() {
            return Side.BUY;
        }

        @Override
        public long shares() {
            return 1000;
        }

        @Override
        public Price price() {
            return Price.parse("100.25");
        }

        @Override
        public boolean isBusted() {
            return false;
        }

        @Override
        public Status status() {
            return Status.WAITING;
        }
    }

    String next() throws InterruptedException {
        return answers.poll(60, TimeUnit.SECONDS);
    }

    @Override
    public <T> T optionalSetting(Key<T> key) {
        String text = settings.getOrDefault(key.name(), key.defaultText());
        return text == null ? null : key.parse(text);
    }

    @Override
    public String name() {
        return "alpha";
    }

    @Override
    public void connected(boolean connected) {
        answers.add(connected ? "connected" : "disconnected");
    }

    @Override
    public void filled(long stockLeg, long shares, Price price, String execId) {
        answers.add("S" + stockLeg + " filled " + shares + " at " + price + " as " + execId);
    }

    @Override
    public void rejected(long stockLeg, String text, String execId) {
        answers.add("S" + stockLeg + " rejected: " + text);
    }

    @Override
    public void busted(long stockLeg, String execId) {
        answers.add("S" + stockLeg + " busted");
    }
}
