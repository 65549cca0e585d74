package org.legwork.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;

/** Saved states of a {@link Machine}, each in a file named by its last entry, with a checksum. */
public final class Snapshots {
    private static final String SUFFIX = ".snapshot";
    private static final byte[] MAGIC = "LEGWORKS".getBytes(UTF_8);
    private static final int HEADER_BYTES = 12;

    /** One may turn out damaged, or its ledger lost, and then the one before serves. */
    private static final int KEPT = 3;

    private final Path folder;

    /** Those of one data folder. */
    public Snapshots(DataFolder data) {
        folder = data.snapshots();
    }

    /** Oldest first. */
    public List<Numbered> all() throws IOException {
        return Numbered.in(SUFFIX, folder);
    }

    /** Stores a state, and drops the oldest. */
    public void write(long sequence, byte[] state) throws IOException {
        byte[] header = ByteBuffer.allocate(HEADER_BYTES)
                .put(MAGIC)
                .putInt(checksum(state))
                .array();
        Durably.write(Numbered.path(Files.createDirectories(folder), sequence, SUFFIX), header, state);
        List<Numbered> all = all();
        for (Numbered old : all.subList(0, Math.max(0, all.size() - KEPT))) {
            Files.delete(old.file());
        }
    }

    /** The state in a file, or an {@link IOException} if it is damaged. */
    public static byte[] read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES));
            byte[] state = in.readAllBytes();
            if (!header.equals(ByteBuffer.allocate(HEADER_BYTES)
                    .put(MAGIC)
                    .putInt(checksum(state))
                    .flip())) {
                throw new IOException(file + " fails its checksum");
            }
            return state;
        }
    }

    private static int checksum(byte[] state) {
        CRC32C crc = new CRC32C();
        crc.update(state);
        return (int) crc.getValue();
    }
}
