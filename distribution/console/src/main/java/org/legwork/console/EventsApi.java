package org.legwork.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.legwork.engine.Inspector;
import org.legwork.engine.command.Limit;
import org.legwork.engine.command.Numbering;
import org.legwork.journal.Machine;
import org.legwork.journal.UnavailableException;
import org.legwork.server.Node;
import org.legwork.server.Partition;
import org.legwork.server.Server;
import org.legwork.server.access.Login;
import org.legwork.server.access.Role;

/** How the exchange is doing now, once or as a stream. Each stream has a thread of its own, so a slow reader slows only itself. */
final class EventsApi {
    static final String STREAM = "text/event-stream";

    private static final Duration PULSE = Duration.ofMillis(500);
    private static final int MOST_STREAMS = 64;

    /** {@code skipped} counts the events that came too fast to be told. A single server has no {@code members}. Counts are of all partitions. */
    record Status(
            String login,
            Role role,
            Instant time,
            long sequence,
            int partitions,
            int backlog,
            boolean feedLive,
            int classes,
            int liveOrders,
            long trades,
            int waitingStockLegs,
            long alerts,
            long skipped,
            List<Node.Member> members) {}

    record Notices(List<Ticker.Notice> events) {}

    /** What one partition has to tell, with the notices that a stream has not had. */
    private record News(
            long sequence,
            boolean feedLive,
            int classes,
            int orders,
            long trades,
            int stockLegs,
            long alerts,
            long skipped,
            List<Ticker.Notice> oldestFirst) {}

    private final Server server;
    private final Desks desks;

    private final Guard guard;
    private final CountDownLatch closing;
    private final Semaphore streams = new Semaphore(MOST_STREAMS);

    EventsApi(Server server, Desks desks, Guard guard, CountDownLatch closing) {
        this.server = server;
        this.desks = desks;

        this.guard = guard;
        this.closing = closing;
    }

    List<Endpoint> endpoints() {
        return List.of(
                Endpoint.get("/status", "Who is asking, and how the exchange is doing.")
                        .giving(Status.class, call -> status(call.login(), read(new HashMap<>()))),
                Endpoint.get(
                                "/events",
                                "Server-sent events: 'status' twice a second, and 'notice' for each event of note.")
                        .giving(STREAM, this::stream),
                Endpoint.get("/events/recent", "The latest events of note, newest first.")
                        .giving(Notices.class, call -> new Notices(desks.latest(ticker -> ticker.notices))));
    }

    /** {@code told} is the number of the last notice that each desk has given, and is moved on. */
    private List<News> read(Map<Desk, Long> told) {
        List<News> all = new ArrayList<>();
        desks.all().forEach(desk -> all.add(desk.askMachine(machine -> news(desk, machine, told))));
        return all;
    }

    private static News news(Desk desk, Machine machine, Map<Desk, Long> told) {
        Inspector state = machine.inspector();
        Ticker ticker = desk.ticker;
        List<Ticker.Notice> untold = new ArrayList<>(ticker.notices.after(told.getOrDefault(desk, Long.MAX_VALUE)));
        Collections.reverse(untold);
        told.put(desk, ticker.notices.added());
        return new News(
                machine.sequence(),
                state.isFeedLive(),
                state.used(Limit.CLASSES),
                state.used(Limit.ORDERS),
                state.lastTradeId() - Numbering.TRADES.base(desk.partition),
                state.used(Limit.STOCK_LEGS),
                ticker.alerts.added(),
                ticker.skipped(),
                untold);
    }

    private Status status(Login login, List<News> all) {
        List<Node> nodes = server.partitions().stream().map(Partition::node).toList();
        return new Status(
                login.name(),
                login.role(),
                Instant.ofEpochMilli(server.clock().millis()),
                all.stream().mapToLong(News::sequence).sum(),
                all.size(),
                nodes.stream().mapToInt(Node::inFlight).sum(),
                all.stream().allMatch(News::feedLive),
                all.stream().mapToInt(News::classes).sum(),
                all.stream().mapToInt(News::orders).sum(),
                all.stream().mapToLong(News::trades).sum(),
                all.stream().mapToInt(News::stockLegs).sum(),
                all.stream().mapToLong(News::alerts).sum(),
                all.stream().mapToLong(News::skipped).sum(),
                nodes.stream().flatMap(node -> node.members().stream()).toList());
    }

    private void stream(Call call) {
        if (!streams.tryAcquire()) {
            throw new Problem(429, "the limit of " + MOST_STREAMS + " event streams is reached");
        }
        try {
            OutputStream out = call.http().res().getOutputStream();
            Map<Desk, Long> told = new HashMap<>();
            do {
                // Asked each time, so that the stream ends with its session or its login.
                tell(out, guard.admit(call.http(), Clearance.VIEWER), told);
            } while (!closing.await(PULSE.toMillis(), TimeUnit.MILLISECONDS));
        } catch (IOException | Problem | UnavailableException over) {
            // The reader has left, or must come again and be told why not.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            streams.release();
        }
    }

    private void tell(OutputStream out, Login login, Map<Desk, Long> told) throws IOException {
        List<News> all = read(told);
        List<Ticker.Notice> notices = all.stream()
                .flatMap(news -> news.oldestFirst.stream())
                .sorted(Comparator.comparing(Ticker.Notice::time))
                .toList();
        for (Ticker.Notice notice : notices) {
            send(out, "notice", notice);
        }
        send(out, "status", status(login, all));
        out.flush();
    }

    private static void send(OutputStream out, String name, Record data) throws IOException {
        out.write(("event: " + name + "\ndata: " + Json.write(data) + "\n\n").getBytes(UTF_8));
    }
}
