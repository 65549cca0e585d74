package org.legwork.chain;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Right;

/** Which column holds what, in a table of one option a row or of calls and puts side by side. */
final class Header {
    private static final Pattern SIDED = Pattern.compile("(call|put|c|p)s?(.*)|(.*?)(call|put)s?");
    private static final Pattern REPEAT_SUFFIX = Pattern.compile("[._]1\\s*$");
    private static final Set<Field> PER_SIDE = Set.of(Field.SYMBOL, Field.TICKER, Field.BID, Field.ASK);
    private static final Set<Field> NAMING = Set.of(Field.SYMBOL, Field.TICKER, Field.STRIKE);

    private final int line;
    private final int width;
    private final List<Block> blocks = new ArrayList<>();

    private record Column(int index, Field field, @Nullable Right side) {}

    /** The columns of one option. */
    private record Block(@Nullable Right side, List<Column> columns) {
        long count(Field field) {
            return columns.stream().filter(column -> column.field() == field).count();
        }
    }

    Header(int line, List<String> names, List<String> rowAbove, Report report) throws IOException {
        this.line = line;
        this.width = width(names);
        List<Column> columns = columns(names);
        if (columns.stream()
                        .filter(c -> c.field() == Field.BID && c.side() == null)
                        .count()
                == 2) {
            columns = sideBySide(columns, rowAbove, report);
        }
        if (columns.stream().anyMatch(column -> column.field() == Field.BID && column.side() != null)) {
            for (Right side : Right.values()) {
                List<Column> own = columns.stream()
                        .filter(c -> c.side() == null || c.side() == side)
                        .toList();
                Block block = new Block(side, own);
                if (block.count(Field.BID) > 0) {
                    blocks.add(block);
                }
            }
        } else {
            blocks.add(new Block(null, columns));
        }
        for (Block block : blocks) {
            check(block, report);
        }
    }

    /** Whether these cells name a quote and something besides. A title may say "Bid" and "Ask", but gives values. */
    static boolean isHeader(List<String> cells) {
        Set<Field> fields = columns(cells).stream().map(Column::field).collect(Collectors.toSet());
        return fields.contains(Field.BID)
                && (fields.contains(Field.ASK) || !Collections.disjoint(fields, NAMING))
                && cells.stream().noneMatch(Numbers::isNumber);
    }

    /** The one or two options in a row. */
    List<Row> rows(int rowLine, List<String> cells, Report report) {
        if (cells.size() < width || width(cells) > width) {
            report.skipRow(rowLine, "its cells do not line up with the header", cells.size() + " cells, not " + width);
            return List.of();
        }
        List<Row> rows = new ArrayList<>();
        for (Block block : blocks) {
            Row row = new Row(rowLine);
            block.columns().forEach(column -> row.put(column.field(), cells.get(column.index())));
            Right side = block.side();
            if (side == null) {
                rows.add(row);
            } else if (row.has(Field.SYMBOL) || row.has(Field.BID) || row.has(Field.ASK)) {
                row.put(Field.RIGHT, side.name());
                rows.add(row);
            }
        }
        return rows;
    }

    private static int width(List<String> cells) {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isBlank()) {
            width--;
        }
        return width;
    }

    private static List<Column> columns(List<String> names) {
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            column(i, Field.plain(REPEAT_SUFFIX.matcher(names.get(i)).replaceAll("")))
                    .ifPresent(columns::add);
        }
        return columns;
    }

    private static Optional<Column> column(int index, String name) {
        Field field = Field.named(name);
        if (field != null) {
            return Optional.of(new Column(index, field, null));
        }
        Matcher sided = SIDED.matcher(name);
        if (!sided.matches()) {
            return Optional.empty();
        }
        String side = requireNonNullElse(sided.group(1), sided.group(4));
        String rest = requireNonNullElse(sided.group(2), sided.group(3));
        // Cboe heads its columns of symbols "Calls" and "Puts".
        Field sidedField = rest.isEmpty() && side.length() > 1 ? Field.SYMBOL : Field.named(rest);
        return Optional.ofNullable(sidedField)
                .map(found -> new Column(index, found, side.startsWith("c") ? Right.CALL : Right.PUT));
    }

    /** Gives each repeated name a side, which is safe only while each side's columns stand together. */
    private List<Column> sideBySide(List<Column> columns, List<String> rowAbove, Report report) throws IOException {
        List<Column> paired = columns.stream()
                .filter(column -> PER_SIDE.contains(column.field())
                        && columns.stream()
                                        .filter(c -> c.field() == column.field())
                                        .count()
                                == 2)
                .toList();
        List<Column> left = paired.subList(0, paired.size() / 2);
        List<Right> sides = Stream.concat(paired.stream(), columns(rowAbove).stream())
                .map(Column::side)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (sides.size() != 2 || left.stream().map(Column::field).distinct().count() != left.size()) {
            throw report.error(
                    line,
                    "cannot tell which bid and ask are the calls' and which the puts': name the columns"
                            + " Call Bid, Call Ask, Put Bid and Put Ask");
        }
        return columns.stream()
                .map(c ->
                        paired.contains(c) ? new Column(c.index(), c.field(), sides.get(left.contains(c) ? 0 : 1)) : c)
                .toList();
    }

    private void check(Block block, Report report) throws IOException {
        for (Field field : List.of(Field.BID, Field.ASK)) {
            if (block.count(field) != 1) {
                throw report.error(line, "expected one " + field.label() + " column, found " + block.count(field));
            }
        }
        if (block.count(Field.SYMBOL) > 0) {
            return;
        }
        for (Field field : List.of(Field.EXPIRY, Field.STRIKE, Field.RIGHT)) {
            long count = block.count(field);
            boolean toldOtherwise = block.count(Field.TICKER) > 0 || (field == Field.RIGHT && block.side() != null);
            if (count > 1 || (count == 0 && !toldOtherwise)) {
                throw report.error(
                        line,
                        "with no contract symbol column, expected one " + field.label() + " column, found " + count);
            }
        }
    }
}
