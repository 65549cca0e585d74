package org.legwork.chain;

import java.io.IOException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a file's dates. Whether 01/02/2027 is in January is settled by its other dates, or by its symbols. */
final class Dates {
    private final Map<String, Optional<WrittenDate>> parsed = new HashMap<>();
    private final Report report;
    private boolean dayFirst;
    private boolean monthFirst;

    Dates(Sheet sheet, Report report) {
        this.report = report;
        learn(sheet.heading());
        sheet.rows().forEach(this::learn);
    }

    /** The field's date, if it holds one. */
    Optional<LocalDate> date(Row row, Field field) throws IOException {
        List<LocalDate> readings = readings(row, field);
        if (readings.size() < 2) {
            return readings.stream().findFirst();
        }
        if (dayFirst == monthFirst) {
            throw report.error(
                    row.line(),
                    "the " + field.label() + " " + Report.quoted(row.get(field)) + " may be " + readings.get(0) + " or "
                            + readings.get(1) + ", and the other dates do not settle which: write dates as YYYY-MM-DD");
        }
        return Optional.of(readings.get(dayFirst ? 0 : 1));
    }

    /** The dates that the field may mean, day first before month first. */
    List<LocalDate> readings(Row row, Field field) {
        return written(row, field).map(WrittenDate::readings).orElse(List.of());
    }

    private Optional<WrittenDate> written(Row row, Field field) {
        return parsed.computeIfAbsent(row.get(field), WrittenDate::parse);
    }

    private void learn(Row row) {
        for (Field field : List.of(Field.EXPIRY, Field.QUOTE_DATE, Field.LAST_TRADE, Field.SAVED)) {
            written(row, field).ifPresent(date -> {
                dayFirst |= date.monthFirst() == null;
                monthFirst |= date.dayFirst() == null;
            });
        }
        List<LocalDate> expiries = readings(row, Field.EXPIRY);
        if (expiries.size() == 2) {
            OptionReader.symbolOf(row).ifPresent(symbol -> {
                dayFirst |= symbol.expiry().equals(expiries.get(0));
                monthFirst |= symbol.expiry().equals(expiries.get(1));
            });
        }
    }
}
