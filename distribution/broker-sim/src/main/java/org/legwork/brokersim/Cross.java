package org.legwork.brokersim;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import quickfix.FieldNotFound;
import quickfix.Group;
import quickfix.Message;
import quickfix.SessionID;
import quickfix.field.AvgPx;
import quickfix.field.ClOrdID;
import quickfix.field.CrossID;
import quickfix.field.CumQty;
import quickfix.field.ExecType;
import quickfix.field.LeavesQty;
import quickfix.field.MsgType;
import quickfix.field.NoSides;
import quickfix.field.OrdStatus;
import quickfix.field.OrderID;
import quickfix.field.OrderQty;
import quickfix.field.Price;
import quickfix.field.Side;
import quickfix.field.Symbol;

/** A cross that the broker has taken. */
final class Cross {
    /** One of its two orders. */
    record Order(String id, char side) {}

    private static final int CONTINGENT = 20_100;

    final SessionID session;
    final String id;
    final List<Order> orders = new ArrayList<>();
    final String symbol;
    final long shares;
    final String price;
    final boolean contingent;
    final List<String> fills = new ArrayList<>();
    long filled;
    char status = OrdStatus.NEW;

    Cross(Message message, SessionID session) throws FieldNotFound {
        this.session = session;
        id = message.getString(CrossID.FIELD);
        symbol = message.getString(Symbol.FIELD);
        price = message.getString(Price.FIELD);
        contingent = message.getOptionalString(CONTINGENT).equals(Optional.of("Y"));
        shares = message.getGroup(1, NoSides.FIELD).getDecimal(OrderQty.FIELD).longValue();
        for (Group side : message.getGroups(NoSides.FIELD)) {
            orders.add(new Order(side.getString(ClOrdID.FIELD), side.getChar(Side.FIELD)));
        }
    }

    boolean isWorking() {
        return status == OrdStatus.NEW || status == OrdStatus.PARTIALLY_FILLED;
    }

    String mark() {
        return has(Side.SELL_SHORT) ? "short" : has(Side.SELL_SHORT_EXEMPT) ? "exempt" : "long";
    }

    private boolean has(char side) {
        return orders.stream().anyMatch(order -> order.side == side);
    }

    /** How one of its orders stands. The broker's id for an order is the sender's own. */
    Message report(Order order, char type) {
        Message report = report(order, symbol, type, status);
        report.setString(CrossID.FIELD, id);
        report.setString(OrderQty.FIELD, Long.toString(shares));
        report.setString(LeavesQty.FIELD, Long.toString(isWorking() ? shares - filled : 0));
        report.setString(CumQty.FIELD, Long.toString(filled));
        report.setString(AvgPx.FIELD, filled == 0 ? "0" : price);
        return report;
    }

    /** A report with nothing filled and nothing left. */
    static Message report(Order order, String symbol, char type, char status) {
        Message report = new Message();
        report.getHeader().setString(MsgType.FIELD, MsgType.EXECUTION_REPORT);
        report.setString(OrderID.FIELD, order.id);
        report.setString(ClOrdID.FIELD, order.id);
        report.setChar(ExecType.FIELD, type);
        report.setChar(OrdStatus.FIELD, status);
        report.setString(Symbol.FIELD, symbol);
        report.setChar(Side.FIELD, order.side);
        report.setInt(LeavesQty.FIELD, 0);
        report.setInt(CumQty.FIELD, 0);
        report.setInt(AvgPx.FIELD, 0);
        return report;
    }
}
