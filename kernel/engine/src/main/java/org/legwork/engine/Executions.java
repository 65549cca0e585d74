package org.legwork.engine;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Leg;
import org.legwork.api.Price;
import org.legwork.api.Proposal;
import org.legwork.api.Side;
import org.legwork.api.Trade;
import org.legwork.engine.event.TradeRecord;
import org.legwork.engine.event.TradeView;

/** Prints trades. One instance is also the view of the trade being printed, so that printing allocates nothing. */
final class Executions implements TradeView {
    /** One order's part in the execution under way. */
    private static final class Part {
        private @Nullable LiveOrder order;
        private long debit;
        private int units;
    }

    private final Kernel kernel;
    private final Part incoming = new Part();
    private final Part resting = new Part();
    private @Nullable ListedSeries series;
    private Side incomingSide = Side.BUY;
    private int quantity;
    private long price;
    private long execution;
    private long stockLeg;
    long lastTradeId;

    Executions(Kernel kernel) {
        this.kernel = kernel;
    }

    /** Starts an execution, in which the incoming order trades so many units at one debit, and gives its number. */
    long begin(LiveOrder order, int units, long debit, long stockLegId) {
        incoming.order = order;
        incoming.units = units;
        incoming.debit = debit;
        stockLeg = stockLegId;
        execution = lastTradeId + 1;
        return execution;
    }

    /** Names the other side of the trades that follow. */
    void against(LiveOrder order, int units, long debit) {
        resting.order = order;
        resting.units = units;
        resting.debit = debit;
    }

    long print(ListedSeries option, Side sideOfIncoming, int contracts, long tradePrice) {
        series = option;
        incomingSide = sideOfIncoming;
        quantity = contracts;
        price = tradePrice;
        lastTradeId++;
        kernel.ledger.add(this);
        kernel.events.trade(this);
        return lastTradeId;
    }

    /**
     * Trades a match at checked prices: one print for each contra order and leg. With a stock leg the fills are held
     * back (S-6).
     *
     * @return the execution's number
     */
    long execute(ProposedMatch match, Proposal prices) {
        LiveOrder order = match.order;
        Price stockPrice = prices.stockPrice();
        long id = begin(order, match.quantity(), match.debit, stockPrice == null ? 0 : kernel.packages.nextId());
        List<Leg> legs = order.tradable().legs();
        for (LiveOrder contra : match.contraOrders) {
            int units = match.quantityOf(contra);
            against(contra, units, -match.debit);
            for (int i = 0; i < legs.size(); i++) {
                int ratio = legs.get(i).ratio();
                Side side = ratio > 0 ? order.side : order.side.opposite();
                print(
                        order.tradable().seriesOf(i),
                        side,
                        units * Math.abs(ratio),
                        prices.legPrices().get(i).units());
            }
        }
        if (stockPrice != null) {
            kernel.packages.send(match, id, stockPrice);
            return id;
        }
        kernel.orders.fill(order, match.quantity(), match.debit, id);
        for (LiveOrder contra : match.contraOrders) {
            kernel.orders.fill(contra, match.quantityOf(contra), -match.debit, id);
        }
        return id;
    }

    @Override
    public long id() {
        return lastTradeId;
    }

    @Override
    public ListedSeries series() {
        return requireNonNull(series);
    }

    @Override
    public int quantity() {
        return quantity;
    }

    @Override
    public long price() {
        return price;
    }

    @Override
    public LiveOrder order(Side side) {
        return requireNonNull(part(side).order);
    }

    private Part part(Side side) {
        return side == incomingSide ? incoming : resting;
    }

    @Override
    public TradeRecord toRecord() {
        ListedSeries option = series();
        return new TradeRecord(
                lastTradeId,
                execution,
                kernel.clock.instant(),
                option.symbol(),
                option.multiplier(),
                option.listedClass.name(),
                quantity,
                Price.ofUnits(price),
                Price.ofUnits(price),
                Trade.Status.STANDING,
                order(incomingSide).type(),
                incomingSide,
                participant(Side.BUY),
                participant(Side.SELL),
                Debit.priceOrNull(Side.BUY, option.settledBid),
                Debit.priceOrNull(Side.SELL, option.settledOffer),
                option.narrowestWidth(kernel.clock.now),
                stockLeg);
    }

    private TradeRecord.Participant participant(Side side) {
        LiveOrder order = order(side);
        return new TradeRecord.Participant(
                order.id,
                order.number,
                order.firm(),
                order.giveUp,
                order.capacity(),
                order.tradable() instanceof WrittenStrategy,
                order.side,
                order.limit(),
                Debit.price(order.side, part(side).debit),
                part(side).units,
                order.terms.ref);
    }
}
