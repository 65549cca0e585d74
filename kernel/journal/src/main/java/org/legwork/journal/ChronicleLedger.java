package org.legwork.journal;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.legwork.engine.Records;
import org.legwork.engine.StateReader;
import org.legwork.engine.StateWriter;
import org.legwork.engine.event.Ledger;
import org.legwork.engine.event.StockLegRecord;
import org.legwork.engine.event.TradeRecord;
import org.legwork.engine.event.TradeView;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The trade ledger and order history. The matching thread fills a {@link Page} on the heap, and a writer thread moves
 * full pages to Chronicle Map, so the heap does not grow with the day and no insert is on the fast path.
 *
 * <p>A snapshot seals the volumes and lists them. Going on from it uses just those, so a replay never sees a ruling
 * from its own future.
 */
public final class ChronicleLedger implements Ledger, Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(ChronicleLedger.class);
    private static final int MOST_PAGES_UNWRITTEN = 8;

    /** A page that has been handed to the writer, and the volume that it goes to. */
    private record Filed(long number, long firstTrade, long volume) {}

    private final Path sealedFolder;
    private final Path folder;
    private final ExecutorService writer = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "ledger");
        thread.setDaemon(true);
        return thread;
    });
    private final Semaphore room = new Semaphore(MOST_PAGES_UNWRITTEN);
    private final Map<Long, Page> unwritten = new ConcurrentHashMap<>();
    private final Map<Long, Volume> volumes = new ConcurrentHashMap<>();
    private final List<Filed> filed = new ArrayList<>();
    private Page page = new Page(0, 1);

    /** The volume that takes the next page, named by its first page; -1 if that page starts a new one. */
    private long openVolume = -1;

    private volatile @Nullable Exception failure;

    /** A server's ledger. */
    public ChronicleLedger(Path folder) {
        this(folder, folder);
    }

    /** A replay's: it reads the volumes of a snapshot from one folder, and writes in another. */
    public ChronicleLedger(Path sealedFolder, Path folder) {
        this.sealedFolder = sealedFolder;
        this.folder = folder;
    }

    @Override
    public void add(TradeView trade) {
        // A partition's first trade is not number 1.
        if (filed.isEmpty() && page.size() == 0) {
            page = new Page(0, trade.id());
        }
        page.trades.add(trade.toRecord());
        turnIfFull();
    }

    @Override
    public void update(TradeRecord trade) {
        page.changed.put(trade.id(), trade);
        turnIfFull();
    }

    @Override
    public void update(StockLegRecord leg) {
        page.stockLegs.put(leg.id(), leg);
        turnIfFull();
    }

    private void turnIfFull() {
        if (page.size() >= Page.MOST_RECORDS) {
            turn();
        }
    }

    /** If the disk is slower than the market for long, matching waits here, and the sequencer then refuses overload. */
    private void turn() {
        Page full = page;
        if (openVolume >= 0 && full.number - openVolume >= Volume.PAGES) {
            seal();
        }
        long volume = openVolume >= 0 ? openVolume : full.number;
        openVolume = volume;
        filed.add(new Filed(full.number, full.firstTrade, volume));
        unwritten.put(full.number, full);
        page = new Page(full.number + 1, full.firstTrade + full.trades.size());
        room.acquireUninterruptibly();
        inBackground(() -> write(full, volume));
        writer.execute(room::release);
    }

    private void write(Page full, long number) throws IOException {
        if (full.number == number) {
            volumes.put(number, Volume.create(folder, number));
        }
        full.encode().forEach(requireNonNull(volumes.get(number))::put);
        unwritten.remove(full.number);
    }

    private void seal() {
        long number = openVolume;
        openVolume = -1;
        inBackground(() -> requireNonNull(volumes.get(number)).seal());
    }

    private interface Write {
        void run() throws IOException;
    }

    /** After a failure pages stay on the heap, where they can still be read, and no snapshot is stored. */
    private void inBackground(Write write) {
        writer.execute(() -> {
            try {
                if (failure == null) {
                    write.run();
                }
            } catch (IOException | RuntimeException | LinkageError | InternalError e) {
                LOG.error("the ledger in {} cannot be written; mend that and restart, which rebuilds it", folder, e);
                failure = new IOException(e);
            }
        });
    }

    @Override
    public @Nullable TradeRecord trade(long id) {
        return id < 1
                ? null
                : newest(
                        recent -> recent.trade(id),
                        (stored, volume) -> {
                            ByteSource changed = volume.get(Page.changedKey(id));
                            ByteSource block = changed != null || id < stored.firstTrade
                                    ? changed
                                    : volume.get(Page.blockKey(stored.number, id));
                            while (block != null && block.hasMore()) {
                                TradeRecord trade = Records.readTrade(block);
                                if (trade.id() == id) {
                                    return trade;
                                }
                            }
                            return null;
                        },
                        id);
    }

    @Override
    public @Nullable StockLegRecord stockLeg(long id) {
        return newest(
                recent -> recent.stockLegs.get(id),
                (stored, volume) -> {
                    ByteSource value = volume.get(Page.stockLegKey(id));
                    return value == null ? null : Records.readStockLeg(value);
                },
                0);
    }

    /** Looks from the newest page back, but not before the one where trade {@code since} printed. */
    private <T> @Nullable T newest(
            Function<Page, @Nullable T> onHeap, BiFunction<Filed, Volume, @Nullable T> stored, long since) {
        T found = onHeap.apply(page);
        long reached = page.firstTrade;
        for (int i = filed.size() - 1; found == null && i >= 0 && reached > since; i--) {
            Filed older = filed.get(i);
            Page recent = unwritten.get(older.number);
            found = recent != null
                    ? onHeap.apply(recent)
                    : stored.apply(older, requireNonNull(volumes.get(older.volume)));
            reached = older.firstTrade;
        }
        return found;
    }

    @Override
    public List<TradeRecord> tradesOf(String orderId) {
        SortedSet<Long> ids = new TreeSet<>();
        Consumer<Page> scan = recent ->
                recent.trades.stream().filter(trade -> isOf(trade, orderId)).forEach(trade -> ids.add(trade.id()));
        scan.accept(page);
        for (Filed older : filed) {
            Page recent = unwritten.get(older.number);
            if (recent != null) {
                scan.accept(recent);
                continue;
            }
            ByteSource bucket =
                    requireNonNull(volumes.get(older.volume)).get(Page.bucketKey(older.number, orderId.hashCode()));
            while (bucket != null && bucket.hasMore()) {
                boolean sameHash = bucket.number() == orderId.hashCode();
                long id = bucket.number();
                if (sameHash) {
                    ids.add(id);
                }
            }
        }
        return ids.stream()
                .map(id -> requireNonNull(trade(id)))
                .filter(trade -> isOf(trade, orderId))
                .toList();
    }

    private static boolean isOf(TradeRecord trade, String orderId) {
        return trade.buyer().orderId().equals(orderId)
                || trade.seller().orderId().equals(orderId);
    }

    /** Writes the list of pages, and completes once they are all sealed. */
    CompletableFuture<?> save(StateWriter out) {
        if (page.size() > 0) {
            turn();
        }
        if (openVolume >= 0) {
            seal();
        }
        out.each(
                filed,
                one -> LongStream.of(one.number, one.firstTrade, one.volume).forEach(out::number));
        out.number(page.firstTrade);
        return CompletableFuture.runAsync(
                () -> {
                    if (failure != null) {
                        throw new IllegalStateException("the ledger cannot be written", failure);
                    }
                },
                writer);
    }

    /** Opens the volumes that a snapshot lists, or throws and stays empty. */
    void restore(StateReader in) throws IOException {
        List<Filed> listed = in.list(() -> new Filed(in.number(), in.number(), in.number()));
        try {
            for (Filed one : listed) {
                if (!volumes.containsKey(one.volume)) {
                    volumes.put(one.volume, Volume.open(sealedFolder, one.volume));
                }
            }
        } catch (IOException e) {
            volumes.values().forEach(Volume::close);
            volumes.clear();
            throw e;
        }
        filed.addAll(listed);
        page = new Page(listed.size(), in.number());
    }

    /** Deletes the volumes that an earlier run left, and that this one has not written anew. */
    void removeStrays() {
        inBackground(() -> {
            for (String suffix : List.of(Volume.SUFFIX, Volume.UNSEALED)) {
                for (Numbered file : Numbered.in(suffix, folder)) {
                    if (!volumes.containsKey(file.number())) {
                        Files.delete(file.file());
                    }
                }
            }
        });
    }

    @Override
    public void close() {
        CompletableFuture.runAsync(() -> volumes.values().forEach(Volume::close), writer)
                .join();
        writer.shutdown();
    }
}
