package org.legwork.chain;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a delimited table. Each line is split by itself, so a stray quote mark costs one row and no more. */
final class TableReader {
    private static final int MAX_TITLE_LINES = 100;
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final Pattern MAY_BE_HEADER = Pattern.compile("bid", Pattern.CASE_INSENSITIVE);

    private final List<String> lines;
    private final char separator;
    private final Report report;

    private TableReader(List<String> lines, char separator, Report report) {
        this.lines = lines;
        this.separator = separator;
        this.report = report;
    }

    static Sheet read(String text, Report report) throws IOException {
        if (text.isBlank()) {
            throw report.error("the file is empty");
        }
        List<String> lines = text.lines().toList();
        for (int i = 0; i < Math.min(lines.size(), MAX_TITLE_LINES + 1); i++) {
            for (char separator : SEPARATORS) {
                TableReader table = new TableReader(lines, separator, report);
                if (table.isHeader(i)) {
                    return table.readFrom(i);
                }
            }
        }
        throw report.error("found no header row: expected JSON, or a table with columns named bid, ask, and either"
                + " contract symbol or root, expiry, strike and right");
    }

    private Sheet readFrom(int headerIndex) throws IOException {
        Header header = header(headerIndex);
        List<Row> rows = new ArrayList<>();
        for (int i = headerIndex + 1; i < lines.size(); i++) {
            List<String> cells = cells(i);
            if (isHeader(i)) { // Joined downloads need not order their columns alike.
                header = header(i);
            } else if (cells.isEmpty() && !lines.get(i).isBlank()) {
                report.skipRow(i + 1, "a quote mark is out of place", Report.quoted(lines.get(i)));
            } else if (!cells.stream().allMatch(String::isBlank)) {
                rows.addAll(header.rows(i + 1, cells, report));
            }
        }
        List<List<String>> title =
                IntStream.range(0, headerIndex).mapToObj(this::cells).toList();
        return new Sheet(Title.read(title, separator == ',', headerIndex), rows, separator == ',');
    }

    private boolean isHeader(int index) {
        return MAY_BE_HEADER.matcher(lines.get(index)).find() && Header.isHeader(cells(index));
    }

    private Header header(int index) throws IOException {
        return new Header(index + 1, cells(index), index == 0 ? List.of() : cells(index - 1), report);
    }

    /** The cells of a line; none if it is blank or its quote marks do not pair. */
    private List<String> cells(int index) {
        String line = lines.get(index);
        if (line.isBlank()) {
            return List.of();
        }
        try {
            return CsvReader.builder()
                    .fieldSeparator(separator)
                    .allowUnclosedQuote(false)
                    .trimWhitespacesAroundQuotes(separator != '\t' && line.indexOf('"') >= 0)
                    .ofSingleCsvRecord(line)
                    .getFields();
        } catch (CsvParseException e) {
            return List.of();
        }
    }
}
