package org.legwork.console;

import io.javalin.Javalin;
import io.javalin.util.JavalinBindException;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.legwork.journal.DataFolder;
import org.legwork.journal.Listener;
import org.legwork.server.Gateway;
import org.legwork.server.Server;
import org.legwork.server.access.Logins;
import org.legwork.server.config.Section;
import org.legwork.server.http.Client;

/** Serves the console, its API, {@code /health} and {@code /metrics}. */
public final class HttpGateway implements Gateway {
    private final Listening listening;
    private final List<Desk> desks = new ArrayList<>();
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
    public void prepare(DataFolder data, Logins logins, int partitions, boolean replicated) {
        IntStream.range(0, partitions).mapToObj(Desk::new).forEach(desks::add);
    }

    @Override
    public List<Listener> listeners(int partition) {
        return Stream.concat(desks.get(partition).listeners().stream(), Stream.of(metrics.of(partition, desks.size())))
                .toList();
    }

    @Override
    public int open(Server server) throws IOException {
        Guard guard = new Guard(server.logins());
        metrics.watch(server);
        server.partitions().forEach(partition -> desks.get(partition.number()).open(partition.exchange()));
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
        Desks all = new Desks(desks, server.dispatcher());
        Switchboard switchboard = new Switchboard(all);
        Replays replays = new Replays(server);
        List<Endpoint> endpoints = new ArrayList<>();
        Stream.of(
                        new CommandsApi(server, all).endpoints(),
                        new EventsApi(server, all, guard, closing).endpoints(),
                        new DeclarationsApi(all.first()).endpoints(),
                        new FeaturesApi(server, all, switchboard, replays).endpoints(),
                        new BundlesApi(server, all, switchboard).endpoints(),
                        new MarketsApi(all).endpoints(),
                        new StockLegsApi(server, all).endpoints(),
                        new TradesApi(server, all).endpoints(),
                        new StoryApi(replays).endpoints())
                .forEach(endpoints::addAll);
        endpoints.add(Endpoint.get("/openapi.json", "This document.")
                .giving(Json.TYPE, call -> call.http().result(Json.write(OpenApi.of(endpoints)))));
        return endpoints;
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
