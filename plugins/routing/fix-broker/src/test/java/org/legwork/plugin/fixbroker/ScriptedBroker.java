package org.legwork.plugin.fixbroker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The broker's end of a socket, in raw FIX with a bar for the separator. */
final class ScriptedBroker implements Closeable {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd-HH:mm:ss.SSS").withZone(ZoneOffset.UTC);
    private static final Pattern END = Pattern.compile("\\|10=\\d{3}\\|$");

    private final ServerSocket listening;
    private Socket socket;
    private InputStream in;
    int sequence = 1;

    ScriptedBroker(ServerSocket listening) throws IOException {
        this.listening = listening;
        listening.setSoTimeout(60_000);
    }

    static String field(String message, int tag) {
        Matcher field = Pattern.compile("\\|" + tag + "=([^|]*)").matcher(message);
        assertThat(field.find()).as(tag + " in " + message).isTrue();
        return field.group(1);
    }

    int port() {
        return listening.getLocalPort();
    }

    /** Takes the next connection, and gives its logon. */
    String accept() throws IOException {
        hangUp();
        socket = listening.accept();
        socket.setSoTimeout(60_000);
        socket.setTcpNoDelay(true);
        in = new BufferedInputStream(socket.getInputStream());
        return expect("A");
    }

    /** Takes the next connection as far as orders may be sent, and gives its logon. */
    String logOn() throws IOException {
        String logon = accept();
        boolean reset = logon.contains("|141=Y|");
        sequence = reset ? 1 : sequence;
        send("A", "98=0|108=300" + (reset ? "|141=Y" : ""));
        answerProbe();
        return logon;
    }

    void answerProbe() throws IOException {
        send("0", "112=" + field(expect("1"), 112));
    }

    /** The next message, which must be of this type. Test requests may come at any time. */
    String expect(String type) throws IOException {
        String message = read();
        while (!type.equals("1") && field(message, 35).equals("1")) {
            message = read();
        }
        assertThat(message).contains("|35=" + type + "|");
        return message;
    }

    /** Fails if the route says anything before it has read all that was sent to it. */
    void expectNothing() throws IOException {
        send("1", "112=quiet");
        expect("0");
    }

    private String read() throws IOException {
        StringBuilder message = new StringBuilder();
        while (!END.matcher(message).find()) {
            int c = in.read();
            if (c < 0) {
                throw new EOFException("after " + message);
            }
            message.append(c == 1 ? '|' : (char) c);
        }
        return message.toString();
    }

    /** An execution report on one order of a cross. */
    void report(String order, String fields) throws IOException {
        send("8", "37=O7|11=" + order + "|55=XYZ|" + fields);
    }

    void send(String type, String fields) throws IOException {
        String body = "35=%s|34=%d|49=BROKER|52=%s|56=LEGWORK|%s|"
                .formatted(type, sequence++, TIME.format(Instant.now()), fields);
        String message = ("8=FIX.4.4|9=" + body.length() + "|" + body).replace('|', '\u0001');
        write(message + "10=%03d\u0001".formatted(message.chars().sum() % 256));
    }

    void write(String bytes) throws IOException {
        socket.getOutputStream().write(bytes.getBytes(StandardCharsets.ISO_8859_1));
    }

    void hangUp() throws IOException {
        if (socket != null) {
            socket.close();
        }
    }

    @Override
    public void close() throws IOException {
        try (listening) {
            hangUp();
        }
    }
}
