package org.legwork.members;

import static org.assertj.core.api.Assertions.assertThat;
import static org.legwork.members.Member.PUT;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.legwork.cli.Cli;
import org.legwork.cli.ServerProcess;
import org.legwork.members.Member.Fix;

/** A real server is killed with orders and reports in flight, and the member's own history must add up. */
class KillIT {
    private static final int ORDERS = 600;

    @TempDir
    Path data;

    private final Map<Integer, String> sent = new HashMap<>();
    private final SortedMap<Integer, Fix> received = new TreeMap<>();

    @Test
    void everyOrderIsEnteredOnceAndEveryReportComesOnce() throws IOException {
        String secret = addLogin("ALFA");
        String leaving = addLogin("BETA");
        Member member;
        Member cancels;
        byte[] mailboxAtLogon;
        try (ServerProcess server = ServerProcess.start(data)) {
            server.ctl("class XYZ", "series P XYZ990116P00100000", "firm ALFA give-ups=1", "firm BETA give-ups=1");
            cancels = new Member("BETA", server.fixPort()).logOn(leaving, "20004=Y|");
            cancels.order("b", 1, 1, "0.05", "");
            cancels.expect("150=0");
            member = new Member("ALFA", server.fixPort()).logOn(secret, "");
            flood(member, 0);
            readUntil(member, 50);
            server.kill();
            assertThat(server.log()).doesNotContain(secret);
        }
        // The last order never left the member, and the last reports, unread, are lost with the socket.
        sent.put(member.nextOut++, order(ORDERS));
        try (ServerProcess server = ServerProcess.start(data)) {
            member = recover(member.reconnect(server.fixPort()), secret);
            readUntil(member, 2 * ORDERS + 1);
            member.logOut();
            cancels = cancels.reconnect(server.fixPort()).logOn(leaving, "");
            cancels.expect("150=4|11=b");
            cancels.close();

            // Here the kill is surely between the journal and the mailbox: the mailbox is put back as it was.
            mailboxAtLogon = Files.readAllBytes(data.resolve("fix/ALFA@ALFA"));
            Member lost = member.reconnect(server.fixPort()).logOn(secret, "");
            flood(lost, ORDERS + 1);
            lost.drain();
            member.nextOut = lost.nextOut;
            server.kill();
            lost.close();
        }
        Files.write(data.resolve("fix/ALFA@ALFA"), Arrays.copyOf(mailboxAtLogon, mailboxAtLogon.length + 11));
        try (ServerProcess server = ServerProcess.start(data)) {
            member = recover(member.reconnect(server.fixPort()), secret);
            readUntil(member, 4 * ORDERS + 1);
            assertThat(member.drain()).noneMatch(message -> message.is("35=8"));
            assertThat(server.ctl("show P")).contains("bid-qty=1 ask-qty=0");
            member.close();
        }
        assertThat(received.values()).extracting(report -> report.get(17)).doesNotHaveDuplicates();
        assertThat(received.values().stream()
                        .filter(report -> report.is("150=0"))
                        .map(report -> report.get(11)))
                .containsExactlyElementsOf(IntStream.rangeClosed(0, 2 * ORDERS)
                        .mapToObj(number -> "o" + number)
                        .toList());
        try (Stream<Path> files = Files.walk(data)) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(file -> !file.startsWith(data.resolve("ledger")))
                    .toList()) {
                assertThat(new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1).contains(secret))
                        .as(file.toString())
                        .isFalse();
            }
        }
    }

    private String addLogin(String name) {
        return Cli.run("login", "add", name, "--role", "member", "--data", data)
                .ok()
                .strip()
                .replaceAll("(?s).*\\s", "");
    }

    /** Buys and sells take turns, so every second order fills two. */
    private static String order(int number) {
        return "11=o" + number + "|" + PUT + "|54=" + (1 + number % 2) + "|38=1|44=1.00|47=F";
    }

    private void flood(Member member, int first) throws IOException {
        for (int number = first; number < first + ORDERS; number++) {
            sent.put(member.nextOut, order(number));
            member.send("D", order(number));
        }
    }

    private Member recover(Member member, String secret) throws IOException {
        int expected = member.nextIn;
        member.logOn(secret, "").send("2", "7=" + expected + "|16=0");
        return member;
    }

    /** Does what a FIX engine does: answers a ResendRequest, and takes each number once. */
    private void readUntil(Member member, int reports) throws IOException {
        while (received.size() < reports) {
            Fix message = member.expect("49=LEGWORK");
            if (message.is("35=2")) {
                for (int number = Integer.parseInt(message.get(7)); number < member.nextOut; number++) {
                    String order = sent.get(number);
                    member.write(
                            order == null
                                    ? member.frame("4", number, "43=Y|123=Y|36=" + (number + 1))
                                    : member.frame("D", number, "43=Y|" + order));
                }
            } else if (message.is("35=8")) {
                Fix before = received.put(Integer.valueOf(message.get(34)), message);
                if (before != null) {
                    message.has("43=Y|17=" + before.get(17));
                }
            }
        }
    }
}
