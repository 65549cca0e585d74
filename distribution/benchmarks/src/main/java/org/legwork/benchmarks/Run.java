package org.legwork.benchmarks;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The arguments of one run of a benchmark, and where it prints. */
public record Run(double scale, @Nullable Path file, PrintStream out) {
    /** The real data that a benchmark needs is not at hand. */
    public static final class NoData extends IOException {
        private static final long serialVersionUID = 1;

        NoData(Path file) {
            super("there is no " + file + "; give the path of such a file");
        }
    }

    static Run of(List<String> args, PrintStream out) {
        double scale = 1;
        Path file = null;
        for (String arg : args) {
            if (arg.matches("\\d{0,3}\\.?\\d+") && Double.parseDouble(arg) > 0 && Double.parseDouble(arg) <= 50) {
                scale = Double.parseDouble(arg);
            } else if (Files.isRegularFile(Path.of(arg))) {
                file = Path.of(arg);
            } else {
                throw new IllegalArgumentException(
                        "expected a scale above 0 and up to 50, or a file, not '" + arg + "'");
            }
        }
        return new Run(scale, file, out);
    }

    /** A size at this run's scale. */
    public int scaled(int size) {
        return (int) Math.max(1, Math.min(Integer.MAX_VALUE, Math.round(size * scale)));
    }

    /** The file given, or else the real data of this name. */
    public Path data(String name) throws NoData {
        Path found = file != null ? file : Path.of(System.getProperty("legwork.root", "."), "../shared/data", name);
        if (!Files.exists(found)) {
            throw new NoData(found.normalize());
        }
        return found;
    }

    /** A new folder for a journal, on the build's own disk: the system's temporary one may be memory. */
    public static Path scratch() throws IOException {
        return Files.createTempDirectory(target(), "scratch");
    }

    /** Where the benchmarks were built. */
    public static Path target() {
        return Path.of(System.getProperty("legwork.root", "."), "distribution/benchmarks/target");
    }

    public void print(String line) {
        out.println(line);
    }

    /** A figure with two decimals, in any locale. */
    public static String figure(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }

    /** A count with its thousands marked. */
    public static String count(double value) {
        return String.format(Locale.ROOT, "%,.0f", value);
    }

    /** Fails the run unless the work measured was the work meant. */
    public static void check(boolean held, String otherwise) {
        if (!held) {
            throw new IllegalStateException(otherwise);
        }
    }
}
