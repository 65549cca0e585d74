package org.legwork.fix;

/**
 * How far a session has come, as a cluster's leader notes it in the log for the next.
 *
 * @param confirmed the last reports that the login is known to have
 */
record Bookmark(long serialBase, int nextIn, int nextOut, boolean cancelsOnDisconnect, Progress confirmed) {
    /** Of a login that has never logged on. */
    static final Bookmark NONE = new Bookmark(-1, 1, 1, false, Progress.NONE);

    static Bookmark parse(String text) {
        String[] words = text.split(" ", -1);
        return new Bookmark(
                Long.parseLong(words[0]),
                Integer.parseInt(words[1]),
                Integer.parseInt(words[2]),
                Boolean.parseBoolean(words[3]),
                Progress.parse(words[4]));
    }

    String text() {
        return serialBase + " " + nextIn + " " + nextOut + " " + cancelsOnDisconnect + " " + confirmed.text();
    }
}
