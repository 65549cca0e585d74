package org.legwork.fix;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.legwork.engine.Inspector;
import org.legwork.engine.StateReader;
import org.legwork.engine.StateWriter;
import org.legwork.journal.Entry;
import org.legwork.journal.Exchange;
import org.legwork.journal.Listener;
import org.legwork.journal.Origin;
import org.legwork.server.Node;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What each member of a cluster keeps of one partition, so that it could take over the sessions: each login's bookmark,
 * and the reports that the login has not confirmed. Only that partition's matching thread touches it.
 */
final class Unconfirmed implements Listener {
    /** The sender of the bookmarks. */
    private static final String WHO = "fix-session";

    private static final Logger LOG = LoggerFactory.getLogger(Unconfirmed.class);
    private static final int MOST_REPORTS = 1_000_000;

    private record Report(Place place, String text) {}

    private static final class Account {
        final Deque<Report> reports = new ArrayDeque<>();
        Bookmark bookmark = Bookmark.NONE;
        boolean overflowed;
    }

    private final int partition;
    private final Seats seats;
    private final Map<Seat, Account> accounts = new LinkedHashMap<>();
    private boolean live;

    /** Whether this member's mailboxes are made, and so get the reports. Any thread may clear it. */
    volatile boolean serving;

    Unconfirmed(int partition, Seats seats) {
        this.partition = partition;
        this.seats = seats;
    }

    /** The sender of an entry that puts a bookmark in the log. */
    static Origin noting(Seat seat, Bookmark bookmark) {
        return new Origin(WHO, 0, seat.login + " " + seat.firm + " " + bookmark.text());
    }

    /** Keeps a report until it is confirmed, and tells whether the mailbox should have it now. */
    boolean keep(Seat seat, Place place, String report) {
        Account account = account(seat);
        account.reports.add(new Report(place, report));
        if (account.reports.size() > MOST_REPORTS) {
            account.reports.remove();
            if (!account.overflowed && live) {
                LOG.error(
                        "{} is over {} reports behind, so a failover would lose its oldest", seat.login, MOST_REPORTS);
            }
            account.overflowed = true;
        }
        return serving;
    }

    private Account account(Seat seat) {
        return accounts.computeIfAbsent(seat, any -> new Account());
    }

    /** Holds reports back from the mailboxes, and gives the bookmarks. */
    Map<Seat, Bookmark> pause() {
        serving = false;
        return seats.all().stream().collect(Collectors.toMap(seat -> seat, seat -> account(seat).bookmark));
    }

    /** Gives the mailboxes all that is kept, and all that comes. A login that has had a session may have seen some. */
    boolean serve(Predicate<Seat> hadSession) {
        serving = true;
        accounts.forEach((seat, account) -> account.reports.forEach(report ->
                seat.add(report.place, hadSession.test(seat) ? Mailbox.asPossibleResend(report.text) : report.text)));
        return true;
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
            while (!account.reports.isEmpty() && account.bookmark.confirmed().covers(account.reports.element().place)) {
                account.reports.remove();
                account.overflowed = false;
            }
        } else if (entry.origin().equals(Node.SEEDED)) {
            // The reports so far were the single server's to deliver.
            accounts.clear();
        }
    }

    @Override
    public void onLive(Exchange exchange, Inspector state) {
        live = true;
    }

    @Override
    public void save(StateWriter out) {
        out.each(accounts.entrySet(), one -> {
            out.text(one.getKey().login);
            out.text(one.getKey().firm);
            out.text(one.getValue().bookmark.text());
            out.each(one.getValue().reports, report -> {
                report.place.write(out);
                out.text(report.text);
            });
        });
    }

    @Override
    public void restore(StateReader in) {
        in.each(() -> {
            Account account = account(requireNonNull(seats.of(in.text(), in.text())));
            account.bookmark = Bookmark.parse(in.text());
            in.each(() -> account.reports.add(new Report(Place.read(partition, in), in.text())));
        });
    }
}
