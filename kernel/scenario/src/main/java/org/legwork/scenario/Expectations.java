package org.legwork.scenario;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.legwork.engine.command.Spelling;

/** The {@code >} lines under one command, and whether its events meet them. */
public final class Expectations {
    private static final Set<String> ALWAYS_CHECKED = Set.of("rejected", "refused", "cancelled");
    private static final Set<String> UNREMARKABLE = Set.of("accepted", "booked");
    private static final Set<String> NAMES = Set.of("order", "buy", "sell", "series", "firm", "broker", "text");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d{1,20}(\\.\\d{0,20})?|\\.\\d{1,20})");

    /** Left out of a line that is written for the user: they would fail at a new version, or say nothing. */
    private static final Set<String> INCIDENTAL = Set.of("by", "firm", "buy-firm", "sell-firm");

    private final List<Line> written = new ArrayList<>();
    private final List<Line> wanted = new ArrayList<>();
    private final Set<String> forbidden = new LinkedHashSet<>();

    /** Takes what follows a {@code >}, or throws an {@link IllegalArgumentException} that says what is wrong. */
    void add(String text) {
        if (text.isBlank()) {
            throw new IllegalArgumentException("nothing follows the >, expected an event");
        }
        Line line = Line.parse(text);
        boolean none = line.verb().equals("no");
        if (line.arguments().size() != (none ? 1 : 0) || (none && !line.pairs().isEmpty())) {
            throw new IllegalArgumentException("bad expectation, expected '> KIND key=value ...' or '> no KIND'");
        }
        String kind = none ? line.arguments().get(0).toLowerCase(Locale.ROOT) : line.verb();
        if (!EventText.KINDS.contains(kind)) {
            throw new IllegalArgumentException(
                    "unknown event '" + kind + "'" + Spelling.expected(kind, EventText.KINDS));
        }
        written.add(line);
        if (none) {
            forbidden.add(kind);
        } else {
            wanted.add(line);
        }
    }

    /** The lines as written, without their {@code >}. */
    public List<String> lines() {
        return Stream.concat(
                        wanted.stream().map(Line::toString), forbidden.stream().map(kind -> "no " + kind))
                .toList();
    }

    /** Whether the events of the kinds that are checked pair off with the wanted ones. */
    public boolean areMetBy(List<Line> events) {
        if (wanted.isEmpty() && forbidden.isEmpty()) {
            return events.stream().allMatch(event -> UNREMARKABLE.contains(event.verb()));
        }
        List<Line> actual = checked(events);
        if (actual.size() != wanted.size() || events.stream().anyMatch(event -> forbidden.contains(event.verb()))) {
            return false;
        }
        int[] takenBy = new int[actual.size()];
        Arrays.fill(takenBy, -1);
        return IntStream.range(0, wanted.size()).allMatch(want -> assign(want, actual, takenBy, new BitSet()));
    }

    private List<Line> checked(List<Line> events) {
        Set<String> kinds = new HashSet<>(ALWAYS_CHECKED);
        wanted.forEach(line -> kinds.add(line.verb()));
        return events.stream().filter(event -> kinds.contains(event.verb())).toList();
    }

    /** Lines that are met stay. One that is not takes the values of a spare event of its kind, or goes. */
    Updater.Change changeToMeet(List<Line> events) {
        int[] takenBy = new int[events.size()];
        Arrays.fill(takenBy, -1);
        List<Line> met = new ArrayList<>();
        for (int want = 0; want < wanted.size(); want++) {
            if (assign(want, events, takenBy, new BitSet())) {
                met.add(wanted.get(want));
            }
        }
        List<Line> spare = IntStream.range(0, events.size())
                .filter(i -> takenBy[i] < 0)
                .mapToObj(events::get)
                .collect(Collectors.toCollection(ArrayList::new));
        List<Optional<Line>> rewritten = new ArrayList<>();
        for (Line line : written) {
            if (line.verb().equals("no")) {
                String kind = line.arguments().get(0);
                rewritten.add(Optional.of(line)
                        .filter(no ->
                                events.stream().noneMatch(event -> event.verb().equalsIgnoreCase(kind))));
            } else if (met.remove(line)) {
                rewritten.add(Optional.of(line));
            } else {
                Optional<Line> event = spare.stream()
                        .filter(one -> one.verb().equals(line.verb()))
                        .findFirst();
                event.ifPresent(spare::remove);
                rewritten.add(event.map(one -> withKeys(one, line.pairs().keySet().stream())));
            }
        }
        boolean saysNothing = rewritten.stream()
                .flatMap(Optional::stream)
                .allMatch(line -> line.verb().equals("no"));
        List<Line> checked = checked(spare);
        return new Updater.Change(
                rewritten,
                spare.stream()
                        .filter(event -> saysNothing || checked.contains(event) || forbidden.contains(event.verb()))
                        .map(event -> withKeys(
                                event, event.pairs().keySet().stream().filter(key -> !INCIDENTAL.contains(key))))
                        .toList());
    }

    private static Line withKeys(Line event, Stream<String> keys) {
        Line line = Line.of(event.verb());
        keys.forEach(key -> line.with(key, event.pairs().get(key)));
        return line;
    }

    /** A loose line may have taken the event that a stricter one needs, so it is asked to move: bipartite matching. */
    private boolean assign(int want, List<Line> actual, int[] takenBy, BitSet tried) {
        for (boolean mayMove : new boolean[] {false, true}) {
            for (int i = 0; i < actual.size(); i++) {
                if ((takenBy[i] >= 0) == mayMove && !tried.get(i) && matches(wanted.get(want), actual.get(i))) {
                    tried.set(i);
                    if (!mayMove || assign(takenBy[i], actual, takenBy, tried)) {
                        takenBy[i] = want;
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private static boolean matches(Line want, Line event) {
        return want.verb().equals(event.verb())
                && want.pairs().entrySet().stream()
                        .allMatch(pair -> same(
                                pair.getKey(), pair.getValue(), event.pairs().get(pair.getKey())));
    }

    private static boolean same(String key, String want, @Nullable String got) {
        if (got == null || NAMES.contains(key)) {
            return want.equals(got);
        }
        return want.equalsIgnoreCase(got)
                || (NUMBER.matcher(want).matches()
                        && NUMBER.matcher(got).matches()
                        && new BigDecimal(want).compareTo(new BigDecimal(got)) == 0);
    }
}
