package org.legwork.chain;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a column can hold, with the names that vendors give it. */
enum Field {
    SYMBOL("contractsymbol optionsymbol option contract contractname contractid osi osisymbol occ occsymbol"
            + " optionticker opra"),
    /** An option's symbol in some files, its underlying's in others. */
    TICKER("symbol ticker"),
    ROOT("root optionroot rootsymbol tradingclass"),
    EXPIRY("expiry expiration expirydate expirationdate expdate exp expires expiredate exdate maturity maturitydate"),
    STRIKE("strike strikeprice exerciseprice"),
    RIGHT("right type optiontype opttype contracttype callput putcall callorput putorcall cp pc cpflag"),
    BID("bid bidprice bidpx bestbid bid1545"),
    ASK("ask askprice askpx bestask ask1545 offer offerprice bestoffer"),
    MULTIPLIER("multiplier contractsize"),
    /** The underlying's symbol or, in a few files, its price. */
    UNDERLYING("underlying underlyingsymbol underlyingticker underlier stocksymbol actsymbol"),
    KIND("securitytype quotetype"),
    STOCK_BID("underlyingbid stockbid underlyingbid1545"),
    STOCK_ASK("underlyingask stockask underlyingask1545"),
    STOCK_LAST("underlyingprice underlyinglast underlyinglastprice stockprice spot spotprice currentprice"
            + " regularmarketprice"),
    QUOTE_DATE("quotedate quotedatetime datadate date asof asofdate snapshotdate"),
    DAYS_LEFT("dte daystoexpire daystoexpiry daystoexpiration"),
    LAST_TRADE("lasttradedate lasttradetime regularmarkettime"),
    SAVED("timestamp quotetime");

    private static final Pattern UNIT = Pattern.compile("\\((\\$|usd)\\)|\\[(\\$|usd)]");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\d%]");
    private static final Map<String, Field> BY_NAME = new HashMap<>();

    static {
        for (Field field : values()) {
            Arrays.stream(field.names.split(" ")).forEach(name -> BY_NAME.put(name, field));
        }
    }

    private final String names;

    Field(String names) {
        this.names = names;
    }

    /** The field that a {@linkplain #plain plain} name stands for. */
    static @Nullable Field named(String plainName) {
        return BY_NAME.get(plainName);
    }

    /** A name without its letter case, accents, spaces, punctuation or currency. */
    static String plain(String name) {
        String lower = Normalizer.normalize(name, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
        return PUNCTUATION.matcher(UNIT.matcher(lower).replaceAll("")).replaceAll("");
    }

    /** The field as messages name it. */
    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
