package org.legwork.kit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.legwork.members.Member;

class EmbeddedExchangeIT {
    @Test
    void anOrderSentOverFixIsFilled() throws IOException {
        try (EmbeddedExchange exchange = EmbeddedExchange.start();
                Member client = new Member("ALFA", exchange.fixPort())) {
            exchange.ctl(
                    "class XYZ",
                    "series CALL XYZ990115C00100000",
                    "firm ALFA give-ups=0005",
                    "firm BETA give-ups=0007",
                    "order s1 sell 10 CALL 1.05 firm=BETA");
            client.logOn(exchange.addLogin("ALFA", "member"), "");

            client.send("D", "11=b1|55=XYZ990115C00100000|54=1|38=10|40=2|44=1.05|47=C");

            client.expect("150=0|11=b1");
            client.expect("150=2|11=b1|32=10|31=1.05");
        }
    }

    @Test
    void aStartThatFailsSaysWhyAndLetsGoOfTheFolder(@TempDir Path data) throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> EmbeddedExchange.start(data, taken.getLocalPort(), 0))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining(":" + taken.getLocalPort());
        }
        try (EmbeddedExchange exchange = EmbeddedExchange.start(data, 0, 0)) {
            assertThatThrownBy(() -> EmbeddedExchange.start(data, 0, 0))
                    .hasMessageContaining("in use by another server");
            assertThatThrownBy(() -> exchange.ctl("class XYZ", "clas ABC"))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageStartingWith("line:2: unknown command");
        }
    }
}
