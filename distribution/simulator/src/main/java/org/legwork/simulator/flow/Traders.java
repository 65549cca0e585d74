package org.legwork.simulator.flow;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Price;
import org.legwork.api.Side;
import org.legwork.engine.command.Command;
import org.legwork.engine.command.Terms;
import org.legwork.simulator.check.Event;

/** What members send. */
final class Traders {
    private final Dice dice;
    private final Blotter blotter;
    private final Members members;
    private final List<String> guestTypes;
    private final List<String> otherCrosses;

    Traders(Dice dice, Blotter blotter, List<String> guestTypes, List<String> otherCrosses) {
        this.dice = dice;
        this.blotter = blotter;
        this.members = new Members(dice);
        this.guestTypes = guestTypes;
        this.otherCrosses = otherCrosses;
    }

    Command order(Market market, List<Market.Product> products, boolean open) {
        Market.Product product = dice.pick(products);
        Side side = dice.side();
        Map<String, String> keys = members.instructions(product, side, open);
        if (!guestTypes.isEmpty() && dice.oneIn(4)) {
            keys.put("type", dice.pick(guestTypes));
        }
        long price = dice.oneIn(25) ? Command.ABSENT : limit(market, product, side);
        return send(market, product, side, members.quantity(), price, keys);
    }

    private long limit(Market market, Market.Product product, Side side) {
        return market.limit(product, side) + (dice.oneIn(100) ? dice.pick(50, 100, 200) : 0);
    }

    private Command send(
            Market market, Market.Product product, Side side, int quantity, long price, Map<String, String> keys) {
        String id = blotter.nextId();
        blotter.note(new Blotter.Sent(id, market, product, side, quantity, price));
        return new Command.NewOrder(id, side, quantity, product.name(), price, members.terms(keys));
    }

    Command cross(Market market) {
        List<List<Market.Product>> kinds = List.of(market.series, market.spreads, market.withStock);
        int kind = dice.between(0, 2);
        Market.Product product = dice.pick(kinds.get(dice.oneIn(40) ? dice.between(0, 2) : kind));
        Side side = dice.side();
        int least = product.multiplier() == 10 && !dice.oneIn(10) ? 10_000 : 1_000;
        int quantity = dice.pick(least, least, least + 7, 2 * least, least, least + 500, least - 1, least / 2);
        Map<String, String> keys = members.party(product, side);
        boolean other = !otherCrosses.isEmpty() && dice.oneIn(3);
        keys.put(
                "type",
                other
                        ? dice.pick(otherCrosses)
                        : List.of("qcc", "complex-qcc", "qcc-stock").get(kind));
        if (other || !dice.oneIn(3)) {
            keys.put("contra", contras(quantity));
        }
        if (product.shares() * side.sign() > 0 && dice.oneIn(2)) {
            keys.put("contra-mark", dice.pick("short", "short", "exempt"));
        }
        return send(market, product, side, quantity, market.limit(product, side), keys);
    }

    private String contras(int quantity) {
        StringJoiner contras = new StringJoiner(",");
        int count = dice.oneIn(20) ? dice.pick(10, 11) : dice.pick(1, 1, 2, 3);
        int left = quantity + (dice.oneIn(40) ? 1 : 0);
        for (int i = count; i > 0; i--) {
            int part = i == 1 ? left : dice.between(1, left / i);
            left -= part;
            contras.add(members.firm() + ":" + part + ":" + members.capacity());
        }
        return contras.toString();
    }

    Command quote(Market market) {
        Market.Product series = dice.pick(market.series);
        String firm = members.firm();
        String id = firm.charAt(0) + "q" + series.name() + (dice.oneIn(20) ? "b" : "");
        int lean = dice.oneIn(8) ? dice.between(-4, 4) : 0;
        return new Command.Quote(
                id,
                series.name(),
                dice.oneIn(8) ? 0 : members.quantity(),
                market.price(series, Side.BUY, market.passive() + lean),
                market.price(series, Side.SELL, market.passive() - lean - 1),
                dice.oneIn(8) ? 0 : members.quantity(),
                members.terms(members.quoting(firm)));
    }

    @Nullable
    Command respond() {
        if (blotter.auctioned.isEmpty()) {
            return null;
        }
        Blotter.Sent auctioned = dice.pick(blotter.auctioned);
        Side side = dice.oneIn(50) ? auctioned.side() : auctioned.side().opposite();
        long price = auctioned.price() != Command.ABSENT && dice.oneIn(2)
                ? auctioned.price() + Market.CENT * dice.pick(0, 0, 1, 2) * side.sign()
                : auctioned.market().limit(auctioned.product(), side);
        Blotter.Sent response = new Blotter.Sent(
                blotter.nextId(), auctioned.market(), auctioned.product(), side, members.quantity(), price);
        blotter.note(response);
        Terms terms = members.terms(members.party(auctioned.product(), side));
        return new Command.Respond(response.id(), side, response.quantity(), price, auctioned.id(), terms);
    }

    @Nullable
    Command cancel() {
        if (dice.oneIn(100)) {
            return dice.oneIn(3)
                    ? new Command.CancelAll(members.firm(), null)
                    : new Command.Cancel(null, "o" + dice.between(1, 99));
        }
        return blotter.live.isEmpty()
                ? null
                : new Command.Cancel(null, dice.pick(blotter.live).id());
    }

    @Nullable
    Command replace() {
        if (blotter.live.isEmpty()) {
            return null;
        }
        Blotter.Sent order = dice.recent(blotter.live, dice.pick(3, 100));
        int change = dice.between(1, 3);
        long quantity = change == 1 ? Command.ABSENT : members.quantity();
        long price = change == 2 ? Command.ABSENT : limit(order.market(), order.product(), order.side());
        String newId = dice.oneIn(8) ? blotter.nextId() : null;
        if (newId != null) {
            blotter.note(
                    new Blotter.Sent(newId, order.market(), order.product(), order.side(), order.quantity(), price));
        }
        return new Command.Replace(null, order.id(), quantity, price, newId);
    }

    /** Few trades here are errors, so most reviews bring a theoretical price that makes one. */
    @Nullable
    Command review() {
        if (blotter.trades.isEmpty()) {
            return null;
        }
        Event.Traded trade = dice.recent(blotter.trades, 20);
        String id = "T" + trade.id();
        String order = dice.oneIn(2) ? trade.buyer() : trade.seller();
        String far = Price.ofUnits(
                        Math.max(Market.CENT, trade.price() + dice.pick(-150, -60, -30, 30, 60, 150) * Market.CENT))
                .toString();
        return switch (dice.between(1, 7)) {
            case 1 -> verb("agree", id, Map.of());
            case 2 -> verb("agree", id, Map.of("price", far));
            case 3 -> verb("review", order, Map.of("kind", dice.pick("obvious", "catastrophic", "stock")));
            case 4 -> verb("review", order, Map.of("tp", far));
            case 5 -> verb("qct-report", order, Map.of("qty", "100000", "price", "20.00"));
            default -> verb("review", id, Map.of("kind", dice.pick("obvious", "catastrophic"), "tp", far));
        };
    }

    private static Command verb(String verb, String subject, Map<String, String> keys) {
        return new Command.FeatureCommand(verb, subject, null, new TreeMap<>(keys));
    }
}
