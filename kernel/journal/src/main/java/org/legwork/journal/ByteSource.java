package org.legwork.journal;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.legwork.engine.StateReader;

/** Reads what a {@link ByteSink} wrote. Bytes that make no sense are an {@link IllegalArgumentException}. */
public final class ByteSource implements StateReader {
    private final ByteBuffer bytes;

    /** Reads from the buffer's position to its limit. */
    public ByteSource(ByteBuffer bytes) {
        this.bytes = bytes;
    }

    /** Reads a whole array. */
    public ByteSource(byte[] bytes) {
        this(ByteBuffer.wrap(bytes));
    }

    @Override
    public long number() {
        long zigzag = unsigned();
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    @Override
    public @Nullable String optionalText() {
        long length = number() - 1;
        if (length == -1) {
            return null;
        }
        char[] chars = new char[checked(length)];
        for (int i = 0; i < chars.length; i++) {
            chars[i] = (char) unsigned();
        }
        return new String(chars);
    }

    /** Reads what {@link ByteSink#block} wrote. */
    public byte[] block() {
        byte[] block = new byte[checked(number())];
        bytes.get(block);
        return block;
    }

    /** Whether any bytes are left. */
    public boolean hasMore() {
        return bytes.hasRemaining();
    }

    private int checked(long length) {
        if (length < 0 || length > bytes.remaining()) {
            throw new IllegalArgumentException(
                    "a length of " + length + " does not fit the " + bytes.remaining() + " bytes left");
        }
        return (int) length;
    }

    private long unsigned() {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE && bytes.hasRemaining(); shift += 7) {
            byte next = bytes.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw new IllegalArgumentException("a number is cut short or too long");
    }
}
