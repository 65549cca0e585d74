package org.legwork.plugin.obviouserror;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Context;
import org.legwork.api.Declaration;
import org.legwork.api.ErrorHandler;
import org.legwork.api.Key;
import org.legwork.api.Price;
import org.legwork.api.PriceRange;
import org.legwork.api.Reason;
import org.legwork.api.Request;
import org.legwork.api.Ruling;
import org.legwork.api.StockLeg;
import org.legwork.api.Trade;
import org.legwork.api.Verb;
import org.legwork.api.Workspace;
import org.osgi.service.component.annotations.Component;

/** The error desk's commands. */
@Component
public final class ObviousError implements ErrorHandler {
    private enum Kind {
        OBVIOUS,
        CATASTROPHIC,
        STOCK
    }

    private static final Key<Kind> KIND = Key.choice(
                    "kind", Kind.class, "The error claimed; stock is for a stock leg that its venue busted.")
            .orElse("obvious");
    private static final Key<Price> TP =
            cents("tp", Price.ZERO, "The theoretical price that an Official determined, in place of the quote.");
    private static final Key<Price> PRICE =
            cents("price", Price.CENT, "The agreed price. Without one the trade is nullified.");

    private static final Verb REVIEW = Verb.of(
                    "review",
                    Verb.Subject.ORDER_OR_TRADE,
                    "Reviews an order's trades at its owner's request, or one trade on an Official's own motion.")
            .allowing(KIND, TP);
    private static final Verb AGREE = Verb.of(
                    "agree", Verb.Subject.TRADE, "Adjusts or nullifies a trade as its parties have agreed.")
            .allowing(PRICE);

    @Override
    public Declaration declaration() {
        return Declaration.of(
                        "obvious-error",
                        "20.6",
                        "Adjusts or nullifies trades at erroneous prices, with busted stock, or by agreement.")
                .withSettings(
                        Tables.OBVIOUS,
                        Tables.CATASTROPHIC,
                        Tables.WIDE,
                        Tables.ADJUSTMENT,
                        Tables.SIZE_MODIFIER,
                        Deadlines.HOLIDAYS)
                .withVerbs(REVIEW, AGREE);
    }

    @Override
    public List<Ruling> onCommand(Request request, Workspace workspace) {
        if (request.verb().equals(AGREE.name())) {
            return agree(request.trades().get(0), request.key(PRICE), workspace);
        }
        return switch (requireNonNull(request.key(KIND))) {
            case OBVIOUS -> new Review(Severity.OBVIOUS, request.key(TP), workspace).decide(request);
            case CATASTROPHIC -> new Review(Severity.CATASTROPHIC, request.key(TP), workspace).decide(request);
            case STOCK -> followBustedStock(request.trades(), workspace);
        };
    }

    private static List<Ruling> agree(Trade trade, @Nullable Price price, Context context) {
        Instant deadline = Deadlines.nextMorning(trade, context);
        if (context.now().isAfter(deadline)) {
            return List.of(Ruling.refuse(Reasons.tooLate(trade, deadline)));
        }
        if (trade.status() == Trade.Status.NULLIFIED) {
            return List.of(Ruling.refuse(Reasons.alreadyRuled(trade)));
        }
        String agreed = "the parties to " + Reasons.describe(trade) + " agreed ";
        return price == null
                ? Execution.of(trade, context).nullify(trade, Reason.of("agreed", agreed + "to nullify it"))
                : List.of(Ruling.adjust(trade, price, Reason.of("agreed", agreed + "on " + price)));
    }

    /** There is no deadline: the stock's venue keeps its own hours, and the options must follow whenever it acts. */
    private static List<Ruling> followBustedStock(List<Trade> trades, Context context) {
        List<Ruling> rulings = trades.stream()
                .filter(trade -> trade.status() != Trade.Status.NULLIFIED)
                .map(trade -> followBustedStock(trade, context.stockLegOf(trade)))
                .toList();
        return rulings.isEmpty() ? List.of(Ruling.refuse(Reasons.alreadyRuled(trades.get(0)))) : rulings;
    }

    private static Ruling followBustedStock(Trade trade, @Nullable StockLeg stock) {
        return stock != null && stock.isBusted()
                ? Ruling.nullify(
                        trade,
                        Reason.of(
                                "stock-busted",
                                "the stock's venue busted S" + stock.id() + ", " + stock.filled() + " shares at "
                                        + stock.price()))
                : Ruling.stand(trade, Reasons.noError(Reasons.describe(trade) + " has no stock leg that was busted"));
    }

    private static Key<Price> cents(String name, Price least, String help) {
        PriceRange allowed = new PriceRange(least, PriceRange.ANY.high().floor(Price.CENT));
        return Key.of(name, "a price in whole cents from " + allowed, text -> Tables.cents(text, allowed), help);
    }
}
