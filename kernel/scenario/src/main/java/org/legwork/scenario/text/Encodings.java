package org.legwork.scenario.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tells how a file is encoded: by its mark, else by its zero bytes, else by whether it is valid UTF-8. */
final class Encodings {
    private static final Charset LEGACY = Charset.forName("windows-1252");
    private static final int SAMPLE_BYTES = 4096;

    // The longer mark first, since UTF-32LE's begins with UTF-16LE's.
    private static final List<Map.Entry<String, Charset>> MARKS = List.of(
            Map.entry("fffe0000", Charset.forName("UTF-32LE")),
            Map.entry("0000feff", Charset.forName("UTF-32BE")),
            Map.entry("efbbbf", UTF_8),
            Map.entry("fffe", StandardCharsets.UTF_16LE),
            Map.entry("feff", StandardCharsets.UTF_16BE));

    private static final List<Map.Entry<String, String>> NOT_TEXT = List.of(
            Map.entry("504b0304", "a workbook or a zip archive; save it as text, or unpack it"),
            Map.entry("d0cf11e0", "a workbook or an Office document; save it as text"),
            Map.entry("1f8b", "a gzip archive; unpack it"),
            Map.entry("255044462d", "a PDF document"));

    private Encodings() {}

    static String decode(byte[] bytes, String name) throws IOException {
        for (Map.Entry<String, String> kind : NOT_TEXT) {
            if (startsWith(bytes, kind.getKey())) {
                throw new IOException(name + ": not a text file: it looks like " + kind.getValue());
            }
        }
        Optional<Charset> known = known(bytes);
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        boolean invalid = known.orElse(UTF_8).newDecoder().decode(in, out, true).isError();
        out.flip();
        if (!invalid) {
            return out.toString();
        }
        if (known.isPresent()) {
            throw new IOException(name + ":" + lastLine(out) + ": the file begins as " + known.get()
                    + " but is not valid here; it may be cut short, or joined from two files");
        }
        return new String(bytes, LEGACY);
    }

    /** The encoding that {@link #decode} took these bytes to be in, when it gave {@code text}. */
    static Charset of(byte[] bytes, String text) {
        return known(bytes).orElse(Arrays.equals(text.getBytes(UTF_8), bytes) ? UTF_8 : LEGACY);
    }

    private static Optional<Charset> known(byte[] bytes) {
        return MARKS.stream()
                .filter(mark -> startsWith(bytes, mark.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .or(() -> unmarkedUtf16(bytes));
    }

    private static boolean startsWith(byte[] bytes, String hex) {
        return HexFormat.of()
                .formatHex(bytes, 0, Math.min(bytes.length, Long.BYTES))
                .startsWith(hex);
    }

    /** The number of the line on which this text ends. */
    static long lastLine(CharSequence text) {
        return 1 + text.chars().filter(c -> c == '\n').count();
    }

    /** Text that is mostly Latin has, in UTF-16, a zero in every other byte. */
    private static Optional<Charset> unmarkedUtf16(byte[] bytes) {
        int pairs = Math.min(bytes.length, SAMPLE_BYTES) / 2;
        int littleEndian = 0;
        int bigEndian = 0;
        for (int i = 0; i < pairs; i++) {
            boolean firstZero = bytes[2 * i] == 0;
            boolean secondZero = bytes[2 * i + 1] == 0;
            littleEndian += secondZero && !firstZero ? 1 : 0;
            bigEndian += firstZero && !secondZero ? 1 : 0;
        }
        if (4 * Math.max(littleEndian, bigEndian) <= pairs) {
            return Optional.empty();
        }
        return Optional.of(littleEndian > bigEndian ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
    }
}
