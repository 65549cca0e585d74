package org.legwork.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.legwork.scenario.text.TextFile;
import org.legwork.server.Daemons;

/** Cuts a stream into whole lines: all that have come when it pauses, ends, or grows large. */
final class InputBatches {
    private static final int LARGE_BYTES = 1 << 22;

    private final BlockingQueue<byte[]> chunks = new ArrayBlockingQueue<>(64);
    private final Duration pause;
    private final ByteArrayOutputStream held = new ByteArrayOutputStream();
    private boolean ended;

    InputBatches(InputStream in, Duration pause) {
        this.pause = pause;
        Daemons.named("stdin").newThread(() -> pump(in)).start();
    }

    /** An empty chunk marks the end. */
    private void pump(InputStream in) {
        try {
            byte[] buffer = new byte[1 << 16];
            try {
                for (int read = in.read(buffer); read > 0; read = in.read(buffer)) {
                    chunks.put(Arrays.copyOf(buffer, read));
                }
            } finally {
                chunks.put(new byte[0]);
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("standard input cannot be read", e);
        }
    }

    /** The next lines, or null at the end. */
    @Nullable
    String next() throws IOException, InterruptedException {
        while (!ended) {
            byte[] chunk = chunks.poll(pause.toMillis(), TimeUnit.MILLISECONDS);
            ended = chunk != null && chunk.length == 0;
            held.writeBytes(requireNonNullElse(chunk, new byte[0]));
            if (held.size() > TextFile.MAX_BYTES) {
                break;
            }
            int whole = !ended && (chunk == null || held.size() > LARGE_BYTES) ? wholeLines() : 0;
            if (whole > 0) {
                return take(whole);
            }
        }
        return held.size() == 0 ? null : take(held.size());
    }

    /** The bytes up to the last line end. UTF-16, which has zero bytes, cannot be cut so and waits for the end. */
    private int wholeLines() {
        String bytes = held.toString(StandardCharsets.ISO_8859_1);
        return bytes.indexOf(0) >= 0 ? 0 : bytes.lastIndexOf('\n') + 1;
    }

    private String take(int count) throws IOException {
        byte[] all = held.toByteArray();
        held.reset();
        held.write(all, count, all.length - count);
        return TextFile.decode(Arrays.copyOf(all, count), "stdin");
    }
}
