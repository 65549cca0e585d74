package org.legwork.journal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.openhft.chronicle.map.ChronicleMap;
import org.jspecify.annotations.Nullable;

/**
 * One Chronicle Map file. It is written under another name and renamed when sealed, so a file with the final name is
 * whole, and is never written again. One that a kill left unsealed is not recovered but rebuilt.
 */
final class Volume implements Closeable {
    static final String SUFFIX = ".map";
    static final String UNSEALED = ".open";

    /** It rolls over after so many. Usual trades fill under half of it, and the longest less than it may grow to. */
    static final int PAGES = 4;

    private static final int CHUNK_BYTES = 128;
    private static final int CHUNKS = 1 << 19;
    private static final int ENTRIES = 1 << 18;
    private static final int GROWTH = 16;

    static {
        System.setProperty("chronicle.analytics.disable", "true");
        System.setProperty("chronicle.announcer.disable", "true");
    }

    private final Path file;
    private final ChronicleMap<Long, byte[]> map;

    private Volume(Path file) throws IOException {
        this.file = file;
        this.map = ChronicleMap.of(Long.class, byte[].class)
                .actualSegments(1)
                .entries(ENTRIES)
                .entriesPerSegment(ENTRIES)
                .actualChunkSize(CHUNK_BYTES)
                .actualChunksPerSegmentTier(CHUNKS)
                .maxChunksPerEntry(CHUNKS)
                .averageValueSize(CHUNK_BYTES)
                .maxBloatFactor(GROWTH)
                .sparseFile(true)
                .skipCloseOnExitHook(true)
                .createPersistedTo(file.toFile());
    }

    static Volume create(Path folder, long number) throws IOException {
        Path file = Numbered.path(Files.createDirectories(folder), number, UNSEALED);
        Files.deleteIfExists(file);
        return new Volume(file);
    }

    static Volume open(Path folder, long number) throws IOException {
        Path file = Numbered.path(folder, number, SUFFIX);
        if (!Files.isRegularFile(file) || Files.size(file) < (long) CHUNKS * CHUNK_BYTES) {
            throw new IOException("the ledger's " + file + " is missing or cut short");
        }
        try {
            return new Volume(file);
        } catch (RuntimeException e) {
            throw new IOException("the ledger's " + file + " is damaged: " + e.getMessage(), e);
        }
    }

    void put(long key, byte[] value) {
        map.put(key, value);
    }

    @Nullable
    ByteSource get(long key) {
        byte[] value = map.get(key);
        return value == null ? null : new ByteSource(value);
    }

    /** It stays open for reading. */
    void seal() throws IOException {
        Durably.sync(file);
        Durably.move(
                file, file.resolveSibling(String.valueOf(file.getFileName()).replace(UNSEALED, SUFFIX)));
    }

    @Override
    public void close() {
        map.close();
    }
}
