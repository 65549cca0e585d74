package org.legwork.console;

import io.javalin.http.HandlerType;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Key;

/**
 * One operation of the API.
 *
 * @param required parameters in the path, or in the query
 */
record Endpoint(
        HandlerType method,
        String path,
        Clearance clearance,
        String summary,
        List<Key<?>> required,
        List<Key<?>> optional,
        @Nullable Body request,
        Body reply,
        Handler handler) {
    static final String API = "/api/v1";
    static final String TEXT = "text/plain";

    /** A media type, and for JSON the record that gives its shape. */
    record Body(String media, @Nullable Class<? extends Record> shape) {}

    interface Handler {
        void handle(Call call) throws IOException;
    }

    interface Answer<T> {
        T to(Call call) throws IOException;
    }

    /** Every login that may use the console may read. */
    static Draft get(String path, String summary) {
        return new Draft(HandlerType.GET, path, Clearance.VIEWER, summary);
    }

    static Draft post(String path, Clearance clearance, String summary) {
        return new Draft(HandlerType.POST, path, clearance, summary);
    }

    static final class Draft {
        private final HandlerType method;
        private final String path;
        private final Clearance clearance;
        private final String summary;
        private List<Key<?>> required = List.of();
        private List<Key<?>> optional = List.of();
        private @Nullable Body request;

        private Draft(HandlerType method, String path, Clearance clearance, String summary) {
            this.method = method;
            this.path = API + path;
            this.clearance = clearance;
            this.summary = summary;
        }

        Draft requiring(Key<?>... parameters) {
            required = List.of(parameters);
            return this;
        }

        Draft allowing(Key<?>... parameters) {
            optional = List.of(parameters);
            return this;
        }

        Draft taking(Class<? extends Record> shape) {
            request = new Body(Json.TYPE, shape);
            return this;
        }

        Draft taking(String media) {
            request = new Body(media, null);
            return this;
        }

        <T extends Record> Endpoint giving(Class<T> shape, Answer<T> answer) {
            return done(new Body(Json.TYPE, shape), call -> call.http().result(Json.write(answer.to(call))));
        }

        Endpoint giving(String media, Handler handler) {
            return done(new Body(media, null), handler);
        }

        private Endpoint done(Body reply, Handler handler) {
            return new Endpoint(method, path, clearance, summary, required, optional, request, reply, handler);
        }
    }
}
