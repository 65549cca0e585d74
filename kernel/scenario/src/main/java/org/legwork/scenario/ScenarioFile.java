package org.legwork.scenario;

import java.util.List;

/** A file that has been read whole: the set-up that its scenarios share, and at least one scenario. */
public record ScenarioFile(String name, List<Step> setUp, List<Scenario> scenarios) {}
