package org.legwork.fix;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.legwork.engine.Inspector;
import org.legwork.engine.StateReader;
import org.legwork.engine.StateWriter;
import org.legwork.journal.Entry;
import org.legwork.journal.Exchange;
import org.legwork.journal.Listener;
import org.legwork.journal.Origin;
import org.legwork.server.Node;
import org.legwork.server.Replies;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries FIX sessions from one leader of a cluster to the next. Only the leader has sessions. Every member keeps each
 * login's bookmark and the reports that it has not confirmed, and a new leader makes its mailboxes from those.
 */
final class Handover implements Listener {
    private static final Logger LOG = LoggerFactory.getLogger(Handover.class);
    private static final String WHO = "fix-session";
    private static final int MOST_UNCONFIRMED = 1_000_000;
    /** More messages than a leader sends after its last bookmark. The login asks for them, and gets a gap fill. */
    private static final int SKIPPED = 1_000_000;

    private record Report(Mailbox.Place place, String text) {}

    private static final class Account {
        final Deque<Report> unconfirmed = new ArrayDeque<>();
        Bookmark bookmark = Bookmark.NONE;
        boolean overflowed;
    }

    private final Seats seats;
    private final Map<Seat, Account> accounts = new LinkedHashMap<>();
    /** What this leader last put in the log. Guarded by this. */
    private final Map<Seat, Bookmark> noted = new HashMap<>();

    private @Nullable Exchange exchange;
    /** The term whose mailboxes are made, and so get the reports. */
    private @Nullable Exchange served;

    private volatile @Nullable Exchange term;

    Handover(Seats seats) {
        this.seats = seats;
    }

    /** The way in while this member leads, which is another each time that it comes to; otherwise null. */
    @Nullable
    Exchange term() {
        return term;
    }

    /** Keeps a report until it is confirmed, and tells whether the mailbox should have it now. */
    boolean keep(Seat seat, Mailbox.Place place, String report) {
        Account account = account(seat);
        account.unconfirmed.add(new Report(place, report));
        if (account.unconfirmed.size() > MOST_UNCONFIRMED) {
            account.unconfirmed.remove();
            if (!account.overflowed && exchange != null) {
                LOG.error(
                        "{} is over {} reports behind, so a failover would lose its oldest",
                        seat.login,
                        MOST_UNCONFIRMED);
            }
            account.overflowed = true;
        }
        return served != null;
    }

    private Account account(Seat seat) {
        return accounts.computeIfAbsent(seat, any -> new Account());
    }

    /** Makes every mailbox anew. No connection may be let in meanwhile. */
    void takeOver(Exchange leader) throws IOException, InterruptedException {
        Map<Seat, Bookmark> bookmarks = Replies.await(leader.read(machine -> {
            served = null;
            return seats.all().stream().collect(Collectors.toMap(seat -> seat, seat -> account(seat).bookmark));
        }));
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
        Replies.await(leader.read(machine -> serve(leader)));
    }

    private boolean serve(Exchange leader) {
        served = leader;
        accounts.forEach((seat, account) -> account.unconfirmed.forEach(report -> seat.add(
                report.place,
                account.bookmark.equals(Bookmark.NONE) ? report.text : Mailbox.asPossibleResend(report.text))));
        return true;
    }

    /** Puts a seat's bookmark in the log, if it has moved. */
    void note(Seat seat, Exchange leader) {
        synchronized (this) {
            if (seat.bookmark().equals(noted.getOrDefault(seat, Bookmark.NONE))) {
                return;
            }
        }
        Future<?> unused = noteNow(seat, leader);
    }

    /** Completes once the log has the seat's bookmark. */
    synchronized CompletableFuture<?> noteNow(Seat seat, Exchange leader) {
        Bookmark bookmark = seat.bookmark();
        noted.put(seat, bookmark);
        return leader.send(new Origin(WHO, 0, seat.login + " " + seat.firm + " " + bookmark.text()), Entry.TICK);
    }

    @Override
    public String name() {
        return WHO;
    }

    @Override
    public void onApplied(Entry entry, Inspector state) {
        String note = entry.origin().note();
        if (note != null && entry.origin().who().equals(WHO)) {
            String[] words = note.split(" ", 3);
            Account account = account(requireNonNull(seats.of(words[0], words[1])));
            account.bookmark = Bookmark.parse(words[2]);
            while (!account.unconfirmed.isEmpty()
                    && Mailbox.Place.ORDER.compare(account.unconfirmed.element().place, account.bookmark.confirmed())
                            <= 0) {
                account.unconfirmed.remove();
                account.overflowed = false;
            }
        } else if (entry.origin().equals(Node.SEEDED)) {
            // The reports so far were the single server's to deliver.
            accounts.clear();
        }
    }

    @Override
    public void onLive(Exchange live, Inspector state) {
        exchange = live;
    }

    @Override
    public void onLeadership(boolean leading, Inspector state) {
        served = null;
        term = requireNonNull(exchange).asLeader().orElse(null);
    }

    @Override
    public void save(StateWriter out) {
        out.each(accounts.entrySet(), one -> {
            out.text(one.getKey().login);
            out.text(one.getKey().firm);
            out.text(one.getValue().bookmark.text());
            out.each(one.getValue().unconfirmed, report -> {
                out.text(report.place.text());
                out.text(report.text);
            });
        });
    }

    @Override
    public void restore(StateReader in) {
        in.each(() -> {
            Account account = account(requireNonNull(seats.of(in.text(), in.text())));
            account.bookmark = Bookmark.parse(in.text());
            in.each(() -> account.unconfirmed.add(
                    new Report(Mailbox.Place.parse(in.text()).orElseThrow(), in.text())));
        });
    }
}
