package org.legwork.fix;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.legwork.journal.DataFolder;
import org.legwork.journal.Exchange;
import org.legwork.journal.Listener;
import org.legwork.server.Daemons;
import org.legwork.server.Gateway;
import org.legwork.server.Server;
import org.legwork.server.access.Login;
import org.legwork.server.access.Logins;
import org.legwork.server.access.Role;
import org.legwork.server.config.Section;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** FIX 4.2 for members and the market data feed. Its files are in the data folder's {@code fix/}. */
public final class FixGateway implements Gateway {
    private static final Logger LOG = LoggerFactory.getLogger(FixGateway.class);
    private static final Duration TICK = Duration.ofMillis(100);

    private final FixConfig config;
    private final AuctionBoard auctions = new AuctionBoard();
    /** Never shut down, since the exchange's last reports are stored after the gateway has closed. Idle threads end. */
    private final Executor threads = Executors.newCachedThreadPool(Daemons.named("fix"));

    private @Nullable Seats seats;
    private @Nullable Acceptor acceptor;
    private @Nullable ScheduledExecutorService clock;
    private boolean loginsUnreadable;

    /** Reads {@code [fix]}. */
    public FixGateway(Section root, @Nullable Integer port) {
        config = FixConfig.read(root.section("fix"), port);
    }

    @Override
    public String name() {
        return "fix";
    }

    @Override
    public void prepare(DataFolder data, Logins logins) throws IOException {
        seats = new Seats(data.root().resolve("fix"), threads);
        findDropCopies(logins.all());
    }

    @Override
    public List<Listener> listeners() {
        return List.of(new Reporter(new Post(seats()), auctions));
    }

    @Override
    public int open(Server server) throws IOException {
        Exchange exchange = server.node().exchange();
        FeedWatch feeds = new FeedWatch(exchange, config.feedStale());
        feeds.check(hasFeed(server.logins().all()));
        for (Seat seat : seats().all()) {
            CancelOnDisconnect.settle(seat, exchange);
        }
        Acceptor opened = new Acceptor(
                new Connection.Shared(config, exchange, server.logins(), seats(), auctions, feeds), threads);
        acceptor = opened;
        clock = Daemons.every(TICK, "fix-clock", () -> tick(opened, server.logins(), feeds));
        return opened.port();
    }

    private void tick(Acceptor opened, Logins logins, FeedWatch feeds) {
        opened.connections().forEach(connection -> connection.wire.checkDeadline());
        seats().all().forEach(Seat::tick);
        try {
            List<Login> all = logins.all();
            findDropCopies(all);
            feeds.check(hasFeed(all));
            for (Connection connection : opened.connections()) {
                connection.checkLogin(threads);
            }
            loginsUnreadable = false;
        } catch (IOException | RuntimeException e) {
            feeds.checkSilence();
            if (!loginsUnreadable) {
                LOG.warn("the logins cannot be read, so those that are connected stay: {}", e.getMessage());
            }
            loginsUnreadable = true;
        }
    }

    private void findDropCopies(List<Login> logins) {
        seats().setDropCopies(logins.stream()
                .filter(login ->
                        login.role() == Role.MEMBER && config.dropCopy().contains(login.name())));
    }

    /** A feed counts from its first logon, which gives it a seat. */
    private boolean hasFeed(List<Login> logins) {
        return logins.stream().anyMatch(login -> login.role() == Role.FEED && seats().has(login.name(), Seat.FEED));
    }

    private Seats seats() {
        return requireNonNull(seats);
    }

    @Override
    public void close() throws IOException {
        try {
            if (acceptor != null) {
                acceptor.close();
            }
        } finally {
            Optional.ofNullable(clock).ifPresent(ScheduledExecutorService::shutdown);
            if (seats != null) {
                seats.retire().orTimeout(10, TimeUnit.SECONDS).join();
            }
        }
    }
}
