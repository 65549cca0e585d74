package org.legwork.host;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** A jar's bytes, read once, so that what is checked, hashed, stored and run is one and the same. */
public final class Jar {
    /** The largest jar that is taken, in bytes. */
    public static final int MAX_BYTES = 64 << 20;

    private static final long MAX_UNPACKED_BYTES = 512L << 20;
    private static final int END_RECORD_BYTES = 22;

    private final String name;
    private final byte[] bytes;
    private final String hash;

    /** {@code name} is what messages call it. */
    public Jar(String name, byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw new IllegalArgumentException(
                    name + " is over the limit of " + (MAX_BYTES >> 20) + " MB for a bundle");
        }
        this.name = name;
        this.bytes = bytes;
        this.hash = Sha256.of(bytes);
    }

    /** Reads a file, or throws an {@link IllegalArgumentException} that says why not. */
    public static Jar read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException(file + ": no such file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new Jar(String.valueOf(file.getFileName()), in.readNBytes(MAX_BYTES + 1));
        } catch (IOException e) {
            throw new IllegalArgumentException(file + " cannot be read: " + e.getMessage(), e);
        }
    }

    /** What messages call it. */
    public String name() {
        return name;
    }

    /** Its SHA-256, in hexadecimal. */
    public String hash() {
        return hash;
    }

    /** Its bytes. */
    public InputStream open() {
        return new ByteArrayInputStream(bytes);
    }

    /** Unpacks every entry against its checksum, since a class that is damaged would otherwise fail only when used. */
    void requireWhole() {
        unpack((entry, content) -> {});
    }

    /** The same, and gives the name and the content of each entry. */
    void unpack(BiConsumer<String, byte[]> visitor) {
        if (!hasEndRecord()) {
            throw new IllegalArgumentException(name + " is not a whole jar: it is cut short, or no jar at all");
        }
        try (ZipInputStream entries = new ZipInputStream(open())) {
            long unpacked = 0;
            for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
                byte[] content = entries.readNBytes(MAX_BYTES + 1);
                unpacked += content.length;
                if (content.length > MAX_BYTES || unpacked > MAX_UNPACKED_BYTES) {
                    throw new IllegalArgumentException(name + " unpacks to over " + (MAX_UNPACKED_BYTES >> 20)
                            + " MB, or to a file of over " + (MAX_BYTES >> 20) + " MB");
                }
                visitor.accept(entry.getName(), content);
            }
        } catch (IOException e) {
            throw new IllegalArgumentException(name + " is corrupt: " + e.getMessage(), e);
        }
    }

    /** A zip file ends with a record that begins PK 5 6, and gives the length of the comment after it. */
    private boolean hasEndRecord() {
        ByteBuffer zip = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int last = bytes.length - END_RECORD_BYTES;
        return IntStream.rangeClosed(0, Math.min(last, 0xFFFF))
                .anyMatch(comment ->
                        zip.getInt(last - comment) == 0x06054b50 && zip.getChar(last - comment + 20) == comment);
    }
}
