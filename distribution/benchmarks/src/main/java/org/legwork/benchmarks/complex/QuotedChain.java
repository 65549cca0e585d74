package org.legwork.benchmarks.complex;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import org.legwork.api.OsiSymbol;
import org.legwork.api.Price;
import org.legwork.benchmarks.Exchange;
import org.legwork.chain.Chain;
import org.legwork.engine.Engine;
import org.legwork.engine.command.Command;

/** The stock and the options of a chain file, in ten-thousandths of a dollar. */
record QuotedChain(String className, long stockBid, long stockAsk, List<Quote> options) {
    record Quote(String name, OsiSymbol symbol, long bid, long ask) {}

    static QuotedChain read(Path file) throws IOException {
        List<String[]> lines = Chain.lines(file, note -> {}).stream()
                .map(line -> line.split(" "))
                .toList();
        List<String[]> stocks =
                lines.stream().filter(words -> words[0].equals("stock")).toList();
        if (stocks.size() != 1) {
            throw new IOException(file + ": expected the chain of one stock, with its price");
        }
        List<Quote> options = lines.stream()
                .filter(words -> words[0].equals("away"))
                .map(words -> new Quote(words[1], OsiSymbol.parse(words[1]), units(words[2]), units(words[3])))
                .toList();
        return new QuotedChain(stocks.get(0)[1], units(stocks.get(0)[2]), units(stocks.get(0)[3]), options);
    }

    private static long units(String dollars) {
        return Price.parse(dollars).units();
    }

    /** The options that have a bid and a higher offer. */
    List<Quote> twoSided() {
        return options.stream()
                .filter(quote -> quote.bid() > 0 && quote.ask() > quote.bid())
                .toList();
    }

    /** Lists it all, with the chain's prices both away and as a market maker's quotes here. */
    void list(Exchange exchange) {
        Engine engine = exchange.engine();
        LocalDate firstExpiry = Collections.min(
                options.stream().map(quote -> quote.symbol().expiry()).toList());
        exchange.openOn(firstExpiry);
        exchange.listClass(className, "pro-rata");
        exchange.enable("stock-option", className);
        engine.stock(className, stockBid, stockAsk, null, null);
        for (Quote quote : options) {
            engine.apply(new Command.ListSeries(quote.name(), quote.symbol(), className, 100));
            engine.away(quote.name(), quote.bid(), quote.ask());
        }
        twoSided().forEach(quote -> Updates.quote(engine, quote.name(), quote.bid(), quote.ask()));
    }
}
