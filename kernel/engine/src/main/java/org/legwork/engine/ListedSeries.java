package org.legwork.engine;

import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Leg;
import org.legwork.api.OsiSymbol;
import org.legwork.api.Price;
import org.legwork.api.Series;
import org.legwork.api.Side;
import org.legwork.engine.pricing.LegMarket;

/** One option, its book and its away market. Until it gets an order it holds no book of its own. */
final class ListedSeries extends Tradable implements Series, Leg {
    private final OsiSymbol symbol;
    private final int multiplier;

    /** Sixteen bits reach past 2099, a symbol's last year, and make each series eight bytes smaller. */
    private final char expiryDay;

    /** Its place in the order of listing. */
    final int number;

    String name;
    long awayBid = Debit.NONE;
    long awayOffer = Debit.NONE;
    private BookSide bids = BookSide.EMPTY;
    private BookSide offers = BookSide.EMPTY;

    /** The national best debits as the last command left them. */
    long settledBid = Debit.NONE;

    long settledOffer = Debit.NONE;

    @Nullable
    WidthHistory pastWidths;

    @Nullable
    Triggers triggers;

    Quotes.@Nullable Slot quotes;

    /** Whether the command in hand has changed its market. */
    boolean touched;

    ListedSeries(ListedClass listedClass, int number, String name, OsiSymbol symbol, int multiplier) {
        super(listedClass);
        this.number = number;
        this.name = name;
        this.symbol = symbol;
        this.multiplier = multiplier;
        this.expiryDay = (char) symbol.expiry().toEpochDay();
    }

    BookSide book(Side side) {
        return side == Side.BUY ? bids : offers;
    }

    BookSide bookToRestOn(Side side) {
        if (side == Side.BUY && bids == BookSide.EMPTY) {
            bids = new BookSide();
        } else if (side == Side.SELL && offers == BookSide.EMPTY) {
            offers = new BookSide();
        }
        return book(side);
    }

    @Override
    long shown(Side side) {
        return book(side).shown;
    }

    long awayCost(Side side) {
        return -(side == Side.BUY ? awayOffer : awayBid);
    }

    @Override
    long nationalCost(Side side) {
        return Math.min(-shown(side.opposite()), awayCost(side));
    }

    /** our best price, or the NBBO where we have none. */
    long legCost(Side side) {
        long ours = -shown(side.opposite());
        return ours != Debit.UNREACHABLE ? ours : nationalLegCost(side);
    }

    /** no national bid counts as a cent, and no national offer as the bid plus a cent. */
    long nationalLegCost(Side side) {
        long cost = nationalCost(side);
        if (cost != Debit.UNREACHABLE) {
            return cost;
        }
        return side == Side.SELL ? -Debit.CENT : Debit.CENT - nationalLegCost(Side.SELL);
    }

    LegMarket legMarket(int ratio, boolean onBook) {
        long nationalBid = -nationalLegCost(Side.SELL);
        long nationalOffer = nationalLegCost(Side.BUY);
        long low = onBook ? -legCost(Side.SELL) : nationalBid;
        long high = onBook ? legCost(Side.BUY) : nationalOffer;
        List<Long> customers = List.of();
        if (bids.mayHoldCustomers() || offers.mayHoldCustomers()) {
            customers = LongStream.concat(bids.customerDebitsFrom(low), offers.customerDebitsFrom(-high))
                    .map(debit -> Math.abs(debit) / Debit.CENT)
                    .filter(cents -> cents * Debit.CENT >= low && cents * Debit.CENT <= high)
                    .boxed()
                    .toList();
        }
        long midpoint = (nationalBid + nationalOffer) / (2 * Debit.CENT);
        return new LegMarket(ratio, low / Debit.CENT, high / Debit.CENT, midpoint, customers);
    }

    /** Takes the NBBO as it now stands to be what the next order finds. */
    void settle(long now) {
        long bid = Math.max(bids.shown, awayBid);
        long offer = Math.max(offers.shown, awayOffer);
        if (bid == settledBid && offer == settledOffer) {
            return;
        }
        if (settledOffer != Debit.NONE) {
            pastWidths().add(settledWidth(), now);
        }
        settledBid = bid;
        settledOffer = offer;
    }

    Triggers triggersToArm() {
        if (triggers == null) {
            triggers = new Triggers();
        }
        return triggers;
    }

    WidthHistory pastWidths() {
        if (pastWidths == null) {
            pastWidths = new WidthHistory();
        }
        return pastWidths;
    }

    /** The NBBO's least width of late, or null if it had no offer. */
    @Nullable
    Price narrowestWidth(long now) {
        long present = settledOffer == Debit.NONE ? Debit.UNREACHABLE : settledWidth();
        return Debit.priceOrNull(Side.BUY, pastWidths == null ? present : Math.min(present, pastWidths.narrowest(now)));
    }

    private long settledWidth() {
        return -settledOffer - Math.max(0, settledBid);
    }

    @Override
    public boolean hasCustomerAt(Price price) {
        return price.isWholeCents() && (bids.hasCustomerAt(price.units()) || offers.hasCustomerAt(-price.units()));
    }

    @Override
    long expiryDay() {
        return expiryDay;
    }

    @Override
    ListedSeries seriesOf(int index) {
        return this;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public OsiSymbol symbol() {
        return symbol;
    }

    @Override
    public Price incrementAt(Price price) {
        return Price.ofUnits(listedClass.settings.tick.at(price.units()));
    }

    @Override
    public List<Leg> legs() {
        return List.of(this);
    }

    @Override
    public int shares() {
        return 0;
    }

    @Override
    public int multiplier() {
        return multiplier;
    }

    @Override
    public int largestRatio() {
        return 1;
    }

    @Override
    public Series series() {
        return this;
    }

    @Override
    public int ratio() {
        return 1;
    }
}
