package org.legwork.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A file that is named by a sequence number, so that names sort as numbers do. */
public record Numbered(long number, Path file) {
    static Path path(Path folder, long number, String suffix) {
        return folder.resolve(String.format(Locale.ROOT, "%018d%s", number, suffix));
    }

    /** Those in some folders, lowest first. A folder that is missing has none, and a number counts once. */
    static List<Numbered> in(String suffix, Path... folders) throws IOException {
        SortedMap<Long, Numbered> found = new TreeMap<>();
        for (Path folder : folders) {
            try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
                files.forEach(file -> {
                    String name = String.valueOf(file.getFileName());
                    if (name.matches("\\d{18}" + Pattern.quote(suffix))) {
                        long number = Long.parseLong(name.substring(0, 18));
                        found.putIfAbsent(number, new Numbered(number, file));
                    }
                });
            }
        }
        return List.copyOf(found.values());
    }
}
