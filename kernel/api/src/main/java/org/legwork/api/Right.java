package org.legwork.api;

/** What an option gives its holder. */
public enum Right {
    CALL,
    PUT
}
