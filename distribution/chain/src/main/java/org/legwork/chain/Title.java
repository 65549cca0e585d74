package org.legwork.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the underlying, its quote and the date in the rows above a table. Rows nearer the table win. */
final class Title {
    private static final int MAX_CELL_CHARS = 200;
    private static final Pattern TICKER = Pattern.compile("([$^_]?[A-Z][A-Z.]{0,5}) \\(.*");
    private static final Pattern LABELLED = Pattern.compile("([^:\\d]+):(.*)");
    private static final Pattern EXPIRY = Pattern.compile("(?i)\\bexp(ir|\\b)");
    private static final Map<Field, Set<String>> LABELS = Map.of(
            Field.STOCK_BID, Set.of("bid", "geld", "achat", "compra", "denaro"),
            Field.STOCK_ASK, Set.of("ask", "offer", "brief", "vente", "venta", "venda", "lettera"),
            Field.STOCK_LAST, Set.of("last", "lastprice", "letzter", "dernier", "ultimo"));

    private Title() {}

    static Row read(List<List<String>> rows, boolean commasSeparate, int lastLine) {
        Row heading = new Row(lastLine);
        for (int i = rows.size() - 1; i >= 0; i--) {
            List<String> cells = rows.get(i).stream()
                    .map(cell -> cell.length() > MAX_CELL_CHARS ? "" : cell.strip())
                    .toList();
            Row row = new Row(i + 1);
            readRow(commasSeparate ? rejoined(cells) : cells, row);
            // A date beside the stock's price is that of the quotes; any other may be just the day of an export.
            if (row.has(Field.STOCK_BID) || row.has(Field.STOCK_LAST)) {
                row.put(Field.QUOTE_DATE, row.get(Field.SAVED));
            }
            heading.putAll(row);
        }
        return heading;
    }

    private static void readRow(List<String> cells, Row heading) {
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i);
            String next = i + 1 < cells.size() ? cells.get(i + 1) : "";
            Matcher ticker = TICKER.matcher(cell);
            if (i == 0
                    && ticker.matches()
                    && (Numbers.isNumber(next) || LABELLED.matcher(next).matches())) {
                heading.put(Field.UNDERLYING, ticker.group(1));
                readValue("last", next, heading);
            }
            Matcher labelled = LABELLED.matcher(cell);
            if (labelled.matches()) {
                readValue(labelled.group(1), labelled.group(2).isBlank() ? next : labelled.group(2), heading);
            } else {
                readValue(cell, next, heading);
            }
            boolean expiry = EXPIRY.matcher(i == 0 ? cell : cells.get(i - 1) + " " + cell)
                    .find();
            if (!expiry && WrittenDate.find(cell).isPresent()) {
                heading.put(Field.SAVED, cell);
            }
        }
    }

    private static void readValue(String label, String value, Row heading) {
        String name = Field.plain(label);
        Field named = Field.named(name);
        if (named == Field.TICKER || named == Field.UNDERLYING) {
            heading.put(Field.UNDERLYING, value);
        }
        LABELS.forEach((field, labels) -> {
            if ((field == named || labels.contains(name)) && Numbers.isNumber(value)) {
                heading.put(field, value);
            }
        });
    }

    /** Mends what an unquoted comma split: "Bid: 450,81", "Last: 3,426.96" and "September 14, 2023". */
    private static List<String> rejoined(List<String> cells) {
        List<String> whole = new ArrayList<>();
        for (String cell : cells) {
            String before = whole.isEmpty() ? "" : whole.get(whole.size() - 1);
            boolean number = before.matches("[^:\\d]+:\\s*[\\d.]+") && cell.matches("\\d+(\\.\\d+)?");
            boolean date = before.matches(".*\\p{L}\\.? \\d\\d?") && cell.matches("20\\d\\d\\b.*");
            if (number || date) {
                whole.set(whole.size() - 1, before + "," + cell);
            } else {
                whole.add(cell);
            }
        }
        return whole;
    }
}
