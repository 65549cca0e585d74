package org.legwork.chain;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The day of a chain's quotes, from the most direct evidence that the file has. */
final class QuoteDate {
    private QuoteDate() {}

    static LocalDate of(Row heading, List<Option> options, Dates dates, Report report) throws IOException {
        List<Row> rows = options.stream().map(Option::row).toList();
        NavigableSet<LocalDate> stated = all(rows, Field.QUOTE_DATE, dates);
        if (!stated.isEmpty()) {
            return stated.size() == 1
                    ? stated.last()
                    : assume(stated.last(), "the latest of the rows' quote dates", report);
        }
        Optional<LocalDate> counted =
                options.stream().flatMap(QuoteDate::countBack).max(Comparator.naturalOrder());
        if (counted.isPresent()) {
            return assume(counted.get(), "counted back from the days to expiry", report);
        }
        // The stock's last trade comes before the time of saving, which may be a weekend.
        for (Field field : List.of(Field.QUOTE_DATE, Field.LAST_TRADE, Field.SAVED)) {
            NavigableSet<LocalDate> headed = all(List.of(heading), field, dates);
            if (!headed.isEmpty()) {
                boolean sure =
                        field != Field.SAVED && dates.readings(heading, field).size() == 1;
                return sure
                        ? headed.last()
                        : assume(headed.last(), "from " + Report.quoted(heading.get(field)), report);
            }
        }
        for (Field field : List.of(Field.SAVED, Field.LAST_TRADE)) {
            NavigableSet<LocalDate> seen = all(rows, field, dates);
            if (!seen.isEmpty()) {
                return assume(seen.last(), "the latest time in any row", report);
            }
        }
        LocalDate firstExpiry = Collections.min(
                options.stream().map(option -> option.symbol().expiry()).toList());
        return assume(firstExpiry, "the first expiry, since the file gives no date that can be read", report);
    }

    private static NavigableSet<LocalDate> all(List<Row> rows, Field field, Dates dates) throws IOException {
        NavigableSet<LocalDate> all = new TreeSet<>();
        for (Row row : rows) {
            dates.date(row, field).ifPresent(date -> all.add(NewYork.date(date, row.get(field))));
        }
        return all;
    }

    private static Stream<LocalDate> countBack(Option option) {
        return Numbers.whole(option.row().get(Field.DAYS_LEFT)).stream()
                .mapToObj(option.symbol().expiry()::minusDays);
    }

    private static LocalDate assume(LocalDate date, String why, Report report) {
        report.note("took " + date + " as the quote date: " + why);
        return date;
    }
}
