package org.legwork.fix;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Sorts a partition's reports to the seats that they are for. Only its matching thread calls it. */
final class Post {
    private record Letter(Seat seat, String text) {}

    final int partition;
    private final Seats seats;
    private final @Nullable Unconfirmed unconfirmed;
    private final List<Letter> ofEntry = new ArrayList<>();
    private final Set<Seat> toWake = new HashSet<>();
    private final Map<Seat, Integer> counts = new HashMap<>();

    Post(int partition, Seats seats, @Nullable Unconfirmed unconfirmed) {
        this.partition = partition;
        this.unconfirmed = unconfirmed;
        this.seats = seats;
    }

    /** Whether anyone would get a report. The login is empty for an order that did not come by FIX. */
    boolean reaches(String firm, String login) {
        return !login.isEmpty() || !seats.dropCopies(firm).isEmpty();
    }

    /** A report for an order's login, for the login that asked if that is another, and for the firm's drop copies. */
    void add(String firm, String login, String asker, Outgoing report) {
        String text = report.toString();
        add(firm, login, text);
        add(firm, asker.equals(login) ? "" : asker, text);
        for (String copy : seats.dropCopies(firm)) {
            add(firm, copy.equals(login) || copy.equals(asker) ? "" : copy, text);
        }
    }

    /** An answer for one login alone. */
    void answer(String firm, String login, Outgoing report) {
        add(firm, login, report.toString());
    }

    private void add(String firm, String login, String text) {
        Seat seat = login.isEmpty() ? null : seats.of(login, firm);
        if (seat != null) {
            ofEntry.add(new Letter(seat, text));
        }
    }

    /** A notice for whoever is connected and has asked. It is of no use later, so it is not stored. */
    void announce(Outgoing notice) {
        String text = notice.toString();
        for (Seat seat : seats.all()) {
            if (seat.announce(text)) {
                toWake.add(seat);
            }
        }
    }

    /** Hands over the reports of one entry. */
    void deliver(long time, long sequence) {
        if (ofEntry.isEmpty()) {
            return;
        }
        for (Letter letter : ofEntry) {
            Place place = new Place(partition, time, sequence, counts.merge(letter.seat, 1, Integer::sum));
            if (unconfirmed == null || unconfirmed.keep(letter.seat, place, letter.text)) {
                letter.seat.add(place, letter.text);
                toWake.add(letter.seat);
            }
        }
        ofEntry.clear();
        counts.clear();
        // A replay is never idle, and must not gather all its reports in memory.
        if (sequence % 1_024 == 0) {
            wake();
        }
    }

    void wake() {
        toWake.forEach(Seat::wake);
        toWake.clear();
    }

    CompletableFuture<?> flush() {
        // In a cluster the snapshot itself holds the reports.
        return unconfirmed == null ? seats.flush() : CompletableFuture.completedFuture(null);
    }
}
