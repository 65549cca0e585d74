package org.legwork.console;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.legwork.api.Key;
import org.legwork.engine.command.Command;
import org.legwork.journal.Origin;
import org.legwork.scenario.CommandText;
import org.legwork.scenario.Line;
import org.legwork.scenario.Step;
import org.legwork.scenario.text.TextFile;
import org.legwork.server.Replies;
import org.legwork.server.Server;
import org.legwork.server.access.Role;

/** Commands, as scenario lines or one at a time as JSON, and the record of who gave them. */
final class CommandsApi {
    private static final int MOST_CHANGES = 200;
    private static final Key<Path> FOLDER = Key.of(
                    "folder", "a path", Path::of, "The server's folder that paths in the lines are relative to.")
            .orElse("");
    private static final Key<String> VERBS =
            Key.text("verbs", "Only these commands, separated by commas.").orElse("");
    private static final Key<String> SEARCH = Key.text(
                    "q", "Only changes with this in their line or their maker's name.")
            .orElse("");

    record Outcome(String line, List<Event> events) {}

    record Changes(List<AuditTrail.Change> changes) {}

    private final Server server;
    private final Desks desks;

    CommandsApi(Server server, Desks desks) {
        this.server = server;
        this.desks = desks;
    }

    List<Endpoint> endpoints() {
        return List.of(
                Endpoint.post(
                                "/commands",
                                Clearance.VIEWER,
                                "Does scenario lines that the role may give, and answers with their transcript.")
                        .allowing(FOLDER)
                        .taking(Endpoint.TEXT)
                        .giving(Endpoint.TEXT, this::lines),
                Endpoint.post(
                                "/actions",
                                Clearance.OFFICIAL,
                                "Does one command that the role may give, and answers with its events.")
                        .taking(Action.class)
                        .giving(Outcome.class, this::act),
                Endpoint.get("/changes", "The latest changes, newest first, with who made each.")
                        .allowing(VERBS, SEARCH)
                        .giving(Changes.class, this::changes));
    }

    private void lines(Call call) throws IOException {
        byte[] body = Call.body(
                call.http(), call.login().role() == Role.OPERATOR ? TextFile.MAX_BYTES : Call.MOST_JSON_BYTES);
        String text;
        try {
            text = TextFile.decode(body, "line");
        } catch (IOException e) {
            throw Problem.badRequest(String.valueOf(e.getMessage()));
        }
        List<Step> steps = server.commands().read(call.login(), text, call.get(FOLDER));
        StringBuilder transcript = new StringBuilder();
        boolean allTaken = server.commands()
                .run(call.login(), steps, line -> transcript.append(line).append('\n'));
        call.http().status(allTaken ? 200 : 503).result(transcript.toString());
    }

    private Outcome act(Call call) throws IOException {
        Command command = call.json(Action.class).read(server.commands(), call.login());
        List<Line> events =
                Replies.await(server.commands().submit(Origin.of(call.login().name()), command));
        return new Outcome(CommandText.of(command).toString(), Event.of(events));
    }

    private Changes changes(Call call) {
        List<String> verbs = Stream.of(call.get(VERBS).split(",", -1))
                .filter(verb -> !verb.isEmpty())
                .toList();
        String search = call.get(SEARCH).toLowerCase(Locale.ROOT);
        return new Changes(desks.gather((desk, state) -> desk.audit.changes()).stream()
                .filter(change ->
                        verbs.isEmpty() || verbs.contains(change.line().split(" ", 2)[0]))
                .filter(change -> (change.who() + " " + change.line())
                        .toLowerCase(Locale.ROOT)
                        .contains(search))
                .sorted(Comparator.comparing(AuditTrail.Change::time)
                        .thenComparingLong(AuditTrail.Change::sequence)
                        .reversed())
                .limit(MOST_CHANGES)
                .toList());
    }
}
