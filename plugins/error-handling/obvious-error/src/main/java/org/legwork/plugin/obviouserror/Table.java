package org.legwork.plugin.obviouserror;

import static java.util.Objects.requireNonNullElse;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;

/** Rows written {@code FROM:VALUE,...}. Each holds from its own start up to the next row's. */
final class Table<K extends Comparable<K>, V> {
    private final NavigableMap<K, V> rows = new TreeMap<>();

    /** Throws unless the rows rise, starting at {@code first}. */
    Table(String text, K first, Function<String, K> readStart, Function<String, V> readValue) {
        for (String row : text.split(",", -1)) {
            String[] cells = row.strip().split(":", -1);
            K start = readStart.apply(cells[0]);
            boolean inOrder = rows.isEmpty() ? start.equals(first) : start.compareTo(rows.lastKey()) > 0;
            if (cells.length != 2 || !inOrder) {
                throw new IllegalArgumentException("bad row " + row);
            }
            rows.put(start, readValue.apply(cells[1]));
        }
    }

    /** The value of the row that holds {@code key}. The first row also holds all below it. */
    V at(K key) {
        return requireNonNullElse(rows.floorEntry(key), rows.firstEntry()).getValue();
    }
}
