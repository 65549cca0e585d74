package org.legwork.benchmarks.books;

import exchange.core2.core.ExchangeApi;
import exchange.core2.core.ExchangeCore;
import exchange.core2.core.common.CoreSymbolSpecification;
import exchange.core2.core.common.CoreWaitStrategy;
import exchange.core2.core.common.MatcherEventType;
import exchange.core2.core.common.MatcherTradeEvent;
import exchange.core2.core.common.OrderAction;
import exchange.core2.core.common.OrderType;
import exchange.core2.core.common.SymbolType;
import exchange.core2.core.common.api.ApiAddUser;
import exchange.core2.core.common.api.ApiAdjustUserBalance;
import exchange.core2.core.common.api.ApiNop;
import exchange.core2.core.common.api.binary.BatchAddSymbolsCommand;
import exchange.core2.core.common.cmd.OrderCommand;
import exchange.core2.core.common.config.ExchangeConfiguration;
import exchange.core2.core.common.config.PerformanceConfiguration;
import java.util.stream.IntStream;
import org.legwork.server.Daemons;

/** exchange-core whole: its ring buffer, risk stage and matching, set for throughput on few cores, with no journal. */
final class ExchangeCorePipeline implements Durable.Pipeline, AutoCloseable {
    private static final long USER = 1;
    private static final int CONTRACTS = 1;
    private static final int CENTS = 2;

    private final Flow flow;
    private final ExchangeCore core;
    private final ExchangeApi api;
    private long trades;

    ExchangeCorePipeline(Flow flow) {
        this.flow = flow;
        PerformanceConfiguration performance = PerformanceConfiguration.throughputPerformanceBuilder()
                .matchingEnginesNum(1)
                .riskEnginesNum(1)
                .threadFactory(Daemons.named("exchange-core"))
                .waitStrategy(CoreWaitStrategy.YIELDING)
                .build();
        core = ExchangeCore.builder()
                .resultsConsumer((result, sequence) -> count(result))
                .exchangeConfiguration(ExchangeConfiguration.defaultBuilder()
                        .performanceCfg(performance)
                        .build())
                .build();
        core.startup();
        api = core.getApi();
        api.submitBinaryDataAsync(new BatchAddSymbolsCommand(IntStream.range(0, flow.books)
                        .mapToObj(ExchangeCorePipeline::symbol)
                        .toList()))
                .join();
        api.submitCommandAsync(ApiAddUser.builder().uid(USER).build()).join();
        for (int currency : new int[] {CONTRACTS, CENTS}) {
            api.submitCommandAsync(ApiAdjustUserBalance.builder()
                            .uid(USER)
                            .currency(currency)
                            .amount(1L << 50)
                            .transactionId(currency)
                            .build())
                    .join();
        }
    }

    private static CoreSymbolSpecification symbol(int book) {
        return CoreSymbolSpecification.builder()
                .symbolId(book)
                .type(SymbolType.CURRENCY_EXCHANGE_PAIR)
                .baseCurrency(CONTRACTS)
                .quoteCurrency(CENTS)
                .baseScaleK(1)
                .quoteScaleK(1)
                .build();
    }

    private void count(OrderCommand result) {
        for (MatcherTradeEvent event = result.matcherEvent; event != null; event = event.nextEvent) {
            trades += event.eventType == MatcherEventType.TRADE ? 1 : 0;
        }
    }

    /** Through the calls that write straight into its ring buffer. */
    @Override
    public void play(int from, int to) {
        for (int i = from; i < to; i++) {
            if (flow.kind[i] == Flow.Kind.CANCEL) {
                api.cancelOrder(0, 0, 0, flow.order[i], flow.book[i], USER);
            } else {
                OrderAction action = flow.buys[i] ? OrderAction.BID : OrderAction.ASK;
                OrderType type = flow.kind[i] == Flow.Kind.IOC ? OrderType.IOC : OrderType.GTC;
                api.placeNewOrder(
                        0,
                        0,
                        0,
                        flow.order[i],
                        0,
                        flow.cents[i],
                        flow.cents[i],
                        flow.leaves[i],
                        action,
                        type,
                        flow.book[i],
                        USER);
            }
        }
        api.submitCommandAsync(ApiNop.builder().build()).join();
    }

    @Override
    public long trades() {
        return trades;
    }

    @Override
    public void close() {
        core.shutdown();
    }
}
