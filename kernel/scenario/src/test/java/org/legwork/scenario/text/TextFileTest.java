package org.legwork.scenario.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    private static final String TEXT = "# Société €\nclass XYZ\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void followsAByteOrderMark(String charset) throws IOException {
        assertThat(TextFile.decode(("\uFEFF" + TEXT).getBytes(charset), "f")).isEqualTo(TEXT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void findsTheEncodingWithoutAMark(String charset) throws IOException {
        assertThat(TextFile.decode(TEXT.getBytes(charset), "f")).isEqualTo(TEXT);
    }

    @Test
    void endsEveryLineAlike() throws IOException {
        assertThat(decode("a\r\nb\rc\n\uFEFFd\r\u001A")).isEqualTo("a\nb\nc\nd\n");
        assertThat(decode("")).isEmpty();
    }

    @Test
    void refusesWhatIsNotText() {
        assertThatThrownBy(() -> decode("class XYZ\nstock\0"))
                .hasMessage("f:2: not a text file: it holds the control character U+0000");
        assertThatThrownBy(() -> decode("PK\3\4")).hasMessageContaining("workbook");
    }

    @Test
    void refusesAFileThatBreaksItsOwnMark() {
        byte[] whole = "\uFEFFa\nb".getBytes(StandardCharsets.UTF_16LE);
        assertThatThrownBy(() -> TextFile.decode(Arrays.copyOf(whole, whole.length - 1), "f"))
                .hasMessageStartingWith("f:2: the file begins as UTF-16LE");
    }

    @Test
    void limitsALine() throws IOException {
        String longest = "x".repeat(TextFile.MAX_LINE_CHARS);
        assertThat(decode(longest)).isEqualTo(longest);
        Path file = Files.writeString(folder.resolve("long"), "\n" + longest + "x");
        assertThatThrownBy(() -> TextFile.read(file)).hasMessageStartingWith(file + ":2: the line is longer");
        assertThat(TextFile.readLongLines(file)).endsWith(longest);
    }

    @Test
    void limitsAFile() throws IOException {
        Path file = folder.resolve("large");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(TextFile.MAX_BYTES + 1L);
        }
        assertThatThrownBy(() -> TextFile.read(file))
                .hasMessage(file + ": the file is larger than the limit of 64 MiB");
    }

    @Test
    void namesAFileThatIsNotThere() {
        Path missing = folder.resolve("missing");
        assertThatThrownBy(() -> TextFile.read(missing)).hasMessage(missing + ": no such file");
        assertThatThrownBy(() -> TextFile.read(folder)).hasMessage(folder + ": is a folder, expected a file");
    }

    private static String decode(String text) throws IOException {
        return TextFile.decode(text.getBytes(UTF_8), "f");
    }
}
