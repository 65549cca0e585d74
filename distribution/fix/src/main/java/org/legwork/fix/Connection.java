package org.legwork.fix;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Words;
import org.legwork.server.Replies;
import org.legwork.server.access.Login;
import org.legwork.server.access.Logins;
import org.legwork.server.access.Role;
import org.legwork.server.dispatch.Dispatcher;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One socket's thread: the logon, then message after message, then what a disconnect brings about. */
final class Connection implements Runnable {
    /** What all connections share. */
    record Shared(
            FixConfig config,
            Dispatcher dispatcher,
            Logins logins,
            Seats seats,
            AuctionBoard auctions,
            FeedWatch feeds,
            @Nullable Handover handover) {}

    /** A logon that is refused before it touches any session. */
    private static final class Refused extends RuntimeException {
        private static final long serialVersionUID = 1;

        Refused(String text) {
            super("logon: " + text, null, false, false);
        }
    }

    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
    private static final Duration LOGON_TIME = Duration.ofSeconds(10);
    private static final int LONGEST_LOGON = 4 << 10;
    private static final int LONGEST_MESSAGE = 1 << 20;
    private static final int MOST_BACKLOG = 1 << 20;

    final Wire wire;
    private final Shared shared;
    private volatile @Nullable Conversation conversation;
    private volatile @Nullable Login login;
    private volatile String secret = "";
    private boolean warned;

    Connection(Wire wire, Shared shared) {
        this.wire = wire;
        this.shared = shared;
        wire.allow(LOGON_TIME, "no logon came in " + LOGON_TIME.toSeconds() + " s");
    }

    @Override
    public void run() {
        try {
            InputStream in = wire.input();
            serve(new Frames(in, this::onGarbled));
            in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException | InterruptedException e) {
            LOG.debug("{}: {}", wire.getRemoteAddress(), e.toString());
        } catch (RuntimeException e) {
            wire.abort(e.toString());
        } finally {
            wire.abort("");
        }
    }

    private void onGarbled(String what) {
        if (conversation == null) {
            throw new Refused(what);
        } else if (!warned) {
            warned = true;
            LOG.warn("{} sent a garbled message, which is passed over: {}", wire.getRemoteAddress(), what);
        }
    }

    private void serve(Frames frames) throws IOException, InterruptedException {
        Fields fields = new Fields();
        try {
            String first = frames.next(LONGEST_LOGON);
            if (first != null) {
                Received logon = new Received(first);
                fields = logon.fields;
                sit(authenticate(logon), logon, frames);
            }
        } catch (Refused | Malformed | Frames.Unreadable e) {
            LOG.info("refusing {}: {}", wire.getRemoteAddress(), e.getMessage());
            wire.send(Sessions.refusal(shared.config.compId(), fields, String.valueOf(e.getMessage())));
            wire.disconnect();
            wire.write(wire.take());
        }
    }

    private Login authenticate(Received logon) throws IOException {
        if (!logon.type.equals("A")) {
            throw new Refused("the first message must be a Logon, 35=A");
        }
        Fields fields = logon.checked();
        if (!Dialect.VERSION.equals(fields.raw(Tag.BEGIN_STRING))) {
            throw new Refused("tag 8 (BeginString) must be " + Dialect.VERSION);
        }
        if (!shared.config.compId().equals(fields.raw(Tag.TARGET_COMP_ID))) {
            throw new Refused("tag 56 (TargetCompID) must be " + shared.config.compId());
        }
        secret = fields.get(Tag.PASSWORD, Function.identity());
        Login known = shared.logins
                .authenticate(secret)
                .filter(found -> found.name().equals(fields.raw(Tag.SENDER_COMP_ID)))
                .orElseThrow(() -> new Refused("no login has the name in tag 49 and the secret in tag 554"));
        if (known.role() != Role.MEMBER && known.role() != Role.FEED) {
            throw new Refused(
                    "FIX is for members and feeds, and " + known.name() + " has the role " + Words.of(known.role()));
        }
        return known;
    }

