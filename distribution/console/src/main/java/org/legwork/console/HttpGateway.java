package org.legwork.console;

import io.javalin.Javalin;
import io.javalin.util.JavalinBindException;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.legwork.journal.Listener;
import org.legwork.server.Gateway;
import org.legwork.server.Server;
import org.legwork.server.config.Section;
import org.legwork.server.http.Client;

/** Serves the console, its API, {@code /health} and {@code /metrics}. */
public final class HttpGateway implements Gateway {
    private final Listening listening;
    private final AuditTrail audit = new AuditTrail();
    private final Stops stops = new Stops();
    private final Tape tape = new Tape();
    private final Ticker ticker = new Ticker();
    private final Metrics metrics = new Metrics();
    private final CountDownLatch closing = new CountDownLatch(1);
    private @Nullable Javalin javalin;
    private @Nullable Closeable announcement;

    /** Reads {@code [http]}; a port from the command line wins. */
    public HttpGateway(Section root, @Nullable Integer port) {
        listening = new Listening(root.section("http"), port);
    }

    @Override
    public String name() {
        return "http";
    }

    @Override
    public List<Listener> listeners() {
        return List.of(audit, stops, tape, ticker, metrics);
    }

    @Override
    public int open(Server server) throws IOException {
        Guard guard = new Guard(server.logins());
        metrics.watch(server);
        Javalin created = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.jetty.addConnector(listening::connector);
            new Routes(server, guard, metrics).addTo(config.routes, endpoints(server, guard));
        });
        try {
            javalin = created.start();
        } catch (JavalinBindException e) {
            throw new IOException("cannot listen on " + listening + "; choose another with --http-port", e);
        }
        announcement = Client.announce(server.data(), listening.url(created.port()), listening.certificate());
        return created.port();
    }

    private List<Endpoint> endpoints(Server server, Guard guard) {
        Reader reader = new Reader(server.node().exchange());
        Switchboard switchboard = new Switchboard(reader, audit);
        Replays replays = new Replays(server);
        List<Endpoint> all = new ArrayList<>();
        Stream.of(
                        new CommandsApi(server, reader, audit).endpoints(),
                        new EventsApi(server, reader, ticker, guard, closing).endpoints(),
                        new DeclarationsApi(reader).endpoints(),
                        new FeaturesApi(server, reader, switchboard, stops, replays).endpoints(),
                        new BundlesApi(server, reader, switchboard, ticker).endpoints(),
                        new MarketsApi(reader, tape).endpoints(),
                        new StockLegsApi(server, reader, ticker).endpoints(),
                        new TradesApi(server, reader).endpoints(),
                        new StoryApi(replays).endpoints())
                .forEach(all::addAll);
        all.add(Endpoint.get("/openapi.json", "This document.")
                .giving(Json.TYPE, call -> call.http().result(Json.write(OpenApi.of(all)))));
        return all;
    }

    @Override
    public void close() throws IOException {
        closing.countDown();
        if (announcement != null) {
            announcement.close();
        }
        if (javalin != null) {
            javalin.stop();
        }
    }
}
