package org.legwork.journal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** File operations that outlast a loss of power once they return. */
public final class Durably {
    private Durably() {}

    /** Replaces a file whole, or not at all. Only its owner can read it. */
    public static void write(Path file, byte[]... parts) throws IOException {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        Path part = Files.createTempFile(folder, ".", ".part");
        try (FileChannel out = FileChannel.open(part, StandardOpenOption.WRITE)) {
            for (byte[] bytes : parts) {
                writeAll(out, ByteBuffer.wrap(bytes));
            }
            out.force(true);
            move(part, file);
        } finally {
            Files.deleteIfExists(part);
        }
    }

    /** Renames a file within one file system. */
    public static void move(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        sync(requireNonNull(to.toAbsolutePath().getParent()));
    }

    /** Syncs a file's content, or a folder's list of names. */
    public static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            channel.force(true);
        }
    }

    static void writeAll(FileChannel out, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            out.write(bytes);
        }
    }
}
