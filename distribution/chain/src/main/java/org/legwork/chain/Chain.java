package org.legwork.chain;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.legwork.scenario.text.TextFile;

/** A vendor's option chain, as a table or as JSON, in the words of a scenario. */
public final class Chain {
    private static final Pattern JSON_START = Pattern.compile("\\s*+(\\{|\\[\\s*+[\\[\\]{])");

    private Chain() {}

    /**
     * The lines that set the chain up: {@code clock}, {@code class} and {@code stock}, then {@code series} and {@code
     * away} for each option.
     *
     * @param notes is told what was skipped or assumed, and why, a line at a time
     * @throws IOException if the file is unreadable or ambiguous, or has no usable option; the message is for the user
     */
    public static List<String> lines(Path file, Consumer<String> notes) throws IOException {
        String name = file.toString();
        String text = TextFile.readLongLines(file);
        Report report = new Report(name, notes);
        Sheet sheet;
        if (JSON_START.matcher(text).lookingAt()) {
            sheet = JsonReader.read(text, report);
        } else {
            TextFile.checkLineLengths(text, name);
            sheet = TableReader.read(text, report);
        }
        return lines(sheet, report);
    }

    private static List<String> lines(Sheet sheet, Report report) throws IOException {
        Numbers numbers = new Numbers(sheet, report);
        Dates dates = new Dates(sheet, report);
        List<Option> options = new OptionReader(sheet.heading(), numbers, dates, report).read(sheet.rows());
        report.requireAny(options);
        LocalDate quoteDate = QuoteDate.of(sheet.heading(), options, dates, report);
        List<Option> live = unexpired(options, quoteDate, report);
        report.requireAny(live);

        List<String> lines = new ArrayList<>();
        lines.add("clock " + quoteDate + "T10:00");
        for (Listing listing : Listing.of(sheet.heading(), live)) {
            lines.add(listing.classLine());
            listing.stockLine(numbers, report).ifPresent(lines::add);
        }
        for (Option option : live) {
            lines.add(option.seriesLine());
            lines.add(option.awayLine());
        }
        report.tellSkipped();
        return lines;
    }

    private static List<Option> unexpired(List<Option> options, LocalDate quoteDate, Report report) {
        List<Option> live = new ArrayList<>();
        for (Option option : options) {
            if (option.symbol().expiry().isBefore(quoteDate)) {
                report.skipOption(
                        option.row(),
                        "expired before " + quoteDate,
                        option.symbol().toString());
            } else {
                live.add(option);
            }
        }
        return live;
    }
}
