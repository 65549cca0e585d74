package org.legwork.server.access;

/** Someone who may connect. {@code firm} is whom a member acts for. */
public record Login(String name, Role role, String firm) {}
