package org.legwork.console;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Words;
import org.legwork.engine.Inspector;
import org.legwork.engine.command.Limit;
import org.legwork.engine.command.Terms;
import org.legwork.engine.event.OrderView;
import org.legwork.engine.event.StockLegRecord;
import org.legwork.engine.event.TradeRecord;
import org.legwork.engine.event.TradeView;
import org.legwork.engine.event.Why;
import org.legwork.journal.Entry;
import org.legwork.journal.Exchange;
import org.legwork.journal.Listener;
import org.legwork.journal.Machine;
import org.legwork.server.Server;

/** What Prometheus scrapes. Counting starts once the exchange is live, so a recovery is not mistaken for trading. */
final class Metrics implements Listener {
    /** Timing a command costs about as much as doing it, so only one in so many is timed. */
    private static final int TIMED_ONE_IN = 16;

    private static final int MOST_REASONS = 200;
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    /** What one scrape reads from the engine. */
    private record Reading(
            long sequence, long oldestLegMillis, Map<Limit, Integer> used, Map<Limit, Integer> allowed) {}

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Counter commands = counter("commands", "Commands done.");
    private final Counter orders = counter("orders", "Orders accepted.");
    private final Counter trades = counter("trades", "Trades printed.");
    private final Counter contracts = counter("contracts", "Contracts traded.");
    private final Counter stockOrders = counter("stock.orders", "Stock legs sent to brokers.");
    private final ByReason rejects = new ByReason("rejects", "Orders rejected.");
    private final ByReason refusals = new ByReason("refusals", "Other commands refused.");
    private final ByReason flags = new ByReason("flags", "Orders flagged by a control in shadow.");
    private final ByReason alerts = new ByReason("alerts", "Alerts raised.");
    private final ByReason rulings = new ByReason("rulings", "Trades adjusted or nullified.");
    private final Timer matching = histogram(
                    "matching", "The engine's time on a command, sampled.", Duration.ofNanos(1_000))
            .register(registry);
    private final Timer journalLag = histogram(
                    "journal.lag",
                    "From a command's numbering, through the sync, to its turn; sampled.",
                    Duration.ofMillis(1))
            .register(registry);
    private final Map<Endpoint, Timer> requests = new ConcurrentHashMap<>();

    private volatile @Nullable Server server;
    private volatile @Nullable Reading reading;
    private boolean live;
    private long began;

    private final class ByReason {
        private final String name;
        private final String help;
        private final Map<String, Counter> counters = new HashMap<>();

        ByReason(String name, String help) {
            this.name = name;
            this.help = help;
        }

        /** Bundles make up reasons, and each is a series for Prometheus to keep. */
        void count(Why why) {
            if (live) {
                String reason =
                        counters.size() < MOST_REASONS || counters.containsKey(why.code()) ? why.code() : "other";
                counters.computeIfAbsent(reason, code -> counter(name, help, "reason", code))
                        .increment();
            }
        }
    }

    private Counter counter(String name, String help, String... tags) {
        return Counter.builder("legwork." + name).description(help).tags(tags).register(registry);
    }

    /** With buckets that go up in fours. */
    private static Timer.Builder histogram(String name, String help, Duration least) {
        return Timer.builder("legwork." + name)
                .description(help)
                .serviceLevelObjectives(Stream.iterate(least, bucket -> bucket.multipliedBy(4))
                        .limit(9)
                        .toArray(Duration[]::new));
    }

    void watch(Server watched) {
        server = watched;
        Gauge.builder("legwork.journal.backlog", () -> watched.node().inFlight())
                .description("Commands taken and not yet done.")
                .register(registry);
        gauge("journal.sequence", "The last command done.", Reading::sequence);
        gauge(
                "stock.leg.oldest.seconds",
                "The age of the oldest waiting stock leg, or zero.",
                read -> read.oldestLegMillis / 1e3);
        for (Limit limit : Limit.values()) {
            String[] tag = {"limit", Words.of(limit)};
            gauge("limit.used", "How much of a limit is in use.", read -> requireNonNull(read.used.get(limit)), tag);
            gauge("limit.allowed", "A limit's value.", read -> requireNonNull(read.allowed.get(limit)), tag);
        }
    }

    private void gauge(String name, String help, ToDoubleFunction<Reading> value, String... tags) {
        Gauge.builder("legwork." + name, () -> {
                    Reading read = reading;
                    return read == null ? Double.NaN : value.applyAsDouble(read);
                })
                .description(help)
                .tags(tags)
                .register(registry);
    }

    /** A stuck exchange is when metrics matter most, so only the engine's gauges go missing then. */
    String scrape() {
        Server watched = requireNonNull(server);
        reading = watched.node()
                .exchange()
                .read(machine -> read(machine, watched.clock().millis()))
                .orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .exceptionally(stuck -> null)
                .join();
        return registry.scrape();
    }

    private static Reading read(Machine machine, long now) {
        Inspector state = machine.inspector();
        long oldest = state.waiting(1).stream()
                .mapToLong(leg -> now - leg.time().toEpochMilli())
                .sum();
        return new Reading(machine.sequence(), oldest, each(state::used), each(state::limit));
    }

    private static Map<Limit, Integer> each(Function<Limit, Integer> value) {
        return Stream.of(Limit.values()).collect(Collectors.toMap(limit -> limit, value));
    }

    void served(Endpoint endpoint, long nanos) {
        requests.computeIfAbsent(
                        endpoint,
                        one -> histogram("http.request", "The time to answer a request.", Duration.ofMillis(1))
                                .tags("method", one.method().name(), "path", one.path())
                                .register(registry))
                .record(nanos, TimeUnit.NANOSECONDS);
    }

    @Override
    public String name() {
        return "console-metrics";
    }

    @Override
    public void onLive(Exchange exchange, Inspector state) {
        live = true;
    }

    @Override
    public void onTime(Entry entry) {
        Server watched = entry.sequence() % TIMED_ONE_IN == 0 ? server : null;
        if (watched != null) {
            journalLag.record(Math.max(0, watched.clock().millis() - entry.time()), TimeUnit.MILLISECONDS);
            began = System.nanoTime();
        }
    }

    @Override
    public void onApplied(Entry entry, Inspector state) {
        if (began != 0) {
            matching.record(System.nanoTime() - began, TimeUnit.NANOSECONDS);
            began = 0;
        }
        count(commands, 1);
    }

    private void count(Counter counter, int amount) {
        if (live) {
            counter.increment(amount);
        }
    }

    @Override
    public void accepted(OrderView order) {
        count(orders, 1);
    }

    @Override
    public void trade(TradeView trade) {
        count(trades, 1);
        count(contracts, trade.quantity());
    }

    @Override
    public void stockOrder(StockLegRecord leg) {
        count(stockOrders, 1);
    }

    @Override
    public void rejected(String orderId, Terms terms, Why why) {
        rejects.count(why);
    }

    @Override
    public void refused(Why why) {
        refusals.count(why);
    }

    @Override
    public void flagged(OrderView order, Why why) {
        flags.count(why);
    }

    @Override
    public void alert(Why why, long stockLeg, @Nullable String orderId) {
        alerts.count(why);
    }

    @Override
    public void changed(TradeRecord trade, Why why) {
        rulings.count(why);
    }
}
