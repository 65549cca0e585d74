package org.legwork.scenario;

import java.util.List;

/** The steps under one {@code scenario} line, whose number is zero in a file that has none. */
public record Scenario(String name, int line, List<Step> steps) {}
