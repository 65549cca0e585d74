package org.legwork.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * One file of the journal: {@code LEGWORKJ}, a format version, and then records. Each record is its length, a CRC32C of
 * the length and the payload, and the payload.
 */
final class Segment {
    static final String SUFFIX = ".log";
    static final int HEADER_BYTES = 12;
    static final int FRAME_BYTES = 8;

    private static final byte[] MAGIC = "LEGWORKJ".getBytes(UTF_8);
    private static final int VERSION = 1;

    private final Path file;
    private final ByteBuffer bytes;
    private final CRC32C crc = new CRC32C();

    /** Where the next record starts. */
    int offset = HEADER_BYTES;

    /** Reads the file as it is now; a server may still be adding to it. */
    Segment(Path file) throws IOException {
        this.file = file;
        this.bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        if (bytes.limit() < HEADER_BYTES || !bytes.slice(0, MAGIC.length).equals(ByteBuffer.wrap(MAGIC))) {
            throw damaged(0, "it does not begin as a journal segment does");
        }
        if (bytes.getInt(MAGIC.length) != VERSION) {
            throw damaged(
                    MAGIC.length, "it has format " + bytes.getInt(MAGIC.length) + ", which this release cannot read");
        }
    }

    static byte[] header() {
        return ByteBuffer.allocate(HEADER_BYTES).put(MAGIC).putInt(VERSION).array();
    }

    static void append(ByteSink out, Logged logged, CRC32C crc) {
        int start = out.size();
        out.skip(FRAME_BYTES);
        Codec.write(out, logged);
        ByteBuffer written = out.view();
        int length = out.size() - start - FRAME_BYTES;
        written.putInt(start, length).putInt(start + Integer.BYTES, checksum(written, start, length, crc));
    }

    private static int checksum(ByteBuffer bytes, int start, int length, CRC32C crc) {
        crc.reset();
        crc.update(bytes.array(), bytes.arrayOffset() + start, Integer.BYTES);
        crc.update(bytes.array(), bytes.arrayOffset() + start + FRAME_BYTES, length);
        return (int) crc.getValue();
    }

    /** The next record's payload, or null where the whole records end. */
    @Nullable
    ByteBuffer next() {
        if (!isRecordAt(offset)) {
            return null;
        }
        ByteBuffer payload = bytes.slice(offset + FRAME_BYTES, bytes.getInt(offset));
        offset += FRAME_BYTES + payload.remaining();
        return payload;
    }

    /**
     * Once {@link #next} has given null: the bytes that are left over. Only the journal's last record can be torn by a
     * crash, so anything else is damage.
     */
    int tornBytes(boolean isLastSegment) throws IOException {
        int left = bytes.limit() - offset;
        if (left > 0
                && (!isLastSegment || IntStream.range(offset + 1, bytes.limit()).anyMatch(this::isRecordAt))) {
            throw damaged(offset, "a record fails its checksum, and later ones follow it");
        }
        return left;
    }

    private boolean isRecordAt(int start) {
        int room = bytes.limit() - start - FRAME_BYTES;
        int length = room > 0 ? bytes.getInt(start) : 0;
        return length > 0
                && length <= Math.min(room, Journal.MAX_RECORD_BYTES)
                && bytes.getInt(start + Integer.BYTES) == checksum(bytes, start, length, crc);
    }

    IOException damaged(int at, String why) {
        return new IOException(file + ": damaged at offset " + at + ": " + why + "; restore the file from a backup");
    }
}
