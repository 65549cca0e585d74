/**
 * The FIX gateway. Inward: {@code Connection}, {@code Fields}, {@code Mapping}, the exchange. Outward: {@code Reporter},
 * a login's {@code Seat} and its {@code Mailbox}, the connection. QuickFIX/J runs each session.
 */
@NullMarked
package org.legwork.fix;

import org.jspecify.annotations.NullMarked;
