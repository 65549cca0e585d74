package org.legwork.engine.event;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Mark;
import org.legwork.api.Price;
import org.legwork.api.Side;
import org.legwork.api.StockLeg;

/** A package's stock order, as it stands. */
public record StockLegRecord(
        long id,
        long execution,
        Instant time,
        String orderId,
        String firm,
        String broker,
        String symbol,
        Side side,
        long shares,
        Price price,
        Mark mark,
        Progress progress)
        implements StockLeg {

    /** What the broker has answered, with the ids of the answers taken, and what became of the package. */
    public record Progress(StockLeg.Status status, long filled, boolean failed, boolean busted, List<String> execIds) {
        /** Before any answer. */
        public static final Progress SENT = new Progress(StockLeg.Status.WAITING, 0, false, false, List.of());
    }

    @Override
    public long filled() {
        return progress.filled;
    }

    @Override
    public boolean isBusted() {
        return progress.busted;
    }

    @Override
    public StockLeg.Status status() {
        return progress.status;
    }

    /** This leg after one more answer from the broker. */
    public StockLegRecord answered(long filled, boolean failed, boolean busted, @Nullable String execId) {
        List<String> execIds = Stream.concat(progress.execIds.stream(), Stream.ofNullable(execId))
                .toList();
        return with(new Progress(status(), filled, failed, busted, execIds));
    }

    /** This leg once its package has ended. */
    public StockLegRecord ended(StockLeg.Status status) {
        long filled = status == StockLeg.Status.FILLED ? shares : filled();
        return with(new Progress(status, filled, progress.failed, progress.busted, progress.execIds));
    }

    private StockLegRecord with(Progress next) {
        return new StockLegRecord(id, execution, time, orderId, firm, broker, symbol, side, shares, price, mark, next);
    }
}
