package org.legwork.fix;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.legwork.engine.Inspector;
import org.legwork.journal.Entry;
import org.legwork.journal.Exchange;
import org.legwork.journal.Listener;
import org.legwork.journal.Origin;
import org.legwork.server.Replies;
import org.legwork.server.dispatch.Dispatcher;

/**
 * Carries FIX sessions from one leader of a cluster to the next. Only the leader of partition 0, to which this listens,
 * has sessions. A new one makes its mailboxes from what every partition holds {@link Unconfirmed}.
 */
final class Handover implements Listener {
    /** More messages than a leader sends after its last bookmark. The login asks for them, and gets a gap fill. */
    private static final int SKIPPED = 1_000_000;

    private final List<Unconfirmed> kept;

    /** What this leader last put in the log. Guarded by this. */
    private final Map<Seat, Bookmark> noted = new HashMap<>();

    private @Nullable Exchange exchange;
    private volatile @Nullable Exchange term;

    Handover(Seats seats, int partitions) {

        this.kept = IntStream.range(0, partitions)
                .mapToObj(partition -> new Unconfirmed(partition, seats))
                .toList();
    }

    Unconfirmed of(int partition) {
        return kept.get(partition);
    }

    /** The way in while this member leads, which is another each time that it comes to; otherwise null. */
    @Nullable
    Exchange term() {
        return term;
    }

    /** Makes every mailbox anew. No connection may be let in meanwhile. */
    void takeOver(Dispatcher leader) throws IOException, InterruptedException {
        // This also shuts the last leader out of every partition.
        leader.catchUp();
        Map<Seat, Bookmark> bookmarks = askEach(leader, Unconfirmed::pause).get(0);
        for (Map.Entry<Seat, Bookmark> one : bookmarks.entrySet()) {
            Seat seat = one.getKey();
            if (!seat.occupy()) {
                throw new IOException("the last connection of " + seat.login + " has not ended");
            }
            try {
                seat.takeOver(one.getValue(), one.getValue().equals(Bookmark.NONE) ? 0 : SKIPPED);
            } finally {
                seat.vacate();
            }
            synchronized (this) {
                noted.put(seat, seat.bookmark());
            }
        }
        askEach(
                leader,
                partition -> partition.serve(
                        seat -> !bookmarks.getOrDefault(seat, Bookmark.NONE).equals(Bookmark.NONE)));
    }

    private <T> List<T> askEach(Dispatcher leader, Function<Unconfirmed, T> question) {
        return IntStream.range(0, kept.size())
                .mapToObj(partition -> Replies.await(
                        leader.partitions().get(partition).read(machine -> question.apply(of(partition)))))
                .toList();
    }

    /** Puts a seat's bookmark in the log, if it has moved. */
    synchronized void note(Seat seat, Dispatcher leader) {
        if (!seat.bookmark().equals(noted.getOrDefault(seat, Bookmark.NONE))) {
            Future<?> unused = noteNow(seat, leader);
        }
    }

    /** Completes once partition 0 has the seat's bookmark. Another needs it only to let go of reports. */
    synchronized CompletableFuture<?> noteNow(Seat seat, Dispatcher leader) {
        Bookmark bookmark = seat.bookmark();
        Progress before =
                requireNonNullElse(noted.put(seat, bookmark), Bookmark.NONE).confirmed();
        Origin origin = Unconfirmed.noting(seat, bookmark);
        for (int partition = 1; partition < kept.size(); partition++) {
            if (!before.covers(bookmark.confirmed().in(partition))) {
                Future<?> unused = leader.partitions().get(partition).send(origin, Entry.TICK);
            }
        }
        return leader.partitions().get(0).send(origin, Entry.TICK);
    }

    @Override
    public String name() {
        return "fix-handover";
    }

    @Override
    public void onLive(Exchange live, Inspector state) {
        exchange = live;
    }

    @Override
    public void onLeadership(boolean leading, Inspector state) {
        kept.forEach(partition -> partition.serving = false);
        term = requireNonNull(exchange).asLeader().orElse(null);
    }
}
