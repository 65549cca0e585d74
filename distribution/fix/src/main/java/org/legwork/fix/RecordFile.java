package org.legwork.fix;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.CRC32C;
import org.legwork.journal.ByteSource;

/** An append-only file of checksummed records, which are found again by their offsets. */
final class RecordFile implements Closeable {
    interface Visitor {
        void visit(long offset, long end, ByteSource record) throws IOException;
    }

    private static final int HEADER = 2 * Integer.BYTES;
    private static final int LONGEST = 1 << 20;

    private final FileChannel channel;
    private final ByteArrayOutputStream unwritten = new ByteArrayOutputStream();
    private long written;

    RecordFile(Path file) throws IOException {
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        written = channel.size();
    }

    /** Visits the records up to the first that is not whole. */
    void scan(Visitor visitor) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel), 1 << 16));
        for (long at = 0; at + HEADER <= written; ) {
            int length = in.readInt();
            int checksum = in.readInt();
            byte[] record = in.readNBytes(length < 0 || length > LONGEST ? 0 : length);
            if (length == 0 || record.length != length || checksum(record) != checksum) {
                return;
            }
            visitor.visit(at, at + HEADER + length, new ByteSource(record));
            at += HEADER + length;
        }
    }

    void truncate(long size) throws IOException {
        channel.truncate(size);
        written = size;
    }

    long size() {
        return written + unwritten.size();
    }

    /** Gives its offset. It stays in memory until {@link #write}, so a full disk loses nothing. */
    long append(byte[] record) {
        long offset = size();
        unwritten.writeBytes(ByteBuffer.allocate(HEADER)
                .putInt(record.length)
                .putInt(checksum(record))
                .array());
        unwritten.writeBytes(record);
        return offset;
    }

    ByteSource read(long offset) throws IOException {
        if (offset >= written) {
            write();
        }
        return new ByteSource(
                bytes(offset + HEADER, bytes(offset, Integer.BYTES).getInt()));
    }

    /** What is written outlasts the process. */
    void write() throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(unwritten.toByteArray());
        while (bytes.hasRemaining()) {
            channel.write(bytes, written + bytes.position());
        }
        written += bytes.limit();
        unwritten.reset();
    }

    /** What is synced outlasts a loss of power. */
    void sync() throws IOException {
        channel.force(false);
    }

    private ByteBuffer bytes(long offset, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
            if (channel.read(bytes, offset + bytes.position()) < 0) {
                throw new EOFException("a record at offset " + offset + " is cut short");
            }
        }
        return bytes.flip();
    }

    private static int checksum(byte[] record) {
        CRC32C crc = new CRC32C();
        crc.update(record);
        return (int) crc.getValue();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
