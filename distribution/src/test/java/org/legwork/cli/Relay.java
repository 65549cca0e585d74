package org.legwork.cli;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.legwork.server.Daemons;

/** Stands on loopback between a server and a broker, and loses what either sends when told to. */
final class Relay implements Closeable {
    private final ServerSocket listening = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    private final List<String> lost = new CopyOnWriteArrayList<>();
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final int brokerPort;
    volatile boolean losesRequests;
    volatile boolean losesAnswers;
    private volatile boolean down;

    Relay(int brokerPort) throws IOException {
        this.brokerPort = brokerPort;
        Daemons.named("relay").newThread(this::accept).start();
    }

    int port() {
        return listening.getLocalPort();
    }

    /** All that it has lost, with a bar for the separator. */
    String lost() {
        return String.join("", lost).replace('\u0001', '|');
    }

    /** Drops the connection, and every new one until it is mended. */
    void cut() throws IOException {
        down = true;
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    void mend() {
        losesRequests = false;
        losesAnswers = false;
        down = false;
    }

    private void accept() {
        try {
            while (true) {
                Socket server = listening.accept();
                if (down) {
                    server.close();
                } else {
                    Socket broker = new Socket(InetAddress.getLoopbackAddress(), brokerPort);
                    sockets.addAll(List.of(server, broker));
                    Daemons.named("relay")
                            .newThread(() -> pass(server, broker, () -> losesRequests))
                            .start();
                    Daemons.named("relay")
                            .newThread(() -> pass(broker, server, () -> losesAnswers))
                            .start();
                }
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private void pass(Socket from, Socket to, BooleanSupplier loses) {
        byte[] block = new byte[8192];
        try (from;
                to) {
            for (int length = 0; length >= 0; length = from.getInputStream().read(block)) {
                if (loses.getAsBoolean()) {
                    lost.add(new String(block, 0, length, StandardCharsets.ISO_8859_1));
                } else {
                    to.getOutputStream().write(block, 0, length);
                }
            }
        } catch (IOException closed) {
            // One end has gone, and now so has the other.
        }
    }

    @Override
    public void close() throws IOException {
        listening.close();
        cut();
    }
}
