package org.legwork.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.legwork.engine.Inspector;
import org.legwork.engine.command.Limit;
import org.legwork.journal.Machine;
import org.legwork.journal.UnavailableException;
import org.legwork.server.Node;
import org.legwork.server.Server;
import org.legwork.server.access.Login;
import org.legwork.server.access.Role;

/** How the exchange is doing now, once or as a stream. Each stream has a thread of its own, so a slow reader slows only itself. */
final class EventsApi {
    static final String STREAM = "text/event-stream";

    private static final Duration PULSE = Duration.ofMillis(500);
    private static final int MOST_STREAMS = 64;

    /** {@code skipped} counts the events that came too fast to be told. A single server has no {@code members}. */
    record Status(
            String login,
            Role role,
            Instant time,
            long sequence,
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

    private record News(Status status, List<Ticker.Notice> newestFirst, long last) {}

    private final Server server;
    private final Reader reader;
    private final Ticker ticker;
    private final Guard guard;
    private final CountDownLatch closing;
    private final Semaphore streams = new Semaphore(MOST_STREAMS);

    EventsApi(Server server, Reader reader, Ticker ticker, Guard guard, CountDownLatch closing) {
        this.server = server;
        this.reader = reader;
        this.ticker = ticker;
        this.guard = guard;
        this.closing = closing;
    }

    List<Endpoint> endpoints() {
        return List.of(
                Endpoint.get("/status", "Who is asking, and how the exchange is doing.")
                        .giving(Status.class, call -> reader.askMachine(machine -> status(call.login(), machine))),
                Endpoint.get(
                                "/events",
                                "Server-sent events: 'status' twice a second, and 'notice' for each event of note.")
                        .giving(STREAM, this::stream),
                Endpoint.get("/events/recent", "The latest events of note, newest first.")
                        .giving(Notices.class, call -> new Notices(reader.ask(state -> ticker.notices.newestFirst()))));
    }

    private Status status(Login login, Machine machine) {
        Inspector state = machine.inspector();
        return new Status(
                login.name(),
                login.role(),
                Instant.ofEpochMilli(server.clock().millis()),
                machine.sequence(),
                server.node().inFlight(),
                state.isFeedLive(),
                state.used(Limit.CLASSES),
                state.used(Limit.ORDERS),
                state.lastTradeId(),
                state.used(Limit.STOCK_LEGS),
                ticker.alerts.added(),
                ticker.skipped(),
                server.node().members());
    }

    private void stream(Call call) {
        if (!streams.tryAcquire()) {
            throw new Problem(429, "the limit of " + MOST_STREAMS + " event streams is reached");
        }
        try {
            OutputStream out = call.http().res().getOutputStream();
            long told = Long.MAX_VALUE;
            do {
                // Asked each time, so that the stream ends with its session or its login.
                told = tell(out, guard.admit(call.http(), Clearance.VIEWER), told);
            } while (!closing.await(PULSE.toMillis(), TimeUnit.MILLISECONDS));
        } catch (IOException | Problem | UnavailableException over) {
            // The reader has left, or must come again and be told why not.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            streams.release();
        }
    }

    private long tell(OutputStream out, Login login, long told) throws IOException {
        News news = reader.askMachine(
                machine -> new News(status(login, machine), ticker.notices.after(told), ticker.notices.added()));
        for (int i = news.newestFirst.size() - 1; i >= 0; i--) {
            send(out, "notice", news.newestFirst.get(i));
        }
        send(out, "status", news.status);
        out.flush();
        return news.last;
    }

    private static void send(OutputStream out, String name, Record data) throws IOException {
        out.write(("event: " + name + "\ndata: " + Json.write(data) + "\n\n").getBytes(UTF_8));
    }
}
