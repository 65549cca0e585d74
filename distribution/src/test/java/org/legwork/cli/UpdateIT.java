package org.legwork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code legwork test --update}. */
class UpdateIT {
    private static final String BEFORE = """
            Café's tests
            class XYZ
            series CALL XYZ270115C00100000
            order s1 sell 10 CALL 1.00
            > booked  order=s1 qty=10.0   # met, so it stays as written
            > accepted order=other

            scenario one
            order b1 buy 4 CALL 1.00
              > trade qty=5   # a comment
            # between
            > no fill
            > alert
            order b2 buy 0 CALL 1.00

            scenario two
            order b1 buy 1 CALL 0.50
            > rejected order=b1
            """;

    private static final String AFTER = """
            Café's tests
            class XYZ
            series CALL XYZ270115C00100000
            order s1 sell 10 CALL 1.00
            > booked  order=s1 qty=10.0   # met, so it stays as written
            > accepted order=s1

            scenario one
            order b1 buy 4 CALL 1.00
              > trade qty=4   # a comment
            # between
            > fill order=b1 qty=4 price=1.00 leaves=0
            > fill order=s1 qty=4 price=1.00 leaves=6
            order b2 buy 0 CALL 1.00
            > rejected order=b2 reason=qty text="TEXT"

            scenario two
            order b1 buy 1 CALL 0.50
            > accepted order=b1
            > booked order=b1 price=0.50 qty=1
            """;

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "x-UTF-16LE-BOM, true", "windows-1252, true"})
    void onlyWhatFailsIsRewrittenAndTheFileKeepsItsForm(Charset charset, boolean crlf, @TempDir Path folder)
            throws IOException {
        String end = crlf ? "\r\n" : "\n";
        Path file = Files.write(
                folder.resolve("a.scenario"), BEFORE.replace("\n", end).getBytes(charset));

        assertThat(Cli.run("test", "--update", folder).ok())
                .isEqualTo(file + ": updated under 4 commands\n2 passed, 0 failed\n");

        assertThat(new String(Files.readAllBytes(file), charset).replaceAll("text=\".*\"", "text=\"TEXT\""))
                .isEqualTo(AFTER.replace("\n", end));
    }
}
