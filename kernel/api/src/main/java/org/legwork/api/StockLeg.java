package org.legwork.api;

import java.time.Instant;

/** The stock of one package: a single order to a broker, who crosses it for both sides. */
public interface StockLeg {
    /** Where the package stands. */
    enum Status {
        /** The options have traded, and the members' fills are held back. */
        WAITING,
        /** All the stock is filled, and the members have their fills. */
        FILLED,
        /** The options are nullified. */
        NULLIFIED
    }

    /** Its number: 3 for {@code S3}. It is the same however often the order is sent. */
    long id();

    /** The {@link Trade#execution()} of the package's option trades. */
    long execution();

    /** When the options traded. */
    Instant time();

    /** The id of the incoming or originating order. */
    String orderId();

    /** That order's firm. */
    String firm();

    /** The broker. */
    String broker();

    /** The stock. */
    String symbol();

    /** Which way that order trades the stock. */
    Side side();

    /** Shares. */
    long shares();

    /** The price of a share. */
    Price price();

    /** The seller's marking. */
    Mark mark();

    /** The shares that the broker has reported filled. */
    long filled();

    /** Whether the stock venue has busted what was filled. */
    boolean isBusted();

    /** Where the package stands. */
    Status status();
}
