package org.legwork.plugin.fixbroker;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.legwork.api.Price;
import quickfix.FieldNotFound;
import quickfix.IncorrectDataFormat;
import quickfix.Message;
import quickfix.field.AvgPx;
import quickfix.field.ClOrdID;
import quickfix.field.CumQty;
import quickfix.field.ExecID;
import quickfix.field.ExecType;
import quickfix.field.LastPx;
import quickfix.field.LastQty;
import quickfix.field.OrdRejReason;
import quickfix.field.OrdStatus;
import quickfix.field.OrderID;
import quickfix.field.OrigClOrdID;
import quickfix.field.Text;

/**
 * An execution report, as far as it matters here.
 *
 * @param shares of this fill
 * @param price of this fill, or the average where it is not a fill
 * @param cumulative all the shares that are filled
 */
record Execution(
        Execution.Kind kind,
        Execution.State state,
        long leg,
        String id,
        String orderId,
        long shares,
        Price price,
        long cumulative,
        String text) {
    enum Kind {
        FILL,
        /** What is left will not be executed. */
        ENDED,
        BUSTED,
        STATUS,
        NEEDS_OPERATOR,
        NOTHING_NEW
    }

    enum State {
        UNKNOWN,
        REJECTED,
        WORKING,
        FILLED,
        ENDED
    }

    private static final Pattern DECIMAL = Pattern.compile("\\d{1,14}(\\.\\d{0,20})?|\\.\\d{1,20}");

    static Execution read(Message report) throws FieldNotFound, IncorrectDataFormat {
        String order = report.isSetField(OrigClOrdID.FIELD)
                ? report.getString(OrigClOrdID.FIELD)
                : report.getOptionalString(ClOrdID.FIELD).orElse("");
        Matcher ours = Requests.ORDER_ID.matcher(order);
        String id = report.getString(ExecID.FIELD);
        String orderId = report.getString(OrderID.FIELD);
        if (!ours.matches()) {
            String text = "'" + order + "' is no order of this exchange";
            return new Execution(Kind.NEEDS_OPERATOR, State.UNKNOWN, 0, id, orderId, 0, Price.ZERO, 0, text);
        }
        Kind kind = kind(report, ours.group(2).equals("B"));
        long cumulative = exact(report, CumQty.FIELD, 0);
        boolean priced = cumulative > 0 && (kind == Kind.STATUS || kind == Kind.ENDED);
        return new Execution(
                kind,
                state(report),
                Long.parseLong(ours.group(1)),
                id,
                orderId,
                kind == Kind.FILL ? exact(report, LastQty.FIELD, 0) : 0,
                Price.ofUnits(
                        kind == Kind.FILL
                                ? exact(report, LastPx.FIELD, 4)
                                : priced ? exact(report, AvgPx.FIELD, 4) : 0),
                cumulative,
                report.getOptionalString(Text.FIELD).orElse("the broker gave no reason"));
    }

    /** Both sides of a cross are reported, and the buyer's fills are the ones counted. */
    private static Kind kind(Message report, boolean buyer) throws FieldNotFound {
        return switch (report.getChar(ExecType.FIELD)) {
            case ExecType.TRADE -> buyer ? Kind.FILL : Kind.NOTHING_NEW;
            case ExecType.ORDER_STATUS -> buyer ? Kind.STATUS : Kind.NOTHING_NEW;
            // A duplicate is refused because the broker has the order, which may yet trade.
            case ExecType.REJECTED -> isRefusedAs(report, OrdRejReason.DUPLICATE_ORDER) ? Kind.NOTHING_NEW : Kind.ENDED;
            case ExecType.CANCELED, ExecType.EXPIRED -> Kind.ENDED;
            case ExecType.DONE_FOR_DAY ->
                report.getChar(OrdStatus.FIELD) == OrdStatus.FILLED ? Kind.NOTHING_NEW : Kind.ENDED;
            case ExecType.TRADE_CANCEL -> Kind.BUSTED;
            case ExecType.NEW, ExecType.PENDING_NEW, ExecType.PENDING_CANCEL, ExecType.CALCULATED -> Kind.NOTHING_NEW;
            default -> Kind.NEEDS_OPERATOR;
        };
    }

    private static State state(Message report) throws FieldNotFound {
        return switch (report.getChar(OrdStatus.FIELD)) {
            case OrdStatus.REJECTED -> isRefusedAs(report, OrdRejReason.UNKNOWN_ORDER) ? State.UNKNOWN : State.REJECTED;
            case OrdStatus.CANCELED, OrdStatus.EXPIRED, OrdStatus.DONE_FOR_DAY -> State.ENDED;
            case OrdStatus.FILLED -> State.FILLED;
            default -> State.WORKING;
        };
    }

    private static boolean isRefusedAs(Message report, int reason) throws FieldNotFound {
        return report.isSetField(OrdRejReason.FIELD) && report.getInt(OrdRejReason.FIELD) == reason;
    }

    /** A number in units of so many decimals. One that would need rounding is refused, naming its tag. */
    private static long exact(Message report, int tag, int decimals) throws FieldNotFound, IncorrectDataFormat {
        String text = report.getString(tag);
        if (DECIMAL.matcher(text).matches()) {
            BigDecimal units = new BigDecimal(text).movePointRight(decimals).stripTrailingZeros();
            if (units.scale() <= 0) {
                return units.longValueExact();
            }
        }
        throw new IncorrectDataFormat(tag, text);
    }
}
