package org.legwork.library.dailyfiles;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.legwork.api.Route;
import org.legwork.api.StockLeg;
import org.legwork.api.Trade;

class DailyFilesTest {
    /** The last millisecond of 4 January in New York. */
    private static final Instant LATE = Instant.parse("2027-01-05T04:59:59.999Z");

    private static final String FIRST_DAY = "2027-01-04.txt";
    private static final String SECOND_DAY = "2027-01-05.txt";

    @TempDir
    Path folder;

    @Test
    void aDayEndsAtMidnightInNewYork() throws IOException {
        offer(1, 5);
        assertThat(folder.resolve(FIRST_DAY)).content(UTF_8).isEqualTo("head\n1 é\n2 é\n3 é\n");
        assertThat(folder.resolve(SECOND_DAY)).content(UTF_8).isEqualTo("head\n4 é\n5 é\n");
    }

    @Test
    void whereverTheFileIsTornItIsMadeWhole() throws IOException {
        offer(1, 5);
        Path file = folder.resolve(SECOND_DAY);
        byte[] whole = Files.readAllBytes(file);
        for (int length = 0; length <= whole.length; length++) {
            Files.write(file, Arrays.copyOf(whole, length));
            offer(2, 5);
            assertThat(file).hasBinaryContent(whole);
            assertThat(folder.resolve(FIRST_DAY)).content(UTF_8).isEqualTo("head\n1 é\n2 é\n3 é\n");
        }
    }

    @Test
    void zerosThatALossOfPowerLeftAreCutOff() throws IOException {
        offer(1, 2);
        Files.write(folder.resolve(FIRST_DAY), new byte[20_000], StandardOpenOption.APPEND);
        offer(1, 3);
        assertThat(folder.resolve(FIRST_DAY)).content(UTF_8).isEqualTo("head\n1 é\n2 é\n3 é\n");
    }

    @Test
    void whatWasNotFlushedIsWrittenWhenOfferedAgain() throws IOException {
        try (Route route = new DailyFiles(folder, new Numbers())) {
            route.record(new Numbered(1));
        }
        offer(1, 2);
        assertThat(folder.resolve(FIRST_DAY)).content(UTF_8).isEqualTo("head\n1 é\n2 é\n");
    }

    @Test
    void filesThatWereTakenAwayAreNotWrittenAgain() throws IOException {
        offer(1, 4);
        Files.delete(folder.resolve(FIRST_DAY));
        Files.delete(folder.resolve(SECOND_DAY));
        offer(1, 5);
        assertThat(folder.resolve(FIRST_DAY)).doesNotExist();
        assertThat(folder.resolve(SECOND_DAY)).content(UTF_8).isEqualTo("head\n5 é\n");
    }

    @Test
    void aFileThatIsMovedWhileOpenIsBegunAnew() throws IOException {
        try (Route route = new DailyFiles(folder, new Numbers())) {
            route.record(new Numbered(1));
            route.flush();
            Files.move(folder.resolve(FIRST_DAY), folder.resolve("sent"));
            route.record(new Numbered(2));
            route.flush();
        }
        assertThat(folder.resolve("sent")).content(UTF_8).isEqualTo("head\n1 é\n");
        assertThat(folder.resolve(FIRST_DAY)).content(UTF_8).isEqualTo("head\n2 é\n");
    }

    @Test
    void aForeignLastLineIsReportedAndLeftAlone() throws IOException {
        Files.writeString(folder.resolve(FIRST_DAY), "head\n1 é\na note\n");
        assertThatThrownBy(() -> offer(1, 2)).hasMessageContainingAll(FIRST_DAY, "byte 10", "no report");
        assertThat(folder.resolve(FIRST_DAY)).content(UTF_8).isEqualTo("head\n1 é\na note\n");
    }

    private void offer(int from, int to) throws IOException {
        try (Route route = new DailyFiles(folder, new Numbers())) {
            for (int sequence = from; sequence <= to; sequence++) {
                route.record(new Numbered(sequence));
            }
            route.flush();
        }
    }

    /** Reports from the fourth on are of the second day. */
    private record Numbered(long sequence) implements Route.Report {
        @Override
        public Instant time() {
            return LATE.plusMillis(sequence - 3);
        }

        @Override
        public Trade trade() {
            throw new UnsupportedOperationException();
        }

        @Override
        public String reason() {
            return null;
        }

        @Override
        public StockLeg stockLeg() {
            return null;
        }
    }

    private static final class Numbers implements Format {
        @Override
        public String extension() {
            return ".txt";
        }

        @Override
        public String header() {
            return "head";
        }

        @Override
        public String line(Route.Report report) {
            return report.sequence() + " é";
        }

        @Override
        public Pattern sequence() {
            return Pattern.compile("(\\d+) ");
        }
    }
}