    private void sit(Login who, Received logon, Frames frames) throws IOException, InterruptedException {
        boolean cancels = logon.fields.flag(Tag.CANCEL_ON_DISCONNECT)
                || shared.config.cancelOnDisconnect().contains(who.name());
        Seat seat = shared.seats.of(who);
        if (!seat.occupy()) {
            throw new Refused(who.name() + " is logged on already");
        }
        try {
            CancelOnDisconnect.settle(seat, shared.dispatcher);
            LongSummaryStatistics lastSerials = shared.dispatcher.partitions().stream()
                    .mapToLong(partition ->
                            Replies.await(partition.read(machine -> machine.lastSerial(Ref.sender(who.name())))))
                    .summaryStatistics();
            SessionStore store;
            synchronized (seat) {
                // Asked for all since message 1, it would enter again the orders of a session whose file is not here.
                if (seat.mailbox().serialBase < 0 && lastSerials.getMax() > 0 && logon.sequence() != 1) {
                    throw new Refused(
                            "the earlier session is not on record here; reset the sequence numbers, with 141=Y");
                }
                store = new SessionStore(seat.mailbox(), lastSerials.getMin(), lastSerials.getMax());
            }
            Intake intake = new Intake(
                    who,
                    shared.config.dropCopy().contains(who.name()),
                    seat,
                    store,
                    shared.dispatcher,
                    shared.auctions);
            try (Conversation talk =
                    new Conversation(shared.config.compId(), logon.fields, seat, store, wire, intake)) {
                wire.loggedOn(who.name());
                conversation = talk;
                login = who;
                converse(who, seat, talk, logon, cancels, frames);
            }
        } finally {
            seat.vacate();
        }
    }

    private void converse(Login who, Seat seat, Conversation talk, Received logon, boolean cancels, Frames frames)
            throws IOException {
        try {
            synchronized (seat) {
                seat.converse(talk);
                talk.receive(logon);
                seat.mailbox().cancelsOnDisconnect = cancels && talk.isLoggedOn();
            }
            // The base of its serials must be on disk before any command that is numbered from it.
            seat.flush().join();
            if (shared.handover != null) {
                Replies.await(shared.handover.noteNow(seat, shared.dispatcher));
            }
            LOG.info("{} {}", wire.getRemoteAddress(), wire.isOpen() ? "has logged on" : "could not log on");
            read(who, seat, talk, frames);
        } catch (Frames.Unreadable e) {
            talk.end("malformed: " + e.getMessage());
        } finally {
            leave(seat, talk);
        }
    }

    private void read(Login who, Seat seat, Conversation talk, Frames frames) throws IOException {
        boolean isFeed = who.role() == Role.FEED;
        Throttle throttle = new Throttle(shared.config.messagesPerSecond());
        while (wire.isOpen()) {
            String text = frames.next(LONGEST_MESSAGE);
            if (text == null) {
                return;
            }
            talk.receive(new Received(text));
            if (!isFeed) {
                throttle.pass();
            } else if (talk.hasTraded()) {
                shared.feeds.heard(this);
            }
            talk.intake.awaitRoom();
            if (wire.backlog() > MOST_BACKLOG) {
                seat.flush().join();
            }
        }
    }

    /** If the session did not end it, the peer is gone, and reports must not be written to it as if they arrived. */
    private void leave(Seat seat, Conversation talk) throws IOException {
        if (wire.isOpen()) {
            wire.abort("");
        }
        shared.feeds.lost(this);
        try {
            talk.intake.settle(0);
            seat.flush().join();
        } finally {
            seat.converse(null);
            LOG.info("{} has left", wire.getRemoteAddress());
            CancelOnDisconnect.settle(seat, shared.dispatcher);
        }
    }

    /** Logs it out if its login has been removed, or given a new secret. */
    void checkLogin(Executor threads) throws IOException {
        Login who = login;
        if (who != null && !shared.logins.authenticate(secret).equals(Optional.of(who))) {
            login = null;
            threads.execute(() -> end("logon: the login has been removed"));
        }
    }

    void end(String why) {
        Conversation talk = conversation;
        try {
            if (talk == null) {
                wire.abort("");
            } else {
                talk.end(why);
            }
        } catch (IOException e) {
            wire.abort(e.toString());
        }
    }
}
