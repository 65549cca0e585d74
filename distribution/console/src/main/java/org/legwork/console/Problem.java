package org.legwork.console;

/** A request that is refused, with its HTTP status and a sentence for the user. */
final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int status;

    Problem(int status, String text) {
        super(text, null, false, false);
        this.status = status;
    }

    static Problem badRequest(String text) {
        return new Problem(400, text);
    }

    static Problem notFound(String text) {
        return new Problem(404, text);
    }
}
